"""The past of a session, from its tables and its journal, for putting a trade right."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Max, Min, Q, QuerySet
from django.db.models.functions import Coalesce
from msgspec.structs import replace

from engine import events as ev
from engine.blotter import Blotter, BlotterSnapshot
from engine.clearing.records import Rebate
from engine.operations.errors.evidence import Line
from engine.operations.errors.past import PRICED, Change, Print, Span, first_of_sweep, joined
from engine.operations.errors.plan import moved_to
from engine.terms import Kind, LedgerKind, Side, TradeKind, TradeStatus
from engine.times import Time
from engine.values import Price
from exchange.models import LedgerEntry, Settlement, Statement, Trade
from exchange.storage import journal, snapshots, tables
from exchange.storage.changes import Changes
from exchange.storage.position_changes import changes_of
from exchange.storage.rows import Rows

COMMITS_AT_ONCE = 50


class StoredPast:
    """Every query goes by an index, to one contract's day or one account's rows."""

    def __init__(self, session_id: int, blotter: Blotter, unwritten: Changes | None = None) -> None:
        self._session_id, self._contracts = session_id, blotter.contracts
        self._unwritten = unwritten.entries if unwritten else []
        self._trades = Trade.objects.filter(session_id=session_id)

    def line(self, number: int) -> Line | None:
        if (row := self._trades.filter(number=number).first()) is None:
            return None
        events = self._events(row.sequence)
        trade = next(e for e in events if isinstance(e, ev.Traded) and e.trade_id == number)
        paid = (e for e in events if isinstance(e, ev.Paid) and e.trade_id == number and not e.note)
        line = Line(replace(trade, time=Time(row.time)), row.origin or number, tuple(paid))
        if row.buyer != trade.buyer:
            line = moved_to(line, Side.BUY, row.buyer)
        if row.seller != trade.seller:
            line = moved_to(line, Side.SELL, row.seller)
        struck_at = None if row.struck_at is None else Time(row.struck_at)
        status = TradeStatus(row.status)
        return replace(line, status=status, struck_at=struck_at, at_fault=row.at_fault)

    def calendar_fill(self, number: int) -> ev.SpreadFilled | None:
        events = self._events(self._trades.get(number=number).sequence)
        fills = (each for each in events if isinstance(each, ev.SpreadFilled))
        return next((each for each in fills if each.trade_id in (number, number - 1)), None)

    def first_of_order(self, number: int) -> int:
        events = self._events(self._trades.get(number=number).sequence)
        found = (isinstance(each, ev.Traded) and each.trade_id == number for each in events)
        return first_of_sweep(events, list(found).index(True))

    def listing(self, symbol: str) -> ev.ContractListed:
        return self._contracts[symbol]

    def latest(self, symbol: str, start: int, end: int, before: int) -> Print | None:
        found = (
            _first(rows.filter(place__lt=before), price, "-")
            for rows, price in self._tapes(symbol, start, end, PRICED)
        )
        return max(filter(None, found), default=None)

    def span(
        self, symbol: str, start: int, end: int, without: int, kinds: Collection[TradeKind]
    ) -> Span | None:
        spans = []
        for every, price in self._tapes(symbol, start, end, kinds):
            rows = every.exclude(place=without)
            if (first := _first(rows, price, "")) and (last := _first(rows, price, "-")):
                spans.append(Span(first, last, **rows.aggregate(high=Max(price), low=Min(price))))
        return joined(*spans)

    def settlement_before(self, symbol: str, day: date) -> Price | None:
        rows = Settlement.objects.filter(session_id=self._session_id, symbol=symbol, day__lt=day)
        row = rows.order_by("-day").first()
        return None if row is None else Price(row.price)

    def run_up(self, number: int) -> tuple[BlotterSnapshot, Iterable[ev.Event]]:
        """From the keyframe before it, so some thousands of entries at most."""
        found = snapshots.latest(self._session_id, self._trades.get(number=number).sequence - 1)
        after, saved = (found[0], found[1].blotter) if found else (0, BlotterSnapshot())
        stored = journal.read(self._session_id, after, COMMITS_AT_ONCE)
        entries = (entry for part in (stored, self._unwritten) for entry in part)
        return saved, (event for entry in entries for event in entry.events)

    def changes(self, account: str, symbol: str) -> Iterator[Change]:
        return changes_of(self._session_id, self._contracts, account, symbol)

    def rebate(self, account: str, symbol: str, day: date) -> Rebate | None:
        rows = Statement.objects.filter(session_id=self._session_id, account=account, day=day)
        return next((e for row in rows for e in row.record.rebates if e.symbol == symbol), None)

    def claim_paid(self, account: str, number: int) -> bool:
        own = LedgerEntry.objects.filter(session_id=self._session_id, account=account)
        return own.filter(kind=LedgerKind.CLAIM, trade_number=number, amount__gt=0).exists()

    def _events(self, sequence: int) -> list[ev.Event]:
        unwritten = (each for each in self._unwritten if each.sequence == sequence)
        entry = next(unwritten, None) or next(journal.read(self._session_id, sequence - 1, 1))
        return entry.events

    def _tapes(
        self, symbol: str, start: int, end: int, kinds: Collection[TradeKind]
    ) -> Iterator[tuple[QuerySet[Any], str]]:
        """Each with its column of prices. A calendar's implied fills are in its near month's."""
        standing = Q(time__gte=start, time__lt=end, kind__in=kinds, status=TradeStatus.STANDING)
        rows = self._trades.filter(standing).annotate(place=Coalesce("origin", "number"))
        yield rows.filter(symbol=symbol), "price"
        if (listed := self._contracts.get(symbol)) is not None and listed.kind is Kind.CALENDAR:
            yield rows.filter(symbol=listed.legs[0].symbol, calendar=symbol), "calendar_price"


@contextmanager
def past_with(
    session_id: int, unwritten: Changes, fence: Callable[[], AbstractContextManager[object]]
) -> Iterator[StoredPast]:
    """With the entries that wait for the next commit: their rows are written, and taken back."""
    with fence():
        if unwritten.entries:
            tables.write(Rows(session_id, unwritten))
        yield StoredPast(session_id, unwritten.blotter, unwritten)
        transaction.set_rollback(True)


def _first(rows: QuerySet[Any], price: str, way: str) -> Print | None:
    """Time is in the index, and places are in its order."""
    found = rows.order_by(f"{way}time", f"{way}place").values_list("place", price, "quantity")
    return next((Print(*each) for each in found[:1]), None)
