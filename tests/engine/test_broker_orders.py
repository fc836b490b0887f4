"""What holds of the broker's orders under seeded random trading on each venue."""

import random
from collections import Counter
from datetime import date
from functools import cache

import msgspec
import pytest

from engine import commands as c
from engine import events as ev
from engine.account_terms import AccountTerms, Holding
from engine.blotter import Blotter
from engine.broker.records import BrokerKind
from engine.clearing.usual import usual_rules
from engine.config import MarketConfig, Reference
from engine.day import step_command
from engine.market import Market
from engine.places import place_of, places_of
from engine.products.catalogue import EF3, FKLI, OKLI
from engine.products.stocks import Stock
from engine.snapshot import MarketSnapshot, restore, take_snapshot
from engine.terms import OrderStatus, OrderType, Phase, Side, Validity
from engine.times import MINUTE, on, time_of_day
from engine.values import parse_price

SYMBOLS = ("FKLIM2", "OKLIM2 C1600", "FKLIM2-FKLIU2", "MERANTI", "EF3M2")
ACCOUNTS = ("A", "B", "C")
every_symbol = pytest.mark.parametrize("symbol", SYMBOLS)


def commands(symbol, market):
    rng = random.Random(symbol)
    references = (Reference("FKLI", parse_price("1600")), Reference("EF3", parse_price("110")))
    stocks = (Stock("MERANTI", parse_price("5")),)
    config = MarketConfig((FKLI, OKLI, EF3), references, stocks=stocks)
    yield c.OpenMarket(on(date(2012, 5, 21), time_of_day(10)), config)
    yield c.SetClearing(market.time, usual_rules(config))
    yield c.SetAccount(market.time, "C", AccountTerms(cash=60_000_00), (Holding("MERANTI", 900),))

    def near(reach=6):
        return contract.ticks.step(middle, rng.randint(-reach, reach))

    def branch(side):
        trail = rng.randint(1, 4) * contract.ticks.at(middle)
        stop = {"trigger": near()}
        shapes = [{"price": near()}, stop, stop | {"price": near()}, {"trail": trail}]
        return c.AskedBranch(side, **rng.choice(shapes))

    for _ in range(1600):
        contract, time = market.instrument(symbol), market.time
        middle = contract.ticks.down(contract.last_or_reference)
        account, side = rng.choice(ACCOUNTS), rng.choice(list(Side))
        lots, roll = rng.randint(1, 6) * contract.lot, rng.random()
        order = c.PlaceOrder(time, account, symbol, side, lots, near())
        held = rng.choice([*market.broker.live.values(), None])
        live = rng.choice([*market.orders.values(), None])
        if roll < (0.01 if contract.phase is Phase.OPEN else 0.2):
            until = market.steps[0].time if roll < 0.005 or roll > 0.01 else time + MINUTE
            while market.steps[0].time <= until:
                yield step_command(market)
            yield c.AdvanceClock(until)
        elif roll < 0.55:
            yield order
        elif roll < 0.85:
            at_market = c.PlaceOrder(time, account, symbol, side, lots, type=OrderType.MARKET)
            entry = rng.choice([None, None, order, at_market])
            sides = [side.other if entry else rng.choice(list(Side)) for _ in range(2)]
            branches = tuple(map(branch, sides[: rng.randint(1, 2)]))
            validity = rng.choice([Validity.DAY, Validity.GTC])
            yield c.PlaceBrokerOrder(time, account, symbol, lots, branches, entry, validity)
        elif roll < 0.91 and live:
            change = rng.choice([{"price": near()}, {"quantity": lots}, {"new_account": account}])
            amend = c.AmendOrder(time, live.account, live.id, **change)
            yield rng.choice([amend, amend, c.CancelOrder(time, live.account, live.id)])
        elif roll < 0.96 and held:
            amend = c.AmendBrokerOrder(time, held.account, held.id, rng.randint(0, 2), None, near())
            yield rng.choice([amend, c.CancelBrokerOrder(time, held.account, held.id)])
        elif roll < 0.98:
            yield c.Flatten(time, account, symbol, rng.random() < 0.3)
        else:
            yield c.CancelAll(time, account, rng.choice([None, symbol]), rng.choice([None, side]))


@cache
def journal(symbol):
    market = Market()
    return [(each, market.apply(each)) for each in commands(symbol, market)]


def history(symbol):
    market = Market()
    return ((market, each, market.apply(each)) for each, _ in journal(symbol))


