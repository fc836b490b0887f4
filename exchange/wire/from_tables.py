"""Table rows as programs and the terminal see them."""

from engine.clearing import positions
from engine.terms import (
    LIVE_STATUSES,
    FillRole,
    LedgerKind,
    OrderStatus,
    OrderType,
    Side,
    TradeKind,
    TradeStatus,
    Validity,
)
from engine.values import Money, Price, divide, format_money, format_price, is_priced
from exchange import models
from exchange.storage.plain_rows import FillRow, OrderRow, PositionRow, TradeRow
from exchange.wire import views
from exchange.wire.text import price_text, time_text

# Every order is shown twice, and calling an enum costs twenty times as much as a look.
_SIDES = {each.value: each for each in Side}
_TYPES = {each.value: each for each in OrderType}
_VALIDITIES = {each.value: each for each in Validity}
_STATUSES = {each.value: each for each in OrderStatus}


def order(row: models.Order | OrderRow) -> views.Order:
    average = divide(row.value, row.filled) if row.filled else None
    return views.Order(
        id=row.number,
        client_order_id=row.client_id or None,
        label=row.label or None,
        account=row.account,
        symbol=row.symbol,
        side=_SIDES[row.side],
        type=_TYPES[row.type],
        validity=_VALIDITIES[row.validity],
        expires_on=row.expires_on,
        quantity=row.quantity,
        filled=row.filled,
        remaining=row.quantity - row.filled if row.status in LIVE_STATUSES else 0,
        price=price_text(row.price if is_priced(row.price) else None, row.decimals),
        trigger=price_text(row.trigger, row.decimals),
        minimum_quantity=row.minimum,
        display_quantity=row.display,
        average_price=price_text(average, row.decimals),
        status=_STATUSES[row.status],
        reason=row.reason or None,
        placed_at=time_text(row.placed_at),
        updated_at=time_text(row.updated_at),
        quote=row.quote,
        entered_by=row.sender,
        broker_order=row.broker_order,
    )


def trade(row: models.Trade | TradeRow) -> views.Trade:
    return views.Trade(
        id=row.number,
        symbol=row.symbol,
        price=format_price(row.price, row.decimals),
        quantity=row.quantity,
        aggressor=Side(row.aggressor) if row.aggressor else None,
        time=time_text(row.time),
        kind=TradeKind(row.kind),
        status=TradeStatus(row.status),
        replaces=row.replaces,
        replaced_by=row.replaced_by,
    )


def fill(row: models.Fill | FillRow) -> views.Fill:
    return views.Fill(
        trade_id=row.trade_number,
        order_id=row.order_number,
        account=row.account,
        symbol=row.symbol,
        side=Side(row.side),
        price=format_price(row.price, row.decimals),
        quantity=row.quantity,
        role=FillRole(row.role),
        time=time_text(row.time),
        legs=[
            views.FillLeg(symbol, Side.BUY if lots > 0 else Side.SELL, price, abs(lots))
            for symbol, price, lots in row.legs
        ],
        kind=TradeKind(row.kind),
        status=TradeStatus(row.status),
        replaces=row.replaces,
        replaced_by=row.replaced_by,
    )


def ledger_entry(row: models.LedgerEntry) -> views.LedgerEntry:
    return views.LedgerEntry(
        account=row.account,
        kind=LedgerKind(row.kind),
        currency=row.currency,
        amount=format_money(row.amount),
        symbol=row.symbol or None,
        trade_id=row.trade_number,
        time=time_text(row.time),
        note=row.note or None,
    )


def position(row: models.Position | PositionRow, mark: Price | None) -> views.Position:
    """A contract that is no longer listed has no mark, and no open lots."""
    held = positions.Position(
        row.account, row.symbol, Money(row.point_value), row.quantity, row.cost
    )
    return views.Position(
        account=row.account,
        symbol=row.symbol,
        currency=row.currency,
        point_value=format_money(row.point_value),
        quantity=row.quantity,
        bought=row.bought,
        sold=row.sold,
        average_price=price_text(held.average_price, row.decimals),
        cost=format_money(row.cost),
        mark=price_text(mark, row.decimals),
        realised_profit=format_money(row.realised),
        open_profit=format_money(0 if mark is None else held.open_profit(mark)),
    )


def settlement(row: models.Settlement) -> views.Settlement:
    return views.Settlement(row.symbol, row.day, format_price(row.price, row.decimals), row.method)
