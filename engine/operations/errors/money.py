"""The money of a trade that is put right. No entry is edited: each is answered by another."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.account_terms import UNDECLARED, ShortSelling
from engine.clearing.ledger import BROKER, CLEARING_HOUSE, EXCHANGE, GOVERNMENT, pay_premium, post
from engine.clearing.records import AccountRecord, Due, House, ShareOrder
from engine.clearing.shares import lacking
from engine.events import LegTrade, Paid, Traded
from engine.instrument import Instrument
from engine.operations.buying_in.cases import after_failure
from engine.operations.errors.case import Case
from engine.operations.errors.evidence import Close, Standing
from engine.operations.errors.past import Change
from engine.operations.errors.plan import Plan
from engine.state import MarketState
from engine.terms import Kind, LedgerKind, Side
from engine.times import day_of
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
    case: Case,
    house: House,
    contract: Instrument,
    standing: Standing,
    gone: list[Change],
    come: list[Change],
) -> None:
    record, changes = house.record(standing.account), list(signed(gone, come))
    if case.settled and contract.stock is None:
        _settled_lots(case, record, contract, standing, changes)
    elif case.settled:
        _settled_shares(case, house, contract, standing, changes)
    elif contract.stock is None:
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


def _settled_lots(
    case: Case,
    record: AccountRecord,
    contract: Instrument,
    standing: Standing,
    changes: list[tuple[int, Change]],
) -> None:
    market, symbol, code = case.market, contract.symbol, contract.product.code
    if contract.kind is Kind.FUTURE:
        settlement = contract.today.settlement or contract.reference
        worth = contract.positions.of("").worth
        gain = sum(n * (worth(e.lots, settlement) - worth(e.lots, e.price)) for n, e in changes)
        record.marked[symbol] = record.marked.get(symbol, 0) + gain
        _put(case, standing, LedgerKind.VARIATION, gain, CLEARING_HOUSE)
    _put(case, standing, LedgerKind.REBATE, standing.rebate, EXCHANGE)
    if code in record.maker_lots and case.day.month == market.day.month:
        lots, saving = record.maker_lots[code]
        lots += sum(sign * abs(each.lots) for sign, each in changes)
        record.maker_lots[code] = max(lots, 0), max(saving + standing.saving, 0)


def _settled_shares(
    case: Case,
    house: House,
    stock: Instrument,
    standing: Standing,
    changes: list[tuple[int, Change]],
) -> None:
    market, worth = case.market, stock.positions.of("").worth
    broker = BROKER + market.accounts.get(standing.account, UNDECLARED).broker
    kinds = (LedgerKind.CLEARING_FEE, LedgerKind.STAMP_DUTY, LedgerKind.BROKERAGE)
    payees = (CLEARING_HOUSE, GOVERNMENT, broker)
    for kind, more, payee in zip(kinds, standing.share_fees, payees, strict=True):
        _put(case, standing, kind, -more, payee)
    owed = -sum(sign * worth(each.lots, each.price) for sign, each in changes)
    failed = 0
    for close in standing.closes:
        amount = owed if close.day == case.day else 0
        if market.calendar.later(close.day, house.rules.share_days) > day_of(market.settled_at):
            _amend_due(market, house, standing, close, amount)
        else:
            _put(case, standing, LedgerKind.SHARES, amount, CLEARING_HOUSE)
            failed += min(close.sold, max(-close.held, 0))
    if house.rules.buying_in:  # a sale whose day has passed can fail no later
        account, lost = standing.account, -sum(sign * each.lots for sign, each in changes)
        still = lacking(market, account, stock.symbol)
        after_failure(market, house, account, stock.symbol, min(failed, lost), still)


def _amend_due(
    market: MarketState, house: House, standing: Standing, close: Close, amount: int
) -> None:
    """A later sale of the shares may have become short, or stopped being so."""
    record, terms = house.record(standing.account), market.accounts.get(standing.account)
    day = market.calendar.later(close.day, house.rules.share_days)
    same = (e for e in record.dues if (e.day, e.symbol, e.shares) == (day, standing.symbol, 0))
    due = next(same, None) or Due(day, standing.symbol, Money(0))
    checked = terms is not None and terms.short is not ShortSelling.RSS
    short = min(close.sold, max(-close.held, 0)) if checked else 0
    amended = replace(due, amount=Money(due.amount + amount), short=short)
    at = record.dues.index(due) if due in record.dues else len(record.dues)
    record.dues[at : at + 1] = [amended] if amended.amount or short else []
    record.unsettled += amount


def _put(case: Case, standing: Standing, kind: LedgerKind, amount: int, source: str) -> None:
    market, trade, symbol = case.market, case.trade, standing.symbol
    note = f"Puts right trade {trade.trade_id} of {case.day}, whose day had settled."
    currency = market.instruments[symbol].product.currency
    pay(market, standing.account, kind, amount, source, currency, trade, note, symbol)
