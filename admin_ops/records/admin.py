"""The lists of orders, trades, ledger entries and settlement prices."""

from decimal import Decimal
from typing import Any

from admin_ops import filters
from admin_ops.records.base import RecordAdmin
from admin_ops.records.columns import column, lots, market_time, price, profit, side, toned
from engine.terms import OrderType, SettlementMethod, TradeKind, Validity
from engine.values import format_money, is_priced
from exchange.wire import from_tables
from exchange.wire.text import price_text

_METHODS = {
    SettlementMethod.FIXED: "Fixed by the instructor",
    SettlementMethod.VWAP: "Volume-weighted average at the close",
    SettlementMethod.LAST_TRADE: "Last trade",
    SettlementMethod.NEAREST_MONTH: "Moved with the nearest month",
    SettlementMethod.UNCHANGED: "Unchanged",
    SettlementMethod.FAIR_VALUE: "Fair value",
}


def _validity(row: Any) -> str:
    return "Day" if row.validity == Validity.DAY else str(row.validity).upper()


def _order_price(row: Any) -> str | None:
    if is_priced(row.price):
        return price_text(row.price, row.decimals)
    return "Auction" if row.type == OrderType.AUCTION else "Market"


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
    figure_quantity = lots("Quantity", "quantity")
    figure_filled = lots("Filled", "filled")
    figure_minimum = lots("Minimum quantity", "minimum")
    figure_display = lots("Display quantity", "display")
    figure_price = column("Price", _order_price, "price")
    figure_trigger = price("Trigger", "trigger")
    figure_average = column("Average price", lambda row: from_tables.order(row).average_price)


def _flag(trade: Any) -> str | None:
    if trade.struck_at is not None:
        again = f", now trade {trade.replaced_by}" if trade.replaced_by else ""
        return toned(trade.status.capitalize() + again, "flag")
    if trade.replaces is not None:
        return toned(f"Replaces trade {trade.replaces}", "flag")
    if trade.kind != TradeKind.BOOK:
        return toned(trade.kind.replace("-", " ").capitalize(), "flag")
    return toned("Self trade", "flag") if trade.self_trade else None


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
    flag = column("Flag", _flag)
    figure_quantity = lots("Quantity", "quantity")
    figure_price = price("Price", "price")


class SettlementAdmin(RecordAdmin):
    list_display = ["trading_day", "symbol", "figure_price", "how"]
    list_filter = [filters.BySession, filters.BySymbol]
    search_fields = ["symbol", "day"]
    search_help_text = "Symbol or date"
    ordering = ["-session_id", "-day", "id"]

    trading_day = column("Day", lambda row: row.day.isoformat(), "day")
    figure_price = price("Settlement price", "price")
    how = column("Method", lambda row: _METHODS.get(row.method, row.method), "method")


class LedgerAdmin(RecordAdmin):
    list_display = [
        *("paid", "account", "what", "symbol", "trade"),
        *("figure_amount", "currency", "remark"),
    ]
    list_filter = [filters.Bots, filters.BySession, filters.BySymbol, filters.ByLedgerKind]
    search_fields = ["account", "symbol", "kind", "note", "trade_number__exact"]
    search_help_text = "Account, symbol, kind, note or trade number"
    ordering = ["-id"]

    paid = market_time("Time", "time")
    what = column("Kind", lambda row: row.kind.replace("-", " ").capitalize(), "kind")
    remark = column("Note", lambda row: row.note)
    trade = column("Trade", lambda row: row.trade_number, "trade_number")
    figure_amount = column(
        "Amount", lambda row: profit(Decimal(format_money(row.amount))), "amount"
    )
