"""What holds after every command of a seeded random flow, across days and an expiry."""

import hashlib
import os
import subprocess
import sys
from collections import Counter
from datetime import date
from pathlib import Path
from typing import get_args

import msgspec
import pytest

from engine import events as ev
from engine.blotter import Blotter, BlotterSnapshot
from engine.commands import AdvanceClock, Command, EndSession
from engine.market import Market
from engine.snapshot import MarketSnapshot, restore, take_snapshot
from engine.terms import CancelReason, OrderStatus, Phase, RejectCode
from engine.values import PRICE_SCALE
from tests.engine.random_flow import Flow, history

SEEDS = range(6)
COUNT = 1200


def encoded(market):
    return msgspec.json.encode(take_snapshot(market))


def through_json(value, kind):
    return msgspec.json.decode(msgspec.json.encode(value), type=kind)


def test_the_flow_reaches_every_event_and_every_way_to_refuse_or_cancel_an_order():
    seen = [event for seed in SEEDS for _, _, events in history(seed, COUNT) for event in events]
    codes = {event.code for event in seen if isinstance(event, ev.Rejected)}
    reasons = {event.reason for event in seen if isinstance(event, ev.OrderCancelled)}
    assert {type(event) for event in seen} == set(get_args(ev.Event))
    assert {event.phase for event in seen if isinstance(event, ev.PhaseChanged)} == set(Phase)
    assert reasons == set(CancelReason) - {CancelReason.SESSION_ENDED}
    assert set(RejectCode) - codes <= {"session", "setting", "withdrawn", "unknown_instrument"}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_book_is_never_crossed_while_open_and_its_levels_add_up(seed):
    for market, _, _ in history(seed, COUNT):
        for instrument in market.instruments.values():
            bid, ask = instrument.bids.best_price, instrument.asks.best_price
            assert instrument.phase is not Phase.OPEN or None in (bid, ask) or bid < ask
            for level in (*instrument.bids.levels(), *instrument.asks.levels()):
                orders = level.queue.values()
                assert all(0 < order.shown <= order.remaining for order in orders)
                assert level.shown == sum(order.shown for order in orders) > 0
                assert level.total == sum(order.remaining for order in orders)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_trade_is_outside_the_daily_limits_or_either_orders_price(seed):
    limits, prices = {}, {}
    for event in (event for _, _, events in history(seed, COUNT) for event in events):
        if isinstance(event, ev.LimitsChanged):
            limits[event.symbol] = (event.lower, event.upper)
        elif isinstance(event, ev.OrderPlaced | ev.OrderAmended):
            prices[event.order_id] = event.price
        elif isinstance(event, ev.Traded):
            lower, upper = limits.get(event.symbol, (None, None))
            assert lower is None or lower <= event.price <= upper
            assert prices[event.sell_order] <= event.price <= prices[event.buy_order]


@pytest.mark.parametrize("seed", SEEDS)
def test_lots_are_conserved(seed):
    asked, filled, ended = {}, Counter(), set()
    for market, _, events in history(seed, COUNT):
        for event in events:
            if isinstance(event, ev.OrderPlaced | ev.OrderAmended):
                asked[event.order_id] = event.quantity
            elif isinstance(event, ev.Traded):
                for order_id in (event.buy_order, event.sell_order):
                    filled[order_id] += event.quantity
                    assert order_id not in ended and filled[order_id] <= asked[order_id]
            elif isinstance(event, ev.OrderCancelled | ev.OrderExpired):
                assert event.order_id not in ended
                ended.add(event.order_id)
        left = {n: asked[n] - filled[n] for n in asked.keys() - ended if asked[n] > filled[n]}
        booked = [order for each in market.instruments.values() for order in each.orders()]
        assert {order.id: order.remaining for order in booked} == left
        assert market.orders == {order.id: order for order in booked}


