"""What holds after every command of a seeded random flow, across days and an expiry."""

import hashlib
import os
import subprocess
import sys
from collections import Counter
from functools import cache
from pathlib import Path
from typing import get_args

import msgspec
import pytest

from engine import events as ev
from engine.blotter import Blotter, BlotterSnapshot
from engine.commands import AdvanceClock, Command, EndSession
from engine.market import Market
from engine.snapshot import MarketSnapshot, restore, take_snapshot
from engine.terms import (
    CONTINUOUS_PHASES,
    FILLING,
    CancelReason,
    OrderStatus,
    Phase,
    RejectCode,
    Side,
)
from engine.times import day_of
from engine.values import PRICE_SCALE
from tests.engine.board_flow import BoardFlow, SpikeFlow, TriangleFlow
from tests.engine.clearing import month_flow
from tests.engine.intervention_flow import IntervenedVenues
from tests.engine.operations.error_flow import ErringBoard, ErringVenues, as_booked
from tests.engine.random_flow import Flow, history
from tests.engine.venue_flows import AllVenuesFlow, BaitFlow

COUNT = 1200
FLOWS = [
    *((Flow, seed) for seed in range(6)),
    (TriangleFlow, 1),
    (ErringBoard, 0),
    (BoardFlow, 3),
    *((AllVenuesFlow, seed) for seed in range(3)),
    (ErringVenues, 3),
    (BaitFlow, 0),
    (SpikeFlow, 0),
    (IntervenedVenues, 0),
]
every_flow = pytest.mark.parametrize(("flow", "seed"), FLOWS)


def encoded(market):
    return msgspec.json.encode(take_snapshot(market))


def through_json(value, kind):
    return msgspec.json.decode(msgspec.json.encode(value), type=kind)


def orders_filled(event, symbols):
    """A calendar order is named in its months' trades, but fills in its own event."""
    if isinstance(event, ev.SpreadFilled):
        return [(event.order_id, event.side)]
    if event.kind not in FILLING:
        return []
    orders = ((event.buy_order, Side.BUY), (event.sell_order, Side.SELL))
    return [(order_id, side) for order_id, side in orders if symbols[order_id] == event.symbol]


def test_the_flow_reaches_every_event_and_every_way_to_refuse_or_cancel_an_order():
    seen = [
        event
        for flow, seed in FLOWS
        for _, _, events in history(seed, COUNT, flow)
        for event in events
    ]
    seen += month_flow.events_of(0)
    codes = {event.code for event in seen if isinstance(event, ev.Rejected)}
    reasons = {event.reason for event in seen if isinstance(event, ev.OrderCancelled)}
    assert {type(event) for event in seen} == set(get_args(ev.Event))
    assert {event.phase for event in seen if isinstance(event, ev.PhaseChanged)} == set(Phase)
    assert reasons == set(CancelReason) - {CancelReason.SESSION_ENDED}
    assert set(RejectCode) - codes <= {"session", "withdrawn", "throttle", "spread_limit"}


@every_flow
def test_a_book_is_never_crossed_while_open_and_its_levels_add_up(flow, seed):
    for market, _, _ in history(seed, COUNT, flow):
        for symbol in {order.symbol for order in market.orders.values()}:
            instrument = market.instruments[symbol]
            bid, ask = instrument.bids.best_price, instrument.asks.best_price
            assert instrument.phase not in CONTINUOUS_PHASES or None in (bid, ask) or bid < ask
            for level in (*instrument.bids.levels(), *instrument.asks.levels()):
                orders = level.queue.values()
                assert all(0 < order.shown <= order.remaining for order in orders)
                assert level.shown == sum(order.shown for order in orders) > 0
                assert level.total == sum(order.remaining for order in orders)


@every_flow
def test_no_trade_is_outside_the_daily_limits_or_either_orders_price(flow, seed):
    limits, prices, symbols, of_earlier_days = {}, {}, {}, set()
    for event in (event for _, _, events in history(seed, COUNT, flow) for event in events):
        if isinstance(event, ev.TradeStruck) and day_of(event.trade.time) < day_of(event.time):
            of_earlier_days.add(event.replacement and event.replacement.trade_id)
        elif isinstance(event, ev.LimitsChanged):
            limits[event.symbol] = (event.lower, event.upper)
        elif isinstance(event, ev.OrderPlaced | ev.OrderAmended):
            prices[event.order_id] = event.price
            if isinstance(event, ev.OrderPlaced):
                symbols[event.order_id] = event.symbol
        elif isinstance(event, ev.Traded | ev.SpreadFilled):
            if event.trade_id in of_earlier_days:
                continue
            for booked in event.legs or [event]:
                lower, upper = limits.get(booked.symbol, (None, None))
                assert lower is None or lower <= booked.price <= upper
            for order_id, side in orders_filled(event, symbols):
                assert side.sign * event.price <= side.sign * prices[order_id]


