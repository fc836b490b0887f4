"""Seeded random orders over three months and their calendars."""

from collections import Counter
from copy import copy
from itertools import islice, takewhile

import pytest

from engine import events as ev
from engine.commands import PlaceOrder
from engine.market import Market
from engine.matching.availability import available
from engine.matching.implied import implied_levels
from engine.rejection import Rejection
from engine.terms import Side
from tests.engine.board_flow import TriangleFlow
from tests.engine.naive_implied import NaiveBooks
from tests.engine.random_flow import history

COUNT = 1000
every_seed = pytest.mark.parametrize("seed", range(8))


@every_seed
def test_a_calendar_fills_in_both_legs_at_prices_that_add_up_and_within_its_limit(seed):
    orders, fills, kinds = {}, Counter(), set()
    for _, _, events in history(seed, COUNT, TriangleFlow):
        in_months, in_calendars = Counter(), Counter()
        for event in events:
            if isinstance(event, ev.OrderPlaced):
                orders[event.order_id] = [event.symbol, event.side, event.price, event.quantity]
            elif isinstance(event, ev.OrderAmended):
                orders[event.order_id][2:] = event.price, event.quantity
            elif isinstance(event, ev.Traded | ev.SpreadFilled):
                traded = isinstance(event, ev.Traded)
                for number in (event.buy_order, event.sell_order) if traded else [event.order_id]:
                    symbol, side, limit, quantity = orders[number]
                    if symbol != event.symbol:
                        sign = 1 if number == event.buy_order else -1
                        in_months[number, event.symbol, event.price] += sign * event.quantity
                        continue
                    fills[number] += event.quantity
                    assert fills[number] <= quantity
                    assert side.sign * event.price <= side.sign * limit
                    for leg in () if traded else event.legs:
                        in_calendars[number, leg.symbol, leg.price] += side.sign * leg.lots
                if "-" in event.symbol:
                    near, far = event.legs
                    assert f"{near.symbol}-{far.symbol}" == event.symbol
                    assert (near.lots, far.lots) == (event.quantity, -event.quantity)
                    assert near.price - far.price == event.price
                    kinds.add(type(event))
        assert in_months == in_calendars
    assert kinds == {ev.Traded, ev.SpreadFilled}


@every_seed
def test_no_triangle_stays_crossed_while_open(seed):
    whole = 0
    for market, _, _ in history(seed, COUNT, TriangleFlow):
        for calendar in (each for each in market.instruments.values() if each.legs):
            near, far = map(market.instruments.get, calendar.symbol.split("-"))
            assert (calendar.phase == "open") == (near.phase == far.phase == "open")
            for side in Side if calendar.phase == "open" else ():
                books = (calendar.sides[side], near.sides[side.other], far.sides[side])
                if None not in (prices := [book.best_price for book in books]):
                    assert side.sign * prices[0] < side.sign * (prices[1] - prices[2])
                    whole += 1
    assert whole > 100


@every_seed
def test_implied_prices_are_those_of_the_table(seed):
    seen = 0
    for market, _, _ in islice(history(seed, COUNT, TriangleFlow), 0, None, 12):
        for symbol, instrument in market.instruments.items():
            for side, book in instrument.sides.items():
                lots = NaiveBooks(market, hidden=False).lots(symbol, side, real=False)
                expected = Counter(price for price, _ in lots)
                assert list(implied_levels(instrument, book)) == list(expected.items())
                seen += bool(expected)
    assert seen > 30


@every_seed
def test_an_order_meets_the_lots_that_a_naive_count_finds_and_fok_counts_the_same(seed):
    market, outcomes = Market(), set()
    for command in TriangleFlow(seed, market).commands(COUNT):
        if (order := entering(market, command)) is None:
            market.apply(command)
            continue
        reachable = naive_lots(market, order)
        assert available(market.instrument(order.symbol), copy(order), 10**6) == len(reachable)
        needed = order.quantity if order.validity == "fok" else command.minimum or 0
        expected = reachable[: order.quantity] if len(reachable) >= needed else []
        assert list(lots_taken(order, market.apply(command))) == expected, command
        if needed:
            outcomes.add(bool(expected))
    assert outcomes == {True, False}


def entering(market, command):
    """The order that a command would bring to continuous matching, if any."""
    if not isinstance(command, PlaceOrder) or command.trigger is not None:
        return None
    instrument = market.instrument(command.symbol)
    try:
        order = instrument.venue.admit_order(market, instrument, command)
    except Rejection:
        return None
    return order if instrument.phase == "open" else None


def naive_lots(market, order):
    guarded = market.products["FKLI"].prevent_self_match

    def reached(lot):
        own = guarded and any(each.account == order.account for each in lot[1])
        return order.side.sign * lot[0] <= order.side.sign * order.price and not own

    lots = takewhile(reached, NaiveBooks(market).lots(order.symbol, order.side.other))
    return [(price, met[0].id) for price, met in lots]


def lots_taken(order, events):
    """Each lot that an order took as it came in: its price, and the first order that it met."""
    trades = {event.trade_id: event for event in events if isinstance(event, ev.Traded)}
    for event in events:
        if isinstance(event, ev.Traded | ev.SpreadFilled) and event.symbol == order.symbol:
            trade = trades[event.trade_id]
            parties = {Side.BUY: trade.buy_order, Side.SELL: trade.sell_order}
            incoming = trade.aggressor is order.side if event is trade else event.role == "incoming"
            if incoming and parties[order.side] == order.id:
                yield from [(event.price, parties[order.side.other])] * event.quantity
