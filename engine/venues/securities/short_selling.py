"""Nobody sells what they don't hold, except from a short-selling account."""

from engine.account_terms import ShortSelling
from engine.book.order import Order
from engine.instrument import Instrument
from engine.products.stocks import ODD_LOT
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CancelReason, Kind, NoticeKind, RejectCode
from engine.values import Price, is_priced

VOLUME_PERCENT = 3
SUSPENDED_DAYS = 4


def check_sale(
    market: MarketState, instrument: Instrument, account: str, shares: int, price: Price
) -> bool:
    """Whether it is a regulated short sale. Raises `Rejection` if it may not be made at all."""
    stock, terms = instrument.stock, market.accounts.get(account)
    assert stock is not None
    if terms is None:
        return False
    held = instrument.positions.of(account).quantity
    symbol = stock.terms.symbol
    offered = _offered(market, symbol, account) + _offered(market, symbol + ODD_LOT, account)
    apart = _kept_apart(market, account)
    if shares <= held - offered and not apart:
        return False
    if terms.short is None:
        why = "Only a short-selling account may sell more"
    elif not stock.terms.shortable:
        why = f"{symbol} is not approved for short selling"
    elif instrument.kind is Kind.ODD_LOT:
        why = "A short sale is only for the normal board"
    elif stock.short_from is not None and market.day < stock.short_from:
        why = f"Short selling in {symbol} is suspended until {stock.short_from}"
    else:
        if terms.short is ShortSelling.RSS:
            _check_uptick(instrument, price)
        return terms.short is ShortSelling.RSS
    because = (
        f"{account} is kept for short selling"
        if apart
        else f"{account} holds {held:,} and is already offering {offered:,}"
    )
    detail = f"A sale of {shares:,} {symbol} would be short: {because}. {why}."
    raise Rejection(RejectCode.SHORT_SALE, detail)


def check_holds(market: MarketState, board: Instrument, account: str, shares: int) -> None:
    """Of a sale that no account may make short."""
    if _kept_apart(market, account) is not None:
        detail = f"{account} is kept for short selling, so it can't sell in this way."
        raise Rejection(RejectCode.SHORT_SALE, detail)
    symbol, held = board.positions.symbol, board.positions.of(account).quantity
    offered = _offered(market, symbol, account) + _offered(market, symbol + ODD_LOT, account)
    if shares > held - offered:
        raise Rejection(
            RejectCode.SHORT_SALE,
            f"Only a holder may sell in this way. {account} holds {held:,} {symbol} and is "
            f"already offering {offered:,}, so it can't sell {shares:,}.",
        )


def check_not_regulated(market: MarketState, account: str, barred: str) -> None:
    if _kept_apart(market, account) is ShortSelling.RSS:
        detail = f"{account} is kept for regulated short selling, so it has no {barred}."
        raise Rejection(RejectCode.SHORT_SALE, detail)


def enforce_volume_limit(
    market: MarketState, instrument: Instrument, incoming: Order | None
) -> None:
    stock = instrument.stock
    assert stock is not None
    issued, suspended = stock.terms.issued, stock.short_from and market.day < stock.short_from
    if issued is None or suspended or 100 * stock.short_volume < VOLUME_PERCENT * issued:
        return
    day = stock.short_from = market.calendar.later(market.day, SUSPENDED_DAYS)
    detail = (
        f"Regulated short sales of {instrument.symbol} reached {stock.short_volume:,} shares "
        f"today, {VOLUME_PERCENT}% or more of those issued, so short selling is suspended "
        f"until {day}."
    )
    market.notify(NoticeKind.SHORT_SELLING, instrument.symbol, detail)
    for order in [order for order in instrument.asks.orders() if order.short]:
        market.cancel(order, CancelReason.SHORT_LIMIT, detail)
    if incoming is not None and incoming.short and incoming.remaining:
        market.cancel_incoming(incoming, CancelReason.SHORT_LIMIT, detail)
        incoming.remaining = 0


def _kept_apart(market: MarketState, account: str) -> ShortSelling | None:
    """Its kind, if the session keeps short-selling accounts for short selling alone."""
    terms, house = market.accounts.get(account), market.house
    return terms.short if terms and house and house.rules.short_accounts_apart else None


def _offered(market: MarketState, symbol: str, account: str) -> int:
    board = market.instruments.get(symbol)
    return 0 if board is None else board.asks.owned[account]


def _check_uptick(instrument: Instrument, price: Price) -> None:
    last = instrument.last_or_reference
    if not is_priced(price) or price <= last:
        source = "the reference price" if instrument.today.last is None else "the last trade"
        given = instrument.show(price) if is_priced(price) else "a market order"
        raise Rejection(
            RejectCode.UPTICK,
            f"A regulated short sale needs a limit price above {source}, {instrument.show(last)}, "
            f"and {given} is not.",
        )
