"""The new entries that put a trade right once its day has settled."""

from msgspec.structs import replace

from engine.account_terms import UNDECLARED, ShortSelling
from engine.clearing.ledger import BROKER, CLEARING_HOUSE, EXCHANGE, GOVERNMENT
from engine.clearing.records import AccountRecord, Due, House
from engine.clearing.shares import lacking
from engine.instrument import Instrument
from engine.operations.buying_in.cases import after_failure
from engine.operations.errors.case import Case
from engine.operations.errors.evidence import Close, Standing
from engine.operations.errors.money import pay
from engine.operations.errors.past import Change
from engine.state import MarketState
from engine.terms import Kind, LedgerKind
from engine.times import day_of
from engine.values import Money


def put_right(
    case: Case,
    house: House,
    contract: Instrument,
    standing: Standing,
    changes: list[tuple[int, Change]],
) -> None:
    if contract.stock is None:
        _settled_lots(case, house.record(standing.account), contract, standing, changes)
    else:
        _settled_shares(case, house, contract, standing, changes)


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