@pytest.mark.parametrize("seed", SEEDS)
def test_each_profit_is_its_trades_marked_to_market_and_they_sum_to_zero(seed):
    lots, cash = Counter(), Counter()
    for market, _, events in history(seed, COUNT):
        for trade in (event for event in events if isinstance(event, ev.Traded)):
            for account, bought in ((trade.buyer, trade.quantity), (trade.seller, -trade.quantity)):
                lots[account, trade.symbol] += bought
                cash[account, trade.symbol] -= bought * trade.price
        for symbol, instrument in market.instruments.items():
            held, mark = instrument.positions.by_account, instrument.mark
            profits = {name: p.realised + p.open_profit(mark) for name, p in held.items()}
            points = {n: cash[n, symbol] + lots[n, symbol] * mark for n in held}
            assert profits == {n: points[n] * 50_00 / PRICE_SCALE for n in held}
            assert sum(profits.values()) == sum(p.quantity for p in held.values()) == 0
            longs = sum(max(position.quantity, 0) for position in held.values())
            assert instrument.positions.open_interest == longs


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rejected_command_changes_nothing(seed):
    before, rejections = None, 0
    for market, _, events in history(seed, COUNT):
        after = encoded(market)
        if any(isinstance(event, ev.Rejected) for event in events):
            assert len(events) == 1
            assert after == before
            rejections += 1
        before = after
    assert rejections


@pytest.mark.parametrize("seed", SEEDS)
def test_a_restored_snapshot_carries_on_with_identical_events(seed):
    """One twin is restored before every command, and another now and then."""
    often, seldom = Market(), Market()
    for at, (market, command, events) in enumerate(history(seed, COUNT)):
        often = restore(through_json(take_snapshot(often), MarketSnapshot))
        if at % 200 == 199:
            seldom = restore(through_json(take_snapshot(seldom), MarketSnapshot))
        assert often.apply(through_json(command, Command)) == events
        assert seldom.apply(command) == events
        assert through_json(events, list[ev.Event]) == events
        assert encoded(often) == encoded(market)


@pytest.mark.parametrize("seed", range(3))
def test_timers_give_the_same_events_however_the_clock_is_advanced(seed):
    market, twin = Market(), Market()
    for command in Flow(seed, market, first_day=date(2012, 5, 30)).commands(COUNT):
        early = []
        while twin.next_timer < command.time:
            early += twin.apply(AdvanceClock(twin.next_timer))
        assert early + twin.apply(command) == market.apply(command)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_blotter_agrees_with_the_market(seed):
    blotter = Blotter()
    for at, (market, _, events) in enumerate(history(seed, COUNT)):
        if at % 100 == 0:
            blotter = Blotter(through_json(blotter.snapshot(), BlotterSnapshot))
        for event in events:
            blotter.record(event)
        assert {n: (*terms(o), o.status) for n, o in blotter.orders.items()} == {
            n: (*terms(o), status(market, o)) for n, o in market.orders.items()
        }
        for symbol, instrument in market.instruments.items():
            assert blotter.positions[symbol].by_account == instrument.positions.by_account
            assert blotter.positions[symbol].open_interest == instrument.positions.open_interest
    for event in market.apply(EndSession(market.time)):
        blotter.record(event)
    assert blotter.orders == market.orders == {}


def terms(order):
    names = "account symbol side type validity quantity filled price trigger expires_on display"
    return [getattr(order, name) for name in names.split()]


def status(market, order):
    waiting = order.id in market.instruments[order.symbol].stops.waiting
    return OrderStatus.WAITING if waiting else OrderStatus.WORKING


def digest():
    summed = hashlib.sha256()
    for seed in range(3):
        for market, _, events in history(seed, COUNT):
            summed.update(msgspec.json.encode(events) + encoded(market))
    return summed.hexdigest()


@pytest.mark.parametrize("hash_seed", ["0", "1", "12345"])
def test_events_do_not_depend_on_the_hash_seed(hash_seed):
    program = "from tests.engine.test_properties import digest; print(digest())"
    printed = subprocess.check_output(
        [sys.executable, "-c", program],
        cwd=Path(__file__).parents[2],
        env={**os.environ, "PYTHONHASHSEED": hash_seed},
        text=True,
    )
    assert printed.strip() == digest()
