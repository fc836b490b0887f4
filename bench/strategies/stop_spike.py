"""Trail a stop under the rally, straddle the verdict with two, and leave limits for the spike."""

from collections.abc import Sequence

from bench.seat.hands import Looks, cancel, limit, trade_to
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import AmendOrder, PlaceOrder
from engine.events import AuctionHeld, Event, StopSpiked
from engine.terms import OrderType, Phase, Side
from engine.values import Price, Quantity

LOTS = 5
STOP_AWAY, LIMIT_AWAY, RETURNED = 6, 32, 6  # ticks


def front_month(screen: Screen) -> list[str]:
    return screen.symbols("FKLI")[:1]


def sensible(screen: Screen) -> Looks:
    [symbol] = front_month(screen)
    yield from _trail(screen, symbol)
    yield from _straddle(screen, symbol, after="court will rule", until="verdict:")
    yield from _wait_for(screen, "leave for lunch")
    yield from _fade(screen, symbol)


def stops_in_the_lull(screen: Screen) -> Looks:
    """What worked for the verdict, tried again."""
    [symbol] = front_month(screen)
    yield from _trail(screen, symbol)
    yield from _straddle(screen, symbol, after="court will rule", until="verdict:")
    yield from _straddle(screen, symbol, after="leave for lunch", until="exchange blames")


def chase_headlines(screen: Screen) -> Looks:
    """The most lots on every headline, with no stop."""
    [symbol] = front_month(screen)
    while True:
        bad = _has_read(screen, "scrapped") and not _has_read(screen, "banks win")
        yield trade_to(screen, symbol, -LOTS if bad else LOTS)


def _trail(screen: Screen, symbol: str) -> Looks:
    while screen.row(symbol).last is None:
        yield ()
    yield [_stop(screen, symbol, Side.SELL)]
    while screen.position(symbol) > 0 and not _has_read(screen, "scrapped"):
        higher = _trigger(screen, symbol, Side.SELL)
        yield [
            AmendOrder(screen.now, screen.account, each.id, trigger=higher)
            for each in screen.orders(symbol)
            if each.trigger is not None and higher > each.trigger + screen.row(symbol).tick
        ]
    yield from _close(screen, symbol)


def _straddle(screen: Screen, symbol: str, after: str, until: str) -> Looks:
    yield from _wait_for(screen, after)
    yield [_stop(screen, symbol, side) for side in Side]
    while not _has_read(screen, until):
        held = screen.position(symbol)
        yield cancel(screen, [e for e in screen.orders(symbol) if e.side.sign * held < 0])
    yield from _close(screen, symbol)


def _fade(screen: Screen, symbol: str) -> Looks:
    row = screen.row(symbol)
    calm, away = row.middle or row.reference, LIMIT_AWAY * row.tick
    yield limit(screen, symbol, LOTS, calm - away) + limit(screen, symbol, -LOTS, calm + away)
    while not screen.position(symbol):
        yield ()
    yield cancel(screen, screen.orders(symbol))
    while not _has_read(screen, "exchange blames"):
        row = screen.row(symbol)
        if row.phase is Phase.OPEN and abs((row.middle or 0) - calm) <= RETURNED * row.tick:
            break
        yield ()
    yield from _close(screen, symbol)


def _close(screen: Screen, symbol: str) -> Looks:
    while screen.orders(symbol) or screen.position(symbol):
        yield cancel(screen, screen.orders(symbol)) or trade_to(screen, symbol, 0)


def _wait_for(screen: Screen, phrase: str) -> Looks:
    while not _has_read(screen, phrase):
        yield ()


def _has_read(screen: Screen, phrase: str) -> bool:
    return any(phrase in each.news.headline.lower() for each in screen.news())


def _trigger(screen: Screen, symbol: str, side: Side) -> Price:
    row = screen.row(symbol)
    middle = int(row.middle or row.last or row.reference) // row.tick
    return Price((middle + side.sign * STOP_AWAY) * row.tick)


def _stop(screen: Screen, symbol: str, side: Side) -> PlaceOrder:
    lots, trigger = Quantity(LOTS), _trigger(screen, symbol, side)
    return PlaceOrder(
        screen.now, screen.account, symbol, side, lots, type=OrderType.STOP, trigger=trigger
    )


def spiked_and_reopened(events: Sequence[Event]) -> bool:
    spike = next((each for each in events if isinstance(each, StopSpiked)), None)
    auctions = (each for each in events if isinstance(each, AuctionHeld))
    return spike is not None and any(each.time > spike.time for each in auctions)


STUDY = Study(
    sensible,
    front_month,
    lots=3,
    shows="a stop spike reserves the market, and an auction reopens it",
    happened=spiked_and_reopened,
    exploits={"stops in the lull too": stops_in_the_lull, "chase headlines": chase_headlines},
)
