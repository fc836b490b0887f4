"""Answers to the control room's questions. Each is short, since dealers wait behind it."""

from itertools import islice

from msgspec.structs import replace

from engine.blotter import Blotter
from engine.book.order import Order
from engine.bots.values import Values
from engine.instrument import Instrument
from engine.lesson.news import underlyings
from engine.lesson.records import Lesson
from engine.market import Market
from engine.operations.records import RequestState
from engine.terms import Kind
from engine.values import Price, is_priced
from exchange.host import room_messages as asked
from exchange.wire import from_limits
from exchange.wire.room_views import NamedBook, NamedOrder


def answer(market: Market, blotter: Blotter, message: asked.RoomRead) -> object:
    """Whatever it gives is a copy, which another thread may keep."""
    match message:
        case asked.ReadOutline():
            return _outline(market)
        case asked.ReadLesson():
            return _copied(market.lesson)
        case asked.ReadRejections():
            return dict(blotter.rejections)
        case asked.ReadNamedBook(symbol, most):
            return _named_book(market.instrument(symbol), most)
        case asked.ReadExposed(accounts):
            return from_limits.exposed(market, blotter, accounts)
        case asked.ReadFairValues():
            return _fair_values(market, message)


def _outline(market: Market) -> asked.Outline:
    lesson = market.lesson
    listed = [e for e in market.instruments.values() if e.kind in (Kind.FUTURE, Kind.STOCK)]
    busy = [e for e in market.instruments.values() if e.today.volume or e.bids.best or e.asks.best]
    answers = sum(len(each.answers) for each in lesson.tasks)
    counts = (lesson.cues_run, len(lesson.news), len(lesson.shocks), len(lesson.tasks), answers)
    return asked.Outline(
        phases=list(dict.fromkeys(each.phase for each in listed)),
        symbols=list(dict.fromkeys(each.symbol for each in (*busy, *listed))),
        underlyings=underlyings(market),
        news=len(lesson.news),
        revision=".".join(map(str, counts)),
        requests=sum(e.state is RequestState.DECIDING for e in market.operations.requests.values()),
    )


def _copied(lesson: Lesson) -> Lesson:
    tasks = [replace(each, answers=dict(each.answers)) for each in lesson.tasks]
    return Lesson(lesson.cues_run, {}, list(lesson.news), list(lesson.shocks), tasks)


def _named_book(contract: Instrument, most: int) -> NamedBook:
    def named(order: Order, waits: bool = False) -> NamedOrder:
        shown = 0 if waits else order.shown
        return NamedOrder(
            id=order.id,
            account=order.account,
            side=order.side,
            price=contract.show(order.price) if is_priced(order.price) else None,
            shown=shown,
            hidden=order.remaining - shown,
            trigger=contract.show(order.trigger) if waits and order.trigger is not None else None,
        )

    sides, waiting = (contract.bids, contract.asks), contract.stops.orders()
    bids, asks = ([named(order) for order in islice(side.orders(), most)] for side in sides)
    stops = [named(order, waits=True) for order in waiting[:most]]
    every = len(waiting) + sum(len(level.queue) for side in sides for level in side.levels())
    more = every - len(bids) - len(asks) - len(stops)
    return NamedBook(contract.symbol, contract.phase, bids, asks, stops, more)


def _fair_values(market: Market, message: asked.ReadFairValues) -> list[Price | None]:
    """A cast that starts afresh each day has no value from before the last settlement."""
    contract, cast = market.instrument(message.symbol), message.cast
    values = Values(market, cast, message.seed)
    return [
        None
        if cast.daily and time < market.reference_time
        else Price(round(values.of(contract, time)))
        for time in message.times
    ]