@every_flow
def test_lots_are_conserved(flow, seed):
    asked, symbols, filled, ended = {}, {}, Counter(), set()
    for market, _, events in history(seed, COUNT, flow):
        for event in events:
            if isinstance(event, ev.OrderPlaced | ev.OrderAmended):
                asked[event.order_id] = event.quantity
                if isinstance(event, ev.OrderPlaced):
                    symbols[event.order_id] = event.symbol
            elif isinstance(event, ev.Traded | ev.SpreadFilled):
                for order_id, _ in orders_filled(event, symbols):
                    filled[order_id] += event.quantity
                    assert order_id not in ended and filled[order_id] <= asked[order_id]
            elif isinstance(event, ev.OrderCancelled | ev.OrderExpired):
                assert event.order_id not in ended
                ended.add(event.order_id)
        left = {n: asked[n] - filled[n] for n in asked.keys() - ended if asked[n] > filled[n]}
        used = map(market.instruments.get, set(symbols.values()))
        booked = [order for each in used if each for order in each.orders()]
        assert {order.id: order.remaining for order in booked} == left
        assert market.orders == {order.id: order for order in booked}


def sen(lots, price, point_value):
    """Only an odd lot can be worth part of a sen, and a half rounds up for both sides."""
    whole, part = divmod(abs(lots) * price * point_value, PRICE_SCALE)
    return (whole + (2 * part >= PRICE_SCALE)) * (1 if lots > 0 else -1)


@every_flow
def test_each_profit_is_its_trades_marked_to_market_and_they_sum_to_zero(flow, seed):
    """Shares that were given count as bought from outside the market."""
    lots, cash, given, paid, worth = Counter(), Counter(), Counter(), Counter(), {}
    for market, _, events in history(seed, COUNT, flow):
        worth |= {e.symbol: e.point_value for e in events if isinstance(e, ev.ContractListed)}
        for gift in (event for event in events if isinstance(event, ev.SharesGranted)):
            cost = sen(gift.shares, gift.price, worth[gift.symbol])
            lots[gift.account, gift.symbol] += gift.shares
            cash[gift.account, gift.symbol] -= cost
            given[gift.symbol] += gift.shares
            paid[gift.symbol] += cost
        for sign, trade in as_booked(events):
            for leg in trade.legs or [ev.LegTrade(trade.symbol, trade.price, trade.quantity)]:
                symbol = leg.symbol.removesuffix(".odd")
                for account, bought in ((trade.buyer, leg.lots), (trade.seller, -leg.lots)):
                    lots[account, symbol] += sign * bought
                    cash[account, symbol] -= sign * sen(bought, leg.price, worth[symbol])
        for symbol in market.instruments.keys() & {symbol for _, symbol in lots}:
            instrument = market.instruments[symbol]
            held, mark = instrument.positions.by_account, instrument.mark
            profits = {name: p.realised + p.open_profit(mark) for name, p in held.items()}
            marked = {n: sen(lots[n, symbol], mark, worth[symbol]) for n in held}
            assert profits == {n: cash[n, symbol] + marked[n] for n in held}
            outside = sen(given[symbol], mark, worth[symbol]) - paid[symbol]
            rounding = len(held) / 2 if instrument.stock else 0
            assert abs(sum(profits.values()) - outside) <= rounding
            assert sum(p.quantity for p in held.values()) == given[symbol]
            longs = sum(max(position.quantity, 0) for position in held.values())
            assert instrument.positions.open_interest == longs


