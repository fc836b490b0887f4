"""Quote around the others' middle, lean against the position, and step aside for the figures."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, cancel, limit, trade_to
from bench.seat.reading import meaning
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import AmendOrder, DealerCommand
from engine.events import Event, Traded, ValueShocked
from engine.terms import Side
from engine.times import SECOND
from engine.values import Price

SHOWN, DUTY, MOST = 8, 3, 20  # lots
WIDTH = 5  # ticks
LOTS_A_TICK, MOST_LEAN = 4, 2
AWAY_FOR = 50 * SECOND


def front_month(screen: Screen) -> list[str]:
    return screen.symbols("FKLI")[:1]


def make_market(screen: Screen, heeds_news: bool = True, shown: int = SHOWN) -> Looks:
    [symbol] = front_month(screen)
    while True:
        warned = any(
            meaning(each, {"are due": 1}) and screen.now - each.time < AWAY_FOR
            for each in screen.news()
        )
        if warned and heeds_news:
            yield [*cancel(screen, screen.orders(symbol)), *trade_to(screen, symbol, 0, 4)]
        else:
            yield _requote(screen, symbol, shown)


def _requote(screen: Screen, symbol: str, shown: int) -> Sequence[DealerCommand]:
    """It leaves its prices alone until they are more than a tick out."""
    bid, ask = (_others_best(screen, symbol, side) for side in Side)
    if bid is None or ask is None:
        return ()
    tick, held = screen.row(symbol).tick, screen.position(symbol)
    lean = min(max(held / LOTS_A_TICK, -MOST_LEAN), MOST_LEAN)
    wanted = round((bid + ask) / 2 / tick - lean - WIDTH / 2) * tick
    resting = {each.side: each for each in screen.orders(symbol)}
    was = next((e.price - WIDTH * tick * (e.side is Side.SELL) for e in resting.values()), wanted)
    wanted = was if abs(wanted - was) <= tick else wanted
    commands: list[DealerCommand] = []
    # The side that draws back goes first, so that the other can't reach it.
    for side in (Side.SELL, Side.BUY) if wanted > was else (Side.BUY, Side.SELL):
        price = Price(wanted + WIDTH * tick * (side is Side.SELL))
        lots = max(min(shown, MOST - side.sign * held), 0)
        if (order := resting.get(side)) is None:
            commands += limit(screen, symbol, side.sign * lots, price)
        elif order.quantity - order.filled <= min(DUTY, lots - 1):
            commands += cancel(screen, [order])
            commands += limit(screen, symbol, side.sign * lots, price)
        elif order.price != price:
            commands.append(AmendOrder(screen.now, screen.account, order.id, price=price))
    return commands


def _others_best(screen: Screen, symbol: str, side: Side) -> Price | None:
    own = {e.price: e.quantity - e.filled for e in screen.orders(symbol) if e.side is side}
    levels = screen.depth(symbol, side)
    return next((price for price, lots in levels if lots > own.get(price, 0)), None)


def quote_and_forget(screen: Screen) -> Looks:
    """The largest size, moved only when a side has gone."""
    [symbol] = front_month(screen)
    while True:
        yield _requote(screen, symbol, MOST) if len(screen.orders(symbol)) < 2 else ()


def the_informed_traded_first(events: Sequence[Event]) -> bool:
    """On the right side, between each warning and its move."""
    trades = [each for each in events if isinstance(each, Traded)]
    return all(
        any(
            "informed" in (trade.buyer if each.shock.percent > 0 else trade.seller)
            and 0 <= trade.time - each.time <= each.shock.after
            for trade in trades
        )
        for each in events
        if isinstance(each, ValueShocked)
    )


STUDY = Study(
    make_market,
    front_month,
    lots=SHOWN,
    shows="an informed trader deals ahead of all three announcements",
    happened=the_informed_traded_first,
    exploits={
        "quote through the news": partial(make_market, heeds_news=False),
        "quote the most and forget": quote_and_forget,
    },
)
