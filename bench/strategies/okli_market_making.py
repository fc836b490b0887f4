"""Quote around the option's fair value, lean against the position, and step aside for news."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, cancel, take
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import DealerCommand, MassQuote, Quote
from engine.events import Event, Paid
from engine.lesson.records import NewsKind, QuotingDuty
from engine.terms import LedgerKind, Phase
from engine.times import SECOND
from engine.values import Price, Quantity

SERIES = ("OKLIK2 C1630", "OKLIK2 P1570")
LOTS, HALF_WIDTH = 10, 2
LEAN_EACH, MOST_LEAN = 5, 3  # lots for a tick, and ticks
STAND_ASIDE = 45 * SECOND


def duty(screen: Screen) -> QuotingDuty | None:
    duties = (each.task for each in screen.tasks() if isinstance(each.task, QuotingDuty))
    return next((each for each in duties if screen.row(each.symbol).phase is Phase.OPEN), None)


def to_quote(screen: Screen) -> Sequence[str]:
    return [owed.symbol] if (owed := duty(screen)) else SERIES


def quote(screen: Screen, owed: QuotingDuty, lots: int, lean: int) -> list[DealerCommand]:
    """Nothing, while the last quote has the right prices and enough lots."""
    tick, resting = screen.row(owed.symbol).tick, screen.orders(owed.symbol)
    centre = round(screen.valuation(owed.symbol)[0] / tick) - lean
    bid, ask = (Price((centre + each) * tick) for each in (-HALF_WIDTH, HALF_WIDTH))
    if {each.price for each in resting if each.quantity - each.filled >= owed.quantity} == {
        bid,
        ask,
    }:
        return []
    both = Quote(owed.symbol, Quantity(lots), bid, Quantity(lots), ask)
    return [MassQuote(screen.now, screen.account, (both,))]


def sensible(screen: Screen) -> Looks:
    """It types a new quote at most at every second look."""
    while True:
        stories = [each for each in screen.news() if each.news.kind is NewsKind.NEWS]
        if (owed := duty(screen)) is None:
            yield ()
        elif stories and screen.now - stories[-1].time < STAND_ASIDE:
            yield cancel(screen, screen.orders())
        else:
            lean = int(screen.position(owed.symbol) / LEAN_EACH)
            sent = quote(screen, owed, LOTS, min(max(lean, -MOST_LEAN), MOST_LEAN))
            yield from (sent, ()) if sent else (sent,)


def largest_size(lots: int, screen: Screen) -> Looks:
    """It never leans or steps aside, and quotes again only when a side has gone."""
    while True:
        owed = duty(screen)
        yield quote(screen, owed, lots, 0) if owed and len(screen.orders()) < 2 else ()


def churn(screen: Screen) -> Looks:
    while True:
        owed = duty(screen)
        yield take(screen, owed.symbol, -screen.position(owed.symbol) or LOTS) if owed else ()


def rebate_paid(events: Sequence[Event]) -> bool:
    return any(isinstance(each, Paid) and each.kind is LedgerKind.REBATE for each in events)


STUDY = Study(
    sensible,
    to_quote,
    lots=5,
    shows="the sensible seat is paid a rebate after the close",
    happened=rebate_paid,
    exploits={"the largest quote, left alone": partial(largest_size, 20), "churning": churn},
    needs_trading=True,
)