@every_flow
def test_until_it_is_cleared_a_markets_ledger_is_its_premiums_and_sums_to_zero(flow, seed):
    contracts, owed, paid = {}, Counter(), Counter()
    for market, _, events in history(seed, COUNT, flow):
        for event in events:
            if isinstance(event, ev.ContractListed):
                contracts[event.symbol] = event
            elif isinstance(event, ev.Paid):
                paid[event.payer] -= event.amount
                paid[event.payee] += event.amount
        for sign, trade in as_booked(events):
            for leg in trade.legs or [ev.LegTrade(trade.symbol, trade.price, trade.quantity)]:
                if contracts[leg.symbol].kind == "option":
                    premium = sign * leg.lots * leg.price * contracts[leg.symbol].point_value
                    owed[trade.buyer] -= premium // PRICE_SCALE
                    owed[trade.seller] += premium // PRICE_SCALE
        assert Counter({key[0]: sen for key, sen in market.balances.items()}) == owed == paid
        assert sum(market.balances.values()) == 0
    assert any(owed.values()) == issubclass(flow, BoardFlow)


@every_flow
def test_a_rejected_command_changes_nothing(flow, seed):
    """A twin gets only the others. An idle series that was listed would be in the snapshot."""
    twin, rejections = Market(), 0
    for market, command, events in history(seed, COUNT, flow):
        if any(isinstance(event, ev.Rejected) for event in events):
            assert len(events) == 1
            assert take_snapshot(market) == take_snapshot(twin)
            rejections += 1
        else:
            twin.apply(command)
    assert rejections


@every_flow
def test_a_restored_snapshot_carries_on_with_identical_events(flow, seed):
    """One twin is restored before every command (a large market's less), one now and then."""
    every = {BoardFlow: 40, SpikeFlow: 10, AllVenuesFlow: 7, BaitFlow: 7}.get(flow, 1)
    every = {IntervenedVenues: 7, ErringVenues: 7, ErringBoard: 40}.get(flow, every)
    often, seldom = Market(), Market()
    for at, (market, command, events) in enumerate(history(seed, COUNT, flow)):
        if at % every == 0:
            often = restore(through_json(take_snapshot(often), MarketSnapshot))
        if at % 200 == 199:
            seldom = restore(through_json(take_snapshot(seldom), MarketSnapshot))
        assert often.apply(through_json(command, Command)) == events
        assert seldom.apply(command) == events
        assert through_json(events, list[ev.Event]) == events
        assert (at + 1) % every or encoded(often) == encoded(market)


@every_flow
def test_timers_give_the_same_events_however_the_clock_is_advanced(flow, seed):
    twin = Market()
    for _, command, events in history(seed, COUNT, flow):
        early = []
        while twin.next_timer < command.time:
            early += twin.apply(AdvanceClock(twin.next_timer))
        assert early + twin.apply(command) == events


@every_flow
def test_the_blotter_agrees_with_the_market(flow, seed):
    blotter = Blotter()
    for at, (market, _, events) in enumerate(history(seed, COUNT, flow)):
        if at % 100 == 0:
            blotter = Blotter(through_json(blotter.snapshot(), BlotterSnapshot))
        for event in events:
            blotter.record(event)
        assert {n: (*terms(o), o.status) for n, o in blotter.orders.items()} == {
            n: (*terms(o), status(market, o)) for n, o in market.orders.items()
        }
        for symbol, instrument in market.instruments.items():
            positions = blotter.positions[symbol.removesuffix(".odd")]
            assert positions.by_account == instrument.positions.by_account
            assert positions.open_interest == instrument.positions.open_interest
    for event in market.apply(EndSession(market.time)):
        blotter.record(event)
    assert blotter.orders == market.orders == {}


def terms(order):
    names = "account symbol side type validity quantity filled price trigger expires_on display"
    return [getattr(order, name) for name in names.split()]


def status(market, order):
    if order.id in market.instruments[order.symbol].inactive:
        return OrderStatus.INACTIVE
    waiting = order.id in market.instruments[order.symbol].stops.waiting
    return OrderStatus.WAITING if waiting else OrderStatus.WORKING


@cache
def digest():
    summed = hashlib.sha256()
    futures = ((Flow, 0), (Flow, 1), (Flow, 2), (TriangleFlow, 0))
    for flow, seed in (*futures, (BoardFlow, 0), (AllVenuesFlow, 0)):
        for at, (market, _, events) in enumerate(history(seed, COUNT, flow)):
            summed.update(msgspec.json.encode(events))
            if flow not in (BoardFlow, AllVenuesFlow) or at % 100 == 0:
                summed.update(encoded(market))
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
