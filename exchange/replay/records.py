"""An account and the tape at a playhead's moment, from the stored events and their tables."""

from itertools import islice

from msgspec.structs import asdict

from engine.options.valuation import mark_of
from engine.terms import LIVE_STATUSES
from engine.times import Time
from engine.values import decimals_of
from exchange import models
from exchange.replay.playhead import Playhead
from exchange.storage.rows import order_row
from exchange.streams.snapshots import RECENT, RECENT_HELD
from exchange.wire import from_broker, from_tables, views
from exchange.wire.broker_views import BrokerOrder


def trades(playhead: Playhead, after: int = 0) -> views.TradeChanges:
    numbers = (max(after, playhead.last_trade - RECENT) + 1, playhead.last_trade)
    rows = models.Trade.objects.filter(session_id=playhead.session_id, number__range=numbers)
    then = (each.rewind(playhead.time) for each in rows.order_by("number"))
    return views.TradeChanges([*map(from_tables.trade, then)])


def account(playhead: Playhead, name: str, now: Time) -> views.AccountChanges:
    fills = models.Fill.objects.filter(
        session_id=playhead.session_id, account=name, number__lte=2 * playhead.last_trade + 1
    ).filter(sequence__lte=playhead.sequence)  # one that was moved here came later
    recent = (each.rewind(playhead.time) for each in fills.order_by("-number")[:RECENT])
    return views.AccountChanges(
        orders=_orders(playhead, name, now),
        fills=[*map(from_tables.fill, recent)][::-1],
        positions=_positions(playhead, name, now),
        broker_orders=_broker_orders(playhead, name),
    )


def _orders(playhead: Playhead, name: str, now: Time) -> list[views.Order]:
    """An order that had finished by then has not changed since, so its row is right."""
    blotter, session_id = playhead.blotter, playhead.session_id
    live = [
        order_row(session_id, each, _decimals(playhead, each.symbol))
        for each in blotter.orders_of(name)
    ]
    rows = models.Order.objects.filter(
        session_id=session_id, account=name, number__lte=playhead.last_order, updated_at__lte=now
    ).exclude(status__in=LIVE_STATUSES)
    newest = rows.order_by("-updated_at", "-number")[: RECENT + len(live)]
    finished = islice((each for each in newest if each.number not in blotter.orders), RECENT)
    shown = [*map(from_tables.order, live), *map(from_tables.order, finished)]
    return sorted(shown, key=lambda each: each.id)


def _positions(playhead: Playhead, name: str, now: Time) -> list[views.Position]:
    market, found = playhead.market, []
    for symbol, positions in playhead.blotter.positions.items():
        if (held := positions.by_account.get(name)) is not None:
            currency = playhead.blotter.contracts[symbol].currency
            decimals = _decimals(playhead, symbol)
            row = models.Position(decimals=decimals, currency=currency, **asdict(held))
            listed = market.instruments.get(symbol)
            mark = mark_of(market, listed, now) if listed else None
            found.append(from_tables.position(row, mark))
    return found


def _broker_orders(playhead: Playhead, name: str) -> list[BrokerOrder]:
    live = [
        from_broker.broker_order(each.order, _decimals(playhead, each.order.symbol), each.time)
        for each in playhead.held.values()
        if each.order.account == name
    ]
    rows = models.BrokerOrder.objects.filter(
        session_id=playhead.session_id, account=name, number__lte=playhead.last_held
    ).exclude(number__in=[each.id for each in live])
    finished = rows.order_by("-updated_at", "-number")[:RECENT_HELD]
    return sorted((*live, *map(from_broker.stored, finished)), key=lambda each: each.id)


def _decimals(playhead: Playhead, symbol: str) -> int:
    return decimals_of(playhead.blotter.contracts[symbol].tick)
