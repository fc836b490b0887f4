"""A statement's ledger entries: the totals, the fees on shares, and those that stand alone."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from django.db.models import Q, Sum

from engine.clearing.records import Balance
from engine.clearing.rules import HOME_CURRENCY
from engine.terms import LedgerKind
from engine.values import format_money
from exchange.models import LedgerEntry, Statement
from exchange.reports.trade_lines import PAID_AT_TRADE
from exchange.wire.statement_views import CashLine, EntryLine, ShareFeeLine
from exchange.wire.text import time_text

_SHARE_FEES = (LedgerKind.BROKERAGE, LedgerKind.CLEARING_FEE, LedgerKind.STAMP_DUTY)
# The journal has the order, its shares and their value only in the note that each fee carries.
_ON_ORDER = Q(kind__in=_SHARE_FEES, note__startswith="Order ")
_NOTE = re.compile(r"Order (\d+): (\d+) shares for RM(\d+\.\d\d)\.")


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


def share_fee_lines(covered: Q, most: int) -> Iterator[ShareFeeLine]:
    """At least `most` of them, if there are so many."""
    entries = LedgerEntry.objects.filter(covered, _ON_ORDER).order_by("id")
    found = entries.values_list("symbol", "note", "kind", "amount")[: most * len(_SHARE_FEES)]
    for (symbol, note), charges in groupby(found.iterator(), key=lambda each: each[:2]):
        paid = {kind: amount for *_, kind, amount in charges}
        told = _NOTE.fullmatch(note.replace(",", ""))
        assert told is not None, note
        fees = [format_money(paid.get(kind, 0)) for kind in _SHARE_FEES]
        about = (int(told[1]), symbol, int(told[2]), told[3], HOME_CURRENCY)
        yield ShareFeeLine(*about, fees[0], fees[1], fees[2], format_money(sum(paid.values())))


def other_lines(row: Statement, covered: Q, most: int) -> list[EntryLine]:
    """Every entry that no other table has, so that the tables together explain the cash."""
    in_positions = Q(kind=LedgerKind.VARIATION, sequence=row.sequence)
    in_rebates = Q(kind=LedgerKind.REBATE) & ~Q(symbol="")
    shown = PAID_AT_TRADE | _ON_ORDER | in_positions | in_rebates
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
