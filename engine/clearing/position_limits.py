"""Position limits, which hold for one owner across all their accounts."""

from collections import Counter
from collections.abc import Iterable, Sequence

from engine.account_terms import UNDECLARED, AccountClass
from engine.clearing.ledger import EXCHANGE, credit
from engine.clearing.moves import lots_text
from engine.clearing.outlook import Asked, goes_past, held, legs_of, pending, reach, resting
from engine.clearing.records import House
from engine.clearing.rules import ClearingRules
from engine.clearing.span import Lots, risk_array
from engine.instrument import Instrument
from engine.products.stocks import STOCKS
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import LedgerKind, RejectCode, Right
from engine.values import PRICE_SCALE, format_price, show_money

MAKER_MULTIPLE = 2
REPEAT_MULTIPLE = 2
NO_LIMIT = 2**60

# The product that a limit is of, what it covers, and the limit in lots.
Scope = tuple[str, str, int]


def owner_of(market: MarketState, account: str) -> str:
    return market.accounts.get(account, UNDECLARED).owner or account


def counted(market: MarketState, rules: ClearingRules, lots: Lots) -> Counter[Scope]:
    """What counts against each standard limit, in ten-thousandths of a lot. Short is negative."""
    net = Counter[Scope]()
    for contract, count in lots.items():
        code, family, future = contract.product.code, contract.family, contract.future
        if contract.series is not None and (own := rules.products[code].limit) is not None:
            side = count if contract.series.right is Right.CALL else -count
            covers = "long calls and short puts" if side > 0 else "short calls and long puts"
            net[code, f"{code}'s {covers}", own] += side * PRICE_SCALE
            continue
        terms, delta = rules.products[family], count * risk_array(market, rules, contract).delta
        is_spot = future is market.months_of(family)[0] and terms.spot_limit is not None
        if (month := terms.spot_limit if is_spot else terms.month_limit) is not None:
            net[
                family, f"the spot month, {future.symbol}" if is_spot else future.symbol, month
            ] += delta
        if terms.limit is not None:
            net[family, f"all months of {family}", terms.limit] += delta
    return net


def allowed(market: MarketState, accounts: Sequence[str], product: str, standard: int) -> int:
    """Twice the standard for a market maker, and any exemption on top."""
    terms = [market.accounts.get(each, UNDECLARED) for each in accounts]
    makes = any(each.account_class is AccountClass.MARKET_MAKER for each in terms)
    exempt = sum(e.lots for each in terms for e in each.exemptions if e.product == product)
    return standard * (MAKER_MULTIPLE if makes else 1) + exempt


def check_position_limits(
    market: MarketState, house: House, account: str, asked: Sequence[Asked]
) -> None:
    """An order is refused only for a figure that it makes worse."""
    owner, rules = owner_of(market, account), house.rules
    accounts = market.exposures.accounts_of(market, owner)
    for family in sorted({each.instrument.family for each in asked} - {STOCKS.code}):
        if _has_room(market, rules, owner, family, asked) or rules.fine_excess:
            continue
        before = None
        for scope, after in sorted(_reaches(market, rules, accounts, family, asked).items()):
            product, covers, standard = scope
            if max(-after[0], after[1]) <= standard * PRICE_SCALE:
                continue
            before = before or _reaches(market, rules, accounts, family, ())
            limit = allowed(market, accounts, product, standard)
            if net := goes_past(limit * PRICE_SCALE, before.get(scope, (0, 0)), after):
                raise Rejection(
                    RejectCode.POSITION_LIMIT,
                    f"With this order and those resting, {owner} could be "
                    f"{format_price(abs(net))} lots {'long' if net > 0 else 'short'} in "
                    f"{covers}. The position limit is {limit:,}.",
                )