@every_symbol
def test_every_kind_fills_and_only_two_resting_branches_can_fill_too_much(symbol):
    last, sent_by, filled = {}, {}, Counter()
    for event in (event for _, events in journal(symbol) for event in events):
        if isinstance(event, ev.BrokerOrderChanged):
            last[event.order.id] = event.order
        elif isinstance(event, ev.OrderPlaced) and event.broker_order:
            sent_by[event.order_id] = event.broker_order
        elif isinstance(event, ev.Traded) and event.symbol == symbol:
            for number in {event.buy_order, event.sell_order} & sent_by.keys():
                filled[sent_by[number]] += event.quantity
    done = [each for each in last.values() if each.status is OrderStatus.FILLED]
    no_position = {BrokerKind.FLATTEN, BrokerKind.REVERSE} if "-" in symbol else set()
    assert {each.kind for each in done} == set(BrokerKind) - no_position
    for order in done:
        entered = order.armed if order.kind is BrokerKind.BRACKET else 0
        assert filled[order.id] == entered + order.filled
        if sum(not each.is_held for each in order.branches) < 2:
            assert order.filled == order.armed


@every_symbol
def test_after_each_command_a_branch_has_just_its_lots_on_the_exchange(symbol):
    for market, _, _ in history(symbol):
        for order in (each for each in market.broker.live.values() if not each.stalled):
            fired = [each for each in order.branches if each.fired_by is not None]
            for branch in order.branches:
                due = branch in fired if fired else not branch.is_held
                lots = sum(market.orders[number].remaining for number in branch.orders)
                assert lots == max(order.armed - order.filled, 0) * (due and not branch.dropped)


@every_symbol
def test_a_stop_fires_on_the_first_trade_that_reaches_it_and_a_trail_never_gives_way(symbol):
    before, fired = {}, 0
    for market, command, events in history(symbol):
        prices = [e.price for e in events if isinstance(e, ev.Traded) and e.symbol == symbol]
        for number, old in before.items():
            changes = [e.order for e in events if isinstance(e, ev.BrokerOrderChanged)]
            new = [old, *(each for each in changes if each.id == number)][-1]
            for was, now in zip(old.branches, new.branches, strict=True):
                afresh = was.trail and old.entry and new.filled >= old.armed
                if was.trigger is None or afresh or isinstance(command, c.AmendBrokerOrder):
                    continue
                assert was.side.sign * (now.trigger - was.trigger) <= 0
                reached = any(was.side.sign * (price - was.trigger) >= 0 for price in prices)
                if reached and new.status is OrderStatus.WORKING and old.armed > new.filled:
                    assert any(each.fired_by is not None for each in new.branches)
                if now.fired_by is not None and was.fired_by is None:
                    assert now.fired_by in prices
                    assert was.side.sign * (now.fired_by - now.trigger) >= 0
                    fired += 1
        before = dict(market.broker.live)
    assert fired > 10


@every_symbol
def test_a_flatten_never_takes_a_position_through_zero(symbol):
    flattens, sent, held = set(), set(), Counter()
    for event in (event for _, events in journal(symbol) for event in events):
        if isinstance(event, ev.BrokerOrderChanged) and event.order.kind is BrokerKind.FLATTEN:
            flattens.add(event.order.id)
        elif isinstance(event, ev.OrderPlaced) and event.broker_order in flattens:
            own = held[event.account] + 900 * ((event.account, symbol) == ("C", "MERANTI"))
            assert event.quantity <= -event.side.sign * own
            sent.add(event.order_id)
        elif isinstance(event, ev.Traded) and event.symbol == symbol:
            held[event.buyer] += event.quantity
            held[event.seller] -= event.quantity
    assert sent or "-" in symbol


@every_symbol
def test_a_twin_that_is_restored_often_and_spared_the_rejections_does_the_same(symbol):
    twin, blotter = Market(), Blotter()
    for at, (command, events) in enumerate(journal(symbol)):
        if events and isinstance(events[-1], ev.Rejected):
            assert len(events) == 1
            continue
        assert twin.apply(command) == events
        for event in events:
            blotter.record(event, getattr(command, "account", ""))
        if at % 100 == 0:
            stored = msgspec.json.encode(take_snapshot(twin))
            twin = restore(msgspec.json.decode(stored, type=MarketSnapshot))
            assert blotter.orders.keys() == twin.orders.keys()
            assert blotter.broker_senders == {n: e.account for n, e in twin.broker.live.items()}


def test_an_orders_place_is_the_displayed_lots_and_the_orders_before_it():
    for at, (market, _, _) in enumerate(history("FKLIM2")):
        book = market.instruments["FKLIM2"]
        for level in (*book.bids.levels(), *book.asks.levels()) if at % 25 == 0 else ():
            queue = list(level.queue.values())
            together = places_of(book, queue)
            for ahead, order in enumerate(queue):
                place = place_of(market, order.id)
                assert together[order.id] == places_of(book, [order])[order.id] == place
                assert (place.lots, place.orders) == (sum(e.shown for e in queue[:ahead]), ahead)
