"""Trades among a calendar order and an order in each of its months."""

from collections.abc import Iterable

from engine.book.order import Order
from engine.events import LegTrade, SpreadFilled
from engine.instrument import Instrument
from engine.matching.implied import Triangle
from engine.matching.trade import elect_stops, record_trade
from engine.state import MarketState
from engine.terms import FillRole, Phase, Side
from engine.values import Price, Quantity


def sources_of(instrument: Instrument, triangle: Triangle, incoming: Order) -> list[Order]:
    """The two resting orders behind the implied price."""
    first, second, _ = triangle.sources[instrument.opposite[incoming.side]]
    assert first.best is not None and second.best is not None
    return [first.best.first(), second.best.first()]


def counterparties(triangle: Triangle, incoming: Order, sources: list[Order]) -> list[Order]:
    """The calendar order trades with each of the other two."""
    if incoming.symbol == triangle.calendar.symbol:
        return sources
    return [order for order in sources if order.symbol == triangle.calendar.symbol]


def trade_implied(
    market: MarketState, triangle: Triangle, incoming: Order, sources: list[Order], price: Price
) -> None:
    """The two resting orders fill at their own prices."""
    lots = min(incoming.remaining, sources[0].shown, sources[1].shown)
    incoming.remaining -= lots
    corners = {order.symbol: (order, order.price) for order in sources}
    corners[incoming.symbol] = (incoming, price)
    _fill(market, sources, lots)
    _book(market, triangle, corners, lots, incoming)


def uncross(market: MarketState, triangles: Iterable[Triangle]) -> None:
    """Match resting orders that cross. The two outright orders fill at their own prices."""
    for triangle in triangles:
        calendar = triangle.calendar
        for side, book in calendar.sides.items():
            near, far, _ = triangle.sources[calendar.opposite[side]]
            while book.best and near.best and far.best and calendar.phase is Phase.OPEN:
                if book.sign * (book.best.price - near.best.price + far.best.price) < 0:
                    break
                orders = [book.best.first(), near.best.first(), far.best.first()]
                lots = min(order.shown for order in orders)
                _fill(market, orders, lots)
                corners = {order.symbol: (order, order.price) for order in orders}
                _book(market, triangle, corners, lots, None)
        triangle.unlink_if_empty()


def _fill(market: MarketState, resting: list[Order], lots: int) -> None:
    for order in resting:
        market.instruments[order.symbol].sides[order.side].fill_shown(order, lots)


def _book(
    market: MarketState,
    triangle: Triangle,
    corners: dict[str, tuple[Order, Price]],
    lots: int,
    incoming: Order | None,
) -> None:
    spread, _ = corners[triangle.calendar.symbol]
    legs = []
    for month, ratio in ((triangle.near, 1), (triangle.far, -1)):
        order, price = corners[month.symbol]
        buy, sell = (order, spread) if order.side is Side.BUY else (spread, order)
        taker = order.side if order is incoming else order.side.other
        record_trade(market, month, buy, sell, price, lots, taker if incoming else None)
        elect_stops(market, month, price)
        legs.append(LegTrade(month.symbol, price, ratio * lots))
    price = Price(legs[0].price - legs[1].price)
    triangle.calendar.today.record(price, lots, closing=False)
    market.events.append(
        SpreadFilled(
            market.time,
            market.last_trade_id - 1,
            spread.symbol,
            price,
            Quantity(lots),
            spread.id,
            spread.account,
            spread.side,
            FillRole.INCOMING if spread is incoming else FillRole.RESTING,
            tuple(legs),
        )
    )
