"""The lists of orders, trades, positions and settlement prices."""

from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.http import HttpRequest

from admin_ops import filters
from admin_ops.records.base import RecordAdmin
from admin_ops.records.columns import column, lots, market_time, price, profit, side, toned
from engine.terms import SettlementMethod, Validity
from exchange import queries
from exchange.refusals import Refused
from exchange.wire import from_tables

_METHODS = {
    SettlementMethod.FIXED: "Fixed by the instructor",
    SettlementMethod.VWAP: "Volume-weighted average at the close",
    SettlementMethod.LAST_TRADE: "Last trade",
    SettlementMethod.NEAREST_MONTH: "Moved with the nearest month",
    SettlementMethod.UNCHANGED: "Unchanged",
}


def _validity(row: Any) -> str:
    return "Day" if row.validity == Validity.DAY else str(row.validity).upper()


class OrderAdmin(RecordAdmin):
    routes = ("changelist", "change")
    list_display = [
        *("order", "placed", "account", "symbol", "buy_or_sell"),
        *("figure_quantity", "figure_price", "figure_filled", "terms", "state"),
    ]
    list_display_links = ["order"]
    fields = [
        *("session_name", *list_display, "reason", "figure_average", "figure_trigger"),
        *("figure_minimum", "figure_display", "expires_on", "label", "sender", "client_id"),
        "updated",
    ]
    list_filter = [
        *(filters.Bots, filters.BySide, filters.BySession),
        *(filters.BySymbol, filters.ByOrderStatus),
    ]
    search_fields = ["account", "symbol", "label", "client_id__exact", "number__exact"]
    search_help_text = "Account, symbol, order number or label"
    ordering = ["-session_id", "-number"]

    order = column("Order", lambda row: row.number, "number")
    placed = market_time("Placed", "placed_at")
    updated = market_time("Last changed", "updated_at")
    buy_or_sell = side("Side", "side")
    terms = column("Type", lambda row: f"{row.type.capitalize()}, {_validity(row)}", "type")
    state = column("Status", lambda row: row.status.capitalize(), "status")
    figure_quantity = lots("Lots", "quantity")
    figure_filled = lots("Filled", "filled")
    figure_minimum = lots("Minimum quantity", "minimum")
    figure_display = lots("Display quantity", "display")
    figure_price = price("Price", "price")
    figure_trigger = price("Trigger", "trigger")
    figure_average = column("Average price", lambda row: from_tables.order(row).average_price)


class TradeAdmin(RecordAdmin):
    list_display = [
        *("trade", "traded", "symbol", "figure_quantity", "figure_price"),
        *("buyer", "seller", "incoming", "orders", "flag"),
    ]
    list_filter = [
        *(filters.BotTrades, filters.SelfTrades, filters.ByAggressor),
        *(filters.BySession, filters.BySymbol),
    ]
    search_fields = [
        *("buyer", "seller", "symbol"),
        *("number__exact", "buy_order__exact", "sell_order__exact"),
    ]
    search_help_text = "Account, symbol, trade or order number"
    ordering = ["-session_id", "-number"]

    trade = column("Trade", lambda row: row.number, "number")
    traded = market_time("Time", "time")
    incoming = side("Aggressor", "aggressor", empty="Auction")
    orders = column("Orders", lambda row: f"{row.buy_order} / {row.sell_order}")
    flag = column("Flag", lambda row: toned("Self trade", "flag") if row.self_trade else None)
    figure_quantity = lots("Lots", "quantity")
    figure_price = price("Price", "price")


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
        marks = {}
        for session_id in {row.session_id for row in page.result_list}:
            try:
                marks[session_id] = queries.marks(session_id)
            except Refused as refusal:
                messages.warning(request, f"Open profit can’t be shown. {refusal.detail}")
        for row in page.result_list:
            row.shown = from_tables.position(row, marks.get(row.session_id, {}).get(row.symbol))
        return page


class SettlementAdmin(RecordAdmin):
    list_display = ["trading_day", "symbol", "figure_price", "how"]
    list_filter = [filters.BySession, filters.BySymbol]
    search_fields = ["symbol", "day"]
    search_help_text = "Symbol or date"
    ordering = ["-session_id", "-day", "id"]

    trading_day = column("Day", lambda row: row.day.isoformat(), "day")
    figure_price = price("Settlement price", "price")
    how = column("Method", lambda row: _METHODS.get(row.method, row.method), "method")