def fine_excess(market: MarketState, house: House) -> None:
    """For each day that ends over a limit. The owner's account with the most lots pays.

    Days in a row are one breach, at one rate.
    """
    going_on, house.breaches = house.breaches, {}
    owners = sorted({owner_of(market, account) for account in house.accounts})
    for owner in owners if house.rules.fine_excess else ():
        accounts = market.exposures.accounts_of(market, owner)
        families = {f for each in accounts for f in market.exposures.by_account[each].families}
        repeated = house.fined.get(owner) == market.day.year
        for family in sorted(families - {STOCKS.code}):
            lots, covers = _excess(market, house.rules, accounts, family)
            if lots > 0:
                multiple = going_on.get(owner, {}).get(family, REPEAT_MULTIPLE if repeated else 1)
                house.breaches.setdefault(owner, {})[family] = multiple
                rate = house.rules.fine * multiple
                sizes = {e: sum(map(abs, held(market, [e], family).values())) for e in accounts}
                payer = max(sorted(sizes), key=sizes.__getitem__)
                note = f"{lots_text(lots)} over the limit in {covers}, at {show_money(rate)} each."
                credit(market, payer, LedgerKind.FINE, -lots * rate, EXCHANGE, note=note)
                house.fined[owner] = market.day.year


def weight_of(instrument: Instrument) -> int:
    """The most lots that one lot of it trades."""
    return sum(abs(lots) for _, lots in legs_of(instrument, 1)) + (instrument.cover is not None)


def _reaches(
    market: MarketState,
    rules: ClearingRules,
    accounts: Sequence[str],
    family: str,
    asked: Sequence[Asked],
) -> dict[Scope, tuple[int, int]]:
    """How short and how long each figure can become. The worse side is each figure's own."""
    now, books = held(market, accounts, family), pending(market, accounts, family, asked)
    gross = {e for lots in (now, *books) for e in lots if _has_own_limit(rules, e)}
    start, *changes = (
        counted(market, rules, {e: n for e, n in lots.items() if e not in gross})
        for lots in (now, *books)
    )
    moves = [move for change in changes for move in change.items()]
    for option in gross:  # nothing offsets these, so each series goes as far as it can
        ends = reach(now[option], (lots.get(option, 0) for lots in books))
        moves += _furthest(counted(market, rules, {option: end}) for end in ends).items()
    reaches = {scope: (net, net) for scope, net in start.items()}
    for scope, net in moves:
        low, high = reaches.get(scope, (0, 0))
        reaches[scope] = (low + net, high) if net < 0 else (low, high + net)
    return reaches


def _furthest(counts: Iterable[Counter[Scope]]) -> dict[Scope, int]:
    by_size = sorted((each for count in counts for each in count.items()), key=lambda e: abs(e[1]))
    return dict(by_size)


def _has_own_limit(rules: ClearingRules, contract: Instrument) -> bool:
    return contract.series is not None and rules.products[contract.product.code].limit is not None


def _excess(
    market: MarketState, rules: ClearingRules, accounts: Sequence[str], family: str
) -> tuple[int, str]:
    """Whole lots over the limit that is most exceeded."""
    net = counted(market, rules, held(market, accounts, family))
    over = (
        (abs(lots) // PRICE_SCALE - allowed(market, accounts, product, standard), covers)
        for (product, covers, standard), lots in net.items()
    )
    return max(over, default=(0, ""))


def _has_room(
    market: MarketState, rules: ClearingRules, owner: str, family: str, asked: Sequence[Asked]
) -> bool:
    """Whether the lowest limit holds even if nothing offsets. What is left over is kept."""
    terms = [rules.products[e.code] for e in market.config.products if e.family == family]
    limits = (n for each in terms for n in (each.limit, each.month_limit, each.spot_limit))
    room = min((limit for limit in limits if limit is not None), default=NO_LIMIT)
    room = NO_LIMIT if rules.fine_excess else room
    accounts = market.exposures.accounts_of(market, owner)
    room -= sum(abs(lots) for each in accounts for lots in held(market, [each], family).values())
    added = [each for each in asked if each.lots > 0]
    orders = resting(market, accounts, family, added)
    room -= sum(weight_of(instrument) * lots for (instrument, _), lots in orders.items())
    # With no room kept, no order takes the short way past the restrictions.
    market.exposures.room[owner, family] = 0 if any(each.restricted for each in terms) else room
    return room >= 0
