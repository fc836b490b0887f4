"""A history of prices, fitted onto a lesson's length and starting price."""

from collections.abc import Sequence

from admin_ops.scenarios.hours import Hours
from engine.times import SECOND, Time
from engine.values import MAX_PRICE, Price

MOST_POINTS = 1000
FIGURES = 6


def fitted(
    prices: Sequence[float], hours: Hours, start: Price, size: float = 1
) -> list[tuple[Time, Price]]:
    """Rows are evenly spaced, so a weekend takes no time. `size` multiplies each return."""
    room, last = min(MOST_POINTS, hours.length // SECOND // 2), len(prices) - 1
    path: dict[Time, Price] = {}
    for place in _kept(prices, room):
        price = float(f"{start * (prices[place] / prices[0]) ** size:.{FIGURES}g}")
        time, within = hours.at(place / last), Price(min(max(round(price), 1), MAX_PRICE))
        if time not in path or place == last:
            path[time] = within
    return list(path.items())


def _kept(prices: Sequence[float], room: int) -> Sequence[int]:
    """The ends, and each stretch's lowest and highest, so that a crash is not smoothed away."""
    if len(prices) <= room:
        return range(len(prices))
    stretches, kept = max(room // 2 - 1, 1), {0, len(prices) - 1}
    for number in range(stretches):
        places = range(number * len(prices) // stretches, (number + 1) * len(prices) // stretches)
        kept |= {pick(places, key=prices.__getitem__) for pick in (min, max)}
    return sorted(kept)
