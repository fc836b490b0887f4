"""What an account must have: margin on its positions, and cover for its resting orders."""

from collections import Counter
from collections.abc import Iterator, Sequence

from engine.book.paying import PayingSide
from engine.clearing.equity import shares_of
from engine.clearing.fixings import in_ringgit
from engine.clearing.outlook import Asked, held, involved, legs_of, pending, resting
from engine.clearing.records import House, Margin
from engine.clearing.rules import HOME_CURRENCY
from engine.clearing.span import SCENARIOS, Lots, losses_and_value, span
from engine.instrument import Instrument
from engine.products.product import Settles
from engine.products.stocks import STOCKS
from engine.state import MarketState
from engine.terms import Kind, Right, Side
from engine.values import Money, is_priced, money_of, percent_of


def margins_of(
    market: MarketState, house: House, account: str, filled: Asked | None = None
) -> list[Margin]:
    """On its positions alone, as they are or as they would be once an order had `filled`."""
    margins = list(_on_deliveries(house, account))
    for family in _families(market, account, [filled] if filled else []):
        lots = held(market, [account], family)
        if filled is not None and filled.instrument.family == family:
            lots.update(dict(legs_of(filled.instrument, filled.side.sign * filled.lots)))
        if family != STOCKS.code and any(lots.values()):
            margins.append(_span(market, house, account, family, lots))
    if on_shares := _on_short_shares(market, house, account, filled):
        margins.append(Margin(STOCKS.code, HOME_CURRENCY, on_shares))
    return margins


def total_of(house: House, margins: Sequence[Margin]) -> Money:
    return Money(sum(in_ringgit(house, each.currency, each.total) for each in margins))


def margin_of(market: MarketState, house: House, account: str) -> Money:
    """In ringgit, without its resting orders."""
    return total_of(house, margins_of(market, house, account))


def need_of(market: MarketState, house: House, account: str, asked: Sequence[Asked] = ()) -> Money:
    """Margin with resting orders filled on the worse side, plus their premiums and purchases."""
    need = total_of(house, list(_on_deliveries(house, account)))
    for family in _families(market, account, asked):
        if family == STOCKS.code:
            margin: int = _on_short_shares(market, house, account)
            margin += _on_short_sales(market, house, account, asked)
            currency = HOME_CURRENCY
        else:
            margin = _worst_margin(market, house, account, family, asked)
            currency = market.products[family].currency
        to_pay = _to_pay(market, account, family, asked)
        need = Money(need + in_ringgit(house, currency, margin + to_pay))
    return need


def price_to_pay(asked: Asked) -> int:
    """A premium or the price of shares, negative if received. A market buy is at its highest."""
    instrument = asked.instrument
    if not isinstance(instrument.bids, PayingSide):
        return 0
    worst = instrument.bounds.upper if asked.side is Side.BUY else instrument.bounds.lower
    price = asked.price if is_priced(asked.price) else worst
    return asked.side.sign * money_of(asked.lots * price, instrument.product.point_value)


def _families(market: MarketState, account: str, asked: Sequence[Asked]) -> list[str]:
    known = market.exposures.by_account[account].families
    return sorted({*known, *(each.instrument.family for each in asked)})


def _worst_margin(
    market: MarketState, house: House, account: str, family: str, asked: Sequence[Asked]
) -> int:
    """The worse side of a scenario is the orders that lose in it, and the others may never fill.

    What is paid for can lose only what is beyond its value. A sale brings in its value. A calendar
    loses in no scenario, but may bring a spread charge, so all are tried too, and each direction.
    """
    now, books = held(market, [account], family), pending(market, [account], family, asked)
    risks = [losses_and_value(market, house.rules, legs) for legs in books]
    level = {at for at, legs in enumerate(books) if _is_level(legs)}
    losing = {
        frozenset(at for at, (losses, value) in enumerate(risks) if losses[each] > max(value, 0))
        - level
        for each in range(len(SCENARIOS))
    }
    near_bought = {at for at in level if next(iter(books[at].values())) > 0}
    calendars: tuple[set[int], ...] = (set(), near_bought, level - near_bought, level)
    fills = {each | more for each in losing for more in calendars}
    worst: int = _span(market, house, account, family, now).total
    for filled in filter(None, fills):
        lots = now.copy()
        for at in filled:
            lots.update(books[at])
        received = sum(max(-risks[at][1], 0) for at in filled)
        worst = max(worst, _span(market, house, account, family, lots).total - received)
    return worst


def _is_level(legs: Lots) -> bool:
    return not sum(legs.values()) and all(each.series is None for each in legs)


def _span(market: MarketState, house: House, account: str, family: str, lots: Lots) -> Margin:
    """Short calls are left out as far as shares cover them, the lowest strike first."""
    left, pledged = dict(lots), 0
    calls = [
        (each.series.strike, each.symbol, each)
        for each, count in lots.items()
        if count < 0
        and each.product.settles is Settles.SHARES
        and each.series
        and each.series.right is Right.CALL
    ]
    for *_, call in sorted(calls):
        if stock := market.stocks.get(house.rules.products[call.product.code].underlying):
            size = shares_in(call)
            covered = min(-left[call], max(shares_of(house, account, stock) - pledged, 0) // size)
            left[call] += covered
            pledged += covered * size
    return span(market, house.rules, family, left)


def shares_in(contract: Instrument) -> int:
    """A stock future's or option's lot."""
    return max(contract.product.point_value // STOCKS.point_value, 1)


def _on_deliveries(house: House, account: str) -> Iterator[Margin]:
    """A lot is margined until it is tendered."""
    for each in house.deliveries_of(account):
        yield Margin(f"{each.symbol} delivery", each.currency, Money(each.lots * each.margin))


def _on_short_shares(
    market: MarketState, house: House, account: str, filled: Asked | None = None
) -> Money:
    """The proceeds are in the equity, so the margin is the shares' whole value, and more."""
    stocks = involved(market, account, STOCKS.code)
    shares = Counter({e: shares_of(house, account, e) for e in stocks if e.kind is Kind.STOCK})
    if filled is not None and filled.instrument.stock is not None:
        shares[market.stocks[filled.instrument.positions.symbol]] += filled.side.sign * filled.lots
    value = sum(money_of(-n * each.mark, STOCKS.point_value) for each, n in shares.items() if n < 0)
    return Money(value + percent_of(value, house.rules.short_share_margin))


def _on_short_sales(market: MarketState, house: House, account: str, asked: Sequence[Asked]) -> int:
    offered = Counter[Instrument]()
    for (board, side), shares in resting(market, [account], STOCKS.code, asked).items():
        if side is Side.SELL:
            offered[market.stocks[board.positions.symbol]] += shares
    value = 0
    for stock, shares in offered.items():
        short = max(shares - max(shares_of(house, account, stock), 0), 0)
        value += money_of(short * stock.mark, STOCKS.point_value)
    return percent_of(value, house.rules.short_share_margin)


def _to_pay(market: MarketState, account: str, family: str, asked: Sequence[Asked]) -> int:
    total = 0
    for instrument in involved(market, account, family):
        for book in instrument.sides.values():
            if isinstance(book, PayingSide) and book.owned.get(account):
                value = book.to_pay(account, instrument.bounds.upper)
                total += money_of(value, instrument.product.point_value)
    for each in (each for each in asked if each.instrument.family == family):
        paid = price_to_pay(each)
        total += paid if paid * each.lots > 0 else 0
    return total
