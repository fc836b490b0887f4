"""The last of a settlement: each account's statement, and the exchange's figures for the day."""

from collections import Counter, defaultdict

from engine.account_terms import UNDECLARED
from engine.clearing.equity import day_profit, equity_of, worth_of
from engine.clearing.fixings import rate_of
from engine.clearing.margin import margins_of, total_of
from engine.clearing.records import AccountRecord, Balance, ContractDay, Held, House, Statement
from engine.events import DayCleared, Paid, StatementIssued
from engine.state import MarketState
from engine.terms import SIDE_BOARDS, Kind, LedgerKind
from engine.values import Money, Price


def issue_statements(market: MarketState, house: House) -> None:
    positions = _positions(market)
    for account, record in sorted(house.accounts.items()):
        statement = _statement(market, house, account, record, positions[account])
        market.events.append(StatementIssued(market.time, statement))
        record.opening = {each.currency: each.closing for each in statement.balances}
        record.base = statement.worth
        record.bought, record.sold, record.fees = {}, {}, {}
        record.share_fees, record.rebates, record.moves = [], [], []


def report_day(market: MarketState) -> None:
    contracts = tuple(
        ContractDay(
            each.symbol,
            each.product.decimals,
            each.reference,
            each.mark,
            each.today.volume,
            0 if each.stock else each.positions.open_interest,
            each.today.open,
            each.today.high,
            each.today.low,
            each.today.last,
            each.today.apart_volume,
        )
        for each in market.instruments.values()
        if each.kind is Kind.FUTURE
        or each.today.volume
        or each.today.apart_volume
        or (each.series and each.positions.open_interest)
    )
    market.events.append(DayCleared(market.time, market.day, contracts))


def _statement(
    market: MarketState, house: House, account: str, record: AccountRecord, positions: list[Held]
) -> Statement:
    terms, cash = market.accounts.get(account, UNDECLARED), market.cash_in(account)
    balances = tuple(
        Balance(each, Money(record.opening.get(each, 0)), Money(cash[each]), rate_of(house, each))
        for each in cash
    )
    margins = margins_of(market, house, account)
    return Statement(
        account=account,
        day=market.day,
        broker=terms.broker,
        account_class=terms.account_class,
        checked=terms.cash is not None,
        balances=balances,
        equity=equity_of(market, house, account),
        margin=total_of(house, margins),
        worth=worth_of(market, house, account),
        margins=tuple(margins),
        positions=tuple(positions),
        share_fees=tuple(record.share_fees),
        rebates=tuple(record.rebates),
        moves=tuple(record.moves),
        dues=tuple(record.dues),
        deliveries=house.deliveries_of(account),
        call=house.calls.get(account),
        profit=day_profit(market, house, account),
    )


def _positions(market: MarketState) -> dict[str, list[Held]]:
    variation = defaultdict[str | None, Counter[str]](Counter)
    for each in market.events:
        if isinstance(each, Paid) and each.kind is LedgerKind.VARIATION:
            variation[each.symbol].update({each.payee: each.amount, each.payer: -each.amount})
    lines = defaultdict[str, list[Held]](list)
    for contract in (e for e in market.instruments.values() if e.kind not in SIDE_BOARDS):
        product, paid = contract.product, variation[contract.symbol]
        for account in contract.positions.by_account.keys() | paid.keys():
            lots = contract.positions.of(account).quantity
            if lots or paid[account]:
                prices: tuple[Price, Price] = (contract.reference, contract.mark)
                about = (contract.symbol, contract.kind, product.currency, product.decimals)
                lines[account].append(Held(*about, lots, *prices, Money(paid[account])))
    return lines
