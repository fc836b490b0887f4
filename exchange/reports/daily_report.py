"""Putting the exchange's daily report together."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import get_args

from django.db.models import Q, Sum

from engine.clearing import ledger, records
from engine.clearing.records import MoveReason
from engine.terms import LedgerKind, SettlementMethod
from engine.values import format_money, format_price
from exchange.models import ClearedDay, LedgerEntry, Settlement, Statement
from exchange.reports.finding import covered_by
from exchange.reports.record_lines import lots_of
from exchange.reports.tables import MOST_IN_FILE, cut_to
from exchange.wire import report_views as views
from exchange.wire.statement_views import LotKind
from exchange.wire.text import money_text, price_text, time_text

# What each account and house received, by currency and kind.
Totals = dict[tuple[str, LedgerKind], dict[str, int]]

_TAKERS = {
    ledger.EXCHANGE: "Exchange",
    ledger.CLEARING_HOUSE: "Clearing house",
    ledger.GOVERNMENT: "Government",
}
_COLUMNS = {
    ledger.EXCHANGE: "exchange",
    ledger.CLEARING_HOUSE: "clearing_house",
    ledger.GOVERNMENT: "government",
    ledger.BANK: "others",
    ledger.ISSUERS: "others",
}
_SHARED_COLUMNS = ("accounts_received", "accounts_paid", "brokers")
_PASSED_ON = (LedgerKind.VARIATION, LedgerKind.PREMIUM, LedgerKind.SHARES)


def report_of(row: ClearedDay, most: int = MOST_IN_FILE) -> views.DailyReport:
    covered = covered_by(row)
    rows = Statement.objects.filter(session_id=row.session_id, day=row.day).order_by("account")
    statements, totals = [each.record for each in rows], _totals(covered)
    report = views.DailyReport(
        session=row.session.name,
        day=row.day,
        statements=len(statements),
        margin_calls=sum(each.call is not None for each in statements),
        balanced=not any(sum(each.values()) for each in totals.values()),
        contracts=list(_contracts(row)),
        ledger=list(_ledger(totals)),
        takings=_takings(totals),
        rebates=_rebates(statements),
        accounts=list(map(_account, statements)),
        fines=_fines(covered),
        exercises=_moves(statements, MoveReason.EXERCISE, MoveReason.ASSIGNMENT),
        deliveries=_moves(statements, MoveReason.DELIVERY),
        open_deliveries=_open_deliveries(statements),
        failed_deliveries=_moves(statements, MoveReason.FAILED_DELIVERY, MoveReason.BUYING_IN),
        cut=[],
    )
    return cut_to(report, most)


def _contracts(row: ClearedDay) -> Iterator[views.ReportContract]:
    settled = Settlement.objects.filter(session_id=row.session_id, day=row.day)
    methods = dict(settled.values_list("symbol", "method"))
    for each in row.contracts:
        method = methods.get(each.symbol)
        yield views.ReportContract(
            symbol=each.symbol,
            open=price_text(each.open, each.decimals),
            high=price_text(each.high, each.decimals),
            low=price_text(each.low, each.decimals),
            last=price_text(each.last, each.decimals),
            settlement=format_price(each.settlement, each.decimals),
            method=SettlementMethod(method) if method else None,
            change=format_price(each.settlement - each.previous, each.decimals),
            volume=each.volume,
            open_interest=each.open_interest,
            off_market=each.apart_volume,
        )


def _totals(covered: Q) -> Totals:
    totals: Totals = defaultdict(dict)
    entries = LedgerEntry.objects.filter(covered).values_list("currency", "kind", "account")
    for currency, kind, account, amount in entries.annotate(total=Sum("amount")):
        totals[currency, LedgerKind(kind)][account] = amount
    kinds = list(LedgerKind)
    return {key: totals[key] for key in sorted(totals, key=lambda e: (e[0], kinds.index(e[1])))}


def _ledger(totals: Totals) -> Iterator[views.ReportLedgerLine]:
    for (currency, kind), received in totals.items():
        sums = dict.fromkeys(("total", *_COLUMNS.values(), *_SHARED_COLUMNS), 0)
        for account, amount in received.items():
            sums[_column(account, amount)] += amount
            sums["total"] += amount
        money = {column: format_money(amount) for column, amount in sums.items()}
        yield views.ReportLedgerLine(kind, currency, **money)


def _column(account: str, amount: int) -> str:
    if account.startswith(ledger.BROKER):
        return "brokers"
    return _COLUMNS.get(account, "accounts_paid" if amount < 0 else "accounts_received")


def _takings(totals: Totals) -> list[views.ReportTaking]:
    payees = {account for received in totals.values() for account in received}
    brokers = sorted(each for each in payees if each.startswith(ledger.BROKER))
    takers = _TAKERS | {each: f"Broker {each.removeprefix(ledger.BROKER)}" for each in brokers}
    return [
        views.ReportTaking(party, kind, currency, format_money(received[account]))
        for account, party in takers.items()
        for (currency, kind), received in totals.items()
        if account in received and kind not in _PASSED_ON
    ]


def _rebates(statements: list[records.Statement]) -> list[views.ReportRebate]:
    lots, paid = Counter[tuple[str, str, LotKind]](), Counter[tuple[str, str, LotKind]]()
    for rebate in (each for statement in statements for each in statement.rebates):
        for kind, count, amount in lots_of(rebate):
            lots[rebate.scheme, rebate.currency, kind] += count
            paid[rebate.scheme, rebate.currency, kind] += amount
    keys = sorted(lots, key=lambda key: (*key[:2], get_args(LotKind).index(key[2])))
    return [
        views.ReportRebate(key[0], key[2], lots[key], key[1], format_money(paid[key]))
        for key in keys
    ]


def _account(statement: records.Statement) -> views.ReportAccount:
    call = statement.call
    return views.ReportAccount(
        account=statement.account,
        broker=statement.broker,
        account_class=statement.account_class,
        credit_checked=statement.checked,
        equity=format_money(statement.equity),
        margin=format_money(statement.margin),
        excess=format_money(statement.equity - statement.margin),
        call=format_money(call.amount) if call else None,
        call_deadline=time_text(call.deadline) if call else None,
        worth=format_money(statement.worth),
        profit=money_text(statement.profit),
    )


def _fines(covered: Q) -> list[views.ReportFine]:
    paid = LedgerEntry.objects.filter(covered, kind=LedgerKind.FINE, amount__lt=0).order_by("id")
    return [views.ReportFine(e.account, e.note, e.currency, format_money(-e.amount)) for e in paid]


def _moves(statements: list[records.Statement], *reasons: MoveReason) -> list[views.ReportMove]:
    return [
        views.ReportMove(statement.account, each.symbol, each.reason, each.lots, each.text)
        for statement in statements
        for each in statement.moves
        if each.reason in reasons
    ]


def _open_deliveries(statements: list[records.Statement]) -> list[views.ReportDelivery]:
    deliveries = {each.id: each for statement in statements for each in statement.deliveries}
    return [
        views.ReportDelivery(
            due=each.due,
            delivery_id=number,
            symbol=each.symbol,
            buyer=each.buyer,
            seller=each.seller,
            lots=each.lots,
            price=format_price(each.price),
            currency=each.currency,
            amount=format_money(each.lots * each.lot_value),
        )
        for number, each in sorted(deliveries.items())
    ]
