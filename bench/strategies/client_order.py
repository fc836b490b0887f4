"""Keep pace with the expected volume in small resting slices, and take prices only to catch up."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, cancel, limit, take
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import DealerCommand
from engine.events import Event, TaskAssigned, Traded
from engine.lesson.records import Assigned, ClientOrder
from engine.times import MINUTE, SECOND

SLICE = 5
AHEAD = 20 * SECOND  # it rests what will be due this soon
BEHIND = 8  # lots, past which it takes the other side's price
LAST_CALL = 20 * SECOND
PATIENCE = 16 * SECOND
BUSY, TIMES_AS_BUSY = (630 * SECOND, 810 * SECOND), 3  # from the start, as the news says


def third_month(screen: Screen) -> list[str]:
    return screen.symbols("FCPO")[2:3]


def sensible(screen: Screen) -> Looks:
    while True:
        yield [each for assigned in screen.tasks() for each in _work(screen, assigned)]


def _work(screen: Screen, assigned: Assigned) -> Sequence[DealerCommand]:
    task, left = assigned.task, screen.left(assigned)
    assert isinstance(task, ClientOrder)
    row, sign, done = screen.row(task.symbol), task.side.sign, task.quantity - left
    hurry = task.until - screen.now <= LAST_CALL
    late = hurry or _due(screen, assigned, screen.now) - done > BEHIND
    near, far = row.touch(task.side.other), row.touch(task.side)
    if resting := screen.orders(task.symbol, for_clients=True):
        outbid = resting[0].price != near and screen.now - resting[0].placed_at >= PATIENCE
        return cancel(screen, resting) if late or outbid else ()
    if late:
        lots = min(left, 2 * SLICE if hurry else SLICE)
        return take(screen, task.symbol, sign * lots, account=screen.client_account)
    lots = min(_due(screen, assigned, screen.now + AHEAD) - done, SLICE, left)
    if near is None or far is None or lots < min(SLICE - 2, left):
        return ()
    price = near + sign * row.tick * (abs(far - near) > row.tick)
    return limit(screen, task.symbol, sign * lots, price, screen.client_account)


def _due(screen: Screen, assigned: Assigned, time: int) -> int:
    """The lots that should be done by then."""
    task = assigned.task
    assert isinstance(task, ClientOrder)

    def volume(until: int) -> int:
        start, end = (screen.started_at + each for each in BUSY)
        busy = max(min(until, end) - max(assigned.time, start), 0)
        return until - assigned.time + (TIMES_AS_BUSY - 1) * busy

    return round(task.quantity * min(volume(time) / volume(task.until - LAST_CALL), 1))


def in_a_rush(screen: Screen, when_left: int) -> Looks:
    while True:
        yield [
            order
            for each in screen.tasks()
            if isinstance(task := each.task, ClientOrder) and task.until - screen.now <= when_left
            for order in take(
                screen, task.symbol, task.side.sign * screen.left(each), 40, screen.client_account
            )
        ]


def the_funds_doubled_the_volume(events: Sequence[Event]) -> bool:
    """In the second half of the second order, against its first half."""
    second = sorted({each.time for each in events if isinstance(each, TaskAssigned)})[1]
    trades = [each for each in events if isinstance(each, Traded)]
    quiet, busy = (
        sum(each.quantity for each in trades if 0 <= each.time - start < 3 * MINUTE)
        for start in (second, second + 3 * MINUTE)
    )
    return busy >= 2 * quiet > 0


STUDY = Study(
    sensible,
    third_month,
    lots=2,
    shows="the busy spell has at least twice the volume",
    happened=the_funds_doubled_the_volume,
    exploits={
        "all at once": partial(in_a_rush, when_left=6 * MINUTE),
        "all at the end": partial(in_a_rush, when_left=LAST_CALL),
    },
)
