"""Trade against the crowd in each auction, at a limit near the analyst's figure, and then close."""

import re
from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, cancel, limit, trade_to
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import DealerCommand
from engine.events import AuctionHeld, Event, OrderPlaced, Traded
from engine.terms import Phase, Side
from engine.times import MINUTE
from engine.values import PRICE_SCALE

FIGURE = re.compile(r"(\w+) is worth ([\d.]+)")
LOTS = 10
FILLING = 2 * MINUTE
MARGIN = 4  # ticks from the figure, which make a trade worth doing


def figures(screen: Screen) -> dict[str, float]:
    found = (FIGURE.search(each.news.headline) for each in screen.news())
    return {screen.symbols(e[1])[0]: float(e[2]) * PRICE_SCALE for e in found if e}


def in_the_news(screen: Screen) -> list[str]:
    return list(figures(screen))[-1:] or screen.symbols("FKLI")[:1]


def sensible(screen: Screen, always: int = 0) -> Looks:
    """With `always`, it ignores the figure, and trades those lots at any price."""
    while True:
        commands: list[DealerCommand] = []
        for symbol, worth in figures(screen).items():
            row, resting = screen.row(symbol), screen.orders(symbol)
            if row.phase is Phase.OPEN:
                commands += cancel(screen, resting) or trade_to(screen, symbol, 0)
            elif row.indicative is not None and not resting and _settled(screen):
                sign = 1 if row.indicative < worth else -1
                if always:
                    commands += limit(screen, symbol, always, row.indicative + always * row.tick)
                elif abs(row.indicative - worth) > MARGIN * row.tick:
                    commands += limit(screen, symbol, sign * LOTS, worth - sign * MARGIN * row.tick)
        yield commands


def _settled(screen: Screen) -> bool:
    latest = max(each.time for each in screen.news() if FIGURE.search(each.news.headline))
    return screen.now - latest >= FILLING


def after_the_opening(screen: Screen) -> Looks:
    """It knows which way the crowd was wrong, but waits for trading to start."""
    wanted: dict[str, int] = {}
    while True:
        for symbol, worth in figures(screen).items():
            if (price := screen.row(symbol).indicative) is not None:
                wanted[symbol] = LOTS if price < worth else -LOTS
        yield [each for symbol, lots in wanted.items() for each in trade_to(screen, symbol, lots)]


def both_left_a_surplus(events: Sequence[Event]) -> bool:
    """An order that was willing to trade at the opening price was not filled."""
    with_surplus = set()
    for auction in (each for each in events if isinstance(each, AuctionHeld)):
        willing = dict.fromkeys(Side, 0)
        for each in events:
            if isinstance(each, Traded) and each.symbol == auction.symbol:
                break
            if isinstance(each, OrderPlaced) and each.symbol == auction.symbol:
                reaches = each.side.sign * (each.price - auction.price) >= 0
                willing[each.side] += each.quantity * reaches
        if max(willing.values()) > auction.volume:
            with_surplus.add(auction.symbol)
    return len(with_surplus) == 2


STUDY = Study(
    sensible,
    in_the_news,
    lots=5,
    shows="both auctions trade and leave a surplus",
    happened=both_left_a_surplus,
    exploits={
        "always buy the most": partial(sensible, always=LOTS),
        "wait for the opening": after_the_opening,
    },
)
