"""The money of a trade that is put right. No entry is edited: each is answered by another."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.clearing.ledger import pay_premium, post
from engine.clearing.records import AccountRecord, ShareOrder
from engine.events import LegTrade, Paid, Traded
from engine.instrument import Instrument
from engine.operations.errors.case import Case
from engine.operations.errors.past import Change
from engine.operations.errors.plan import Plan
from engine.state import MarketState
from engine.terms import LedgerKind, Side
from engine.values import Money


def signed(gone: list[Change], come: list[Change]) -> Iterator[tuple[int, Change]]:
    """Those that come go first, so that a total which stays is never emptied on the way."""
    yield from ((1, each) for each in come)
    yield from ((-1, each) for each in gone)


def pay(
    market: MarketState,
    account: str,
    kind: LedgerKind,
    amount: int,
    source: str,
    currency: str,
    trade: Traded,
    note: str,
    symbol: str | None = None,
) -> None:
    """The account gets the amount, or if it is negative pays it."""
    if amount:
        payer, payee = (source, account) if amount > 0 else (account, source)
        about = (symbol or trade.symbol, trade.trade_id, note)
        post(market, Paid(market.time, kind, currency, Money(abs(amount)), payer, payee, *about))


def repay(case: Case, plan: Plan) -> None:
    """Premiums and the fees on lots go back. A trade that is entered again pays the same fees."""
    market = case.market
    for line in plan.removed:
        note = f"Given back: trade {line.trade.trade_id} was {plan.status}."
        for paid in line.paid:
            back = {"payer": paid.payee, "payee": paid.payer}
            post(market, replace(paid, time=market.time, note=note, **back))
    if plan.added is None:
        return
    trade = plan.added.trade
    for leg in trade.legs or (LegTrade(trade.symbol, trade.price, trade.quantity),):
        if (contract := market.instruments[leg.symbol]).series is not None:
            sides = (trade.buyer, trade.seller) if leg.lots > 0 else (trade.seller, trade.buyer)
            pay_premium(market, contract, *sides, abs(leg.lots), leg.price)
    for paid in (each for each in case.line.paid if each.kind is not LedgerKind.PREMIUM):
        post(market, replace(paid, time=market.time, trade_id=trade.trade_id))


def put_right(
    record: AccountRecord, contract: Instrument, changes: list[tuple[int, Change]]
) -> None:
    """In a day that has yet to settle."""
    if contract.stock is None:
        _todays_lots(record, contract.symbol, changes)
    else:
        _todays_shares(record, contract, changes)


def _todays_lots(record: AccountRecord, symbol: str, changes: list[tuple[int, Change]]) -> None:
    """Rebates are worked out from these. A trade from before clearing began is not among them."""
    if symbol not in record.fees:
        return
    for sign, change in changes:
        side = record.bought if change.lots > 0 else record.sold
        by_price = side.setdefault(symbol, {})
        by_price[change.price] = by_price.get(change.price, 0) + sign * abs(change.lots)
        if by_price[change.price] <= 0:
            del by_price[change.price]
        if not by_price:
            del side[symbol]
    if symbol not in record.bought and symbol not in record.sold:
        del record.fees[symbol]


def _todays_shares(
    record: AccountRecord, stock: Instrument, changes: list[tuple[int, Change]]
) -> None:
    for sign, change in changes:
        side = Side.BUY if change.lots > 0 else Side.SELL
        if sign < 0 and change.key not in record.share_orders:  # it is from before clearing began
            continue
        order = record.share_orders.setdefault(change.key, ShareOrder(stock.symbol, side))
        worth = sign * stock.positions.of("").worth(change.lots, change.price)
        order.shares += sign * abs(change.lots)
        order.value += side.sign * worth
        record.unsettled -= worth
        if order.shares <= 0:
            del record.share_orders[change.key]
