"""A statement's ledger entries: the totals, and those that stand alone."""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import Q, Sum

from engine.clearing.records import Balance
from engine.terms import LedgerKind
from engine.values import format_money
from exchange.models import LedgerEntry, Statement
from exchange.reports.trade_lines import PAID_AT_TRADE
from exchange.wire.statement_views import CashLine, EntryLine
from exchange.wire.text import time_text

_SHARE_FEES = (LedgerKind.BROKERAGE, LedgerKind.CLEARING_FEE, LedgerKind.STAMP_DUTY)


def cash_lines(balances: list[Balance], covered: Q) -> Iterator[CashLine]:
    totals = defaultdict[str, dict[str, int]](dict)
    entries = LedgerEntry.objects.filter(covered).values_list("currency", "kind")
    for currency, kind, amount in entries.annotate(total=Sum("amount")):
        totals[currency][kind] = amount
    for each in balances:
        currency, balance = each.currency, int(each.opening)
        yield CashLine("opening-balance", currency, None, format_money(balance))
        for kind in LedgerKind:
            if (amount := totals[currency].get(kind)) is not None:
                balance += amount
                yield CashLine(kind, currency, format_money(amount), format_money(balance))
        yield CashLine("closing-balance", currency, None, format_money(each.closing))


def other_lines(row: Statement, covered: Q, most: int) -> list[EntryLine]:
    """Every entry that no other table has, so that the tables together explain the cash."""
    in_positions = Q(kind=LedgerKind.VARIATION, sequence=row.sequence)
    in_rebates = Q(kind=LedgerKind.REBATE) & ~Q(symbol="")
    of_no_trade = Q(trade_number=None)  # with a trade, one of these puts it right
    shown = PAID_AT_TRADE | in_positions | (of_no_trade & (Q(kind__in=_SHARE_FEES) | in_rebates))
    return [
        EntryLine(
            time_text(each.time),
            LedgerKind(each.kind),
            each.symbol or None,
            each.note or None,
            each.currency,
            format_money(each.amount),
        )
        for each in LedgerEntry.objects.filter(covered).exclude(shown).order_by("id")[:most]
    ]
