"""Random paths that can be read at any moment, with no history.

They use only the arithmetic that IEEE 754 fixes to the last bit, so every machine agrees.
"""

from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate
from math import sqrt

from engine.bots.dice import normal, uniform
from engine.times import DAY, HOUR, SECOND

# The walk's clock runs from 08:00 to 19:00, a tenth as fast at night, and not at the weekend.
DAWN, DUSK, NIGHT_SLOWER = 8 * HOUR, 19 * HOUR, 10
WALK_DAY = DUSK - DAWN + (DAY - DUSK + DAWN) // NIGHT_SLOWER
YEAR = 252 * WALK_DAY // SECOND
_FROM_MONDAY = 3 * DAY  # 1970 began on a Thursday
_MINUTES_A_BLOCK = 240


def clock(time: int) -> int:
    """In seconds."""
    weeks, into = divmod(time + _FROM_MONDAY, 7 * DAY)
    days, into = divmod(min(into, 5 * DAY), DAY)
    daytime = min(max(into - DAWN, 0), DUSK - DAWN)
    return ((5 * weeks + days) * WALK_DAY + daytime + (into - daytime) // NIGHT_SLOWER) // SECOND


@lru_cache(maxsize=8192)
def brownian(key: str, seconds: int) -> float:
    """Its variance is `seconds`. A point is drawn between two rounder ones, as Lévy built it."""
    if seconds <= 1:
        return normal(key, 1) if seconds == 1 else 0.0
    step = seconds & -seconds
    if step == seconds:
        known = brownian(key, seconds // 2)
    else:
        known = (brownian(key, seconds - step) + brownian(key, seconds + step)) / 2
    return known + sqrt(step / 2) * normal(key, seconds)


def jumps(key: str, an_hour: float, seconds: int) -> float:
    """The sum of the jumps so far, each of about 1 up or down."""
    total = 0.0
    for block in range(seconds // (60 * _MINUTES_A_BLOCK) + 1):
        times, sums = _jumps_in(key, an_hour, block)
        total += sums[bisect_right(times, seconds)]
    return total


@lru_cache(maxsize=8192)
def _jumps_in(key: str, an_hour: float, block: int) -> tuple[list[int], list[float]]:
    minutes = range(block * _MINUTES_A_BLOCK, (block + 1) * _MINUTES_A_BLOCK)
    chosen = [each for each in minutes if 60 * uniform(f"{key}:jump", each) < an_hour]
    times = [60 * each + 1 + int(59 * uniform(f"{key}:when", each)) for each in chosen]
    return times, list(accumulate((normal(f"{key}:size", each) for each in chosen), initial=0.0))


def sway(key: str, since: int, period: int) -> float:
    """It starts at 0, stays about 1 from there, and forgets where it was within a period."""
    number, into = divmod(max(since, 0), period)
    start, end = _knots(key, number)
    return start + (end - start) * into / period


@lru_cache(maxsize=4096)
def _knots(key: str, number: int) -> tuple[float, float]:
    return normal(key, number) if number else 0.0, normal(key, number + 1)


def grown(move: float) -> float:
    """e to that power, which `math.exp` may round differently on another machine."""
    part = min(max(move, -10), 10) / 64
    factor = (2 + part) / (2 - part)
    for _ in range(6):
        factor *= factor
    return factor
