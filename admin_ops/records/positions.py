"""The list of positions, with a total for each account and currency."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.http import HttpRequest
from msgspec import Struct

from admin_ops import filters
from admin_ops.records.base import RecordAdmin
from admin_ops.records.columns import column, lots, profit
from engine.values import Price
from exchange import queries
from exchange.models import Position, Session
from exchange.refusals import Refused
from exchange.wire import from_tables, views

Marks = dict[int, dict[str, Price]]


class Total(Struct):
    """`open` is None if any open position has no mark."""

    session: Session
    account: str
    currency: str
    contracts: int = 0
    realised: Decimal = Decimal(0)
    open: Decimal | None = Decimal(0)

    def add(self, position: views.Position) -> None:
        self.contracts += 1
        self.realised += Decimal(position.realised_profit)
        if self.open is None or (position.quantity and position.mark is None):
            self.open = None
        else:
            self.open += Decimal(position.open_profit)

    @property
    def figures(self) -> list[str]:
        whole = None if self.open is None else self.realised + self.open
        return ["–" if each is None else profit(each) for each in (self.realised, self.open, whole)]


def _shown(row: Position, marks: Marks) -> views.Position:
    return from_tables.position(row, marks.get(row.session_id, {}).get(row.symbol))


def totals(rows: Iterable[Position], marks: Marks) -> list[Total]:
    found: dict[tuple[int, str, str], Total] = {}
    for row in rows:
        new = Total(row.session, row.account, row.currency)
        found.setdefault((-row.session_id, row.account, row.currency), new).add(_shown(row, marks))
    return [found[key] for key in sorted(found)]


def _total(row: Any) -> str | None:
    if row.quantity and row.shown.mark is None:
        return None
    return profit(Decimal(row.shown.realised_profit) + Decimal(row.shown.open_profit))


def _open(row: Any) -> str | None:
    unknown = row.quantity and row.shown.mark is None
    return None if unknown else profit(Decimal(row.shown.open_profit))


class PositionAdmin(RecordAdmin):
    list_display = [
        *("account", "symbol", "figure_net", "figure_bought", "figure_sold", "figure_average"),
        *("figure_mark", "figure_realised", "figure_open", "figure_total", "currency"),
    ]
    list_filter = [filters.Bots, filters.BySession, filters.BySymbol]
    search_fields = ["account", "symbol"]
    search_help_text = "Account or symbol"
    ordering = ["-session_id", "account", "symbol"]
    list_before_template = "admin_ops/position_totals.html"

    figure_net = lots("Net", "quantity")
    figure_bought = lots("Bought", "bought")
    figure_sold = lots("Sold", "sold")
    figure_average = column("Average", lambda row: row.shown.average_price)
    figure_mark = column("Mark", lambda row: row.shown.mark)
    figure_realised = column("Realised", lambda row: profit(Decimal(row.shown.realised_profit)))
    figure_open = column("Open", _open)
    figure_total = column("Profit", _total)

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        """Marks come from the host, once for each session on the page."""
        page = super().get_changelist_instance(request)
        marks: Marks = {}
        sessions = {row.session_id for row in page.result_list}
        for session_id in sessions:
            try:
                marks[session_id] = queries.marks(session_id)
            except Refused as refusal:
                messages.warning(request, f"Open profit can’t be shown. {refusal.detail}")
        for row in page.result_list:
            row.shown = _shown(row, marks)
        # Of every page's rows, but only of the sessions whose marks are at hand.
        page.totals = totals(page.queryset.filter(session_id__in=sessions), marks)
        return page
