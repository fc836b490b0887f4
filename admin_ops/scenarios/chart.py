"""A fair value through a lesson, laid out in percentages for a template to draw as SVG."""

from collections.abc import Sequence

from msgspec import Struct

from admin_ops.scenarios.hours import Hours
from engine.times import Time
from engine.values import PRICE_SCALE, Price
from exchange.reports.levels import levels_between

TIMES = 4
MARGIN = 0.1  # of the range, above and below
LEAST_RANGE = 0.002  # of the price


class Chart(Struct, frozen=True):
    """Each level, time and mark is a place and its text."""

    line: str
    levels: list[tuple[str, str]]
    times: list[tuple[str, str]]
    marks: list[tuple[str, str, str]]


def chart_of(
    hours: Hours, path: Sequence[tuple[Time, Price]], marks: Sequence[tuple[Time, str]] = ()
) -> Chart:
    """The path has a point at each mark."""
    prices = {time: price / PRICE_SCALE for time, price in path}
    low, high = min(prices.values()), max(prices.values())
    height = max(high - low, high * LEAST_RANGE) * (1 + 2 * MARGIN)
    top = (high + low + height) / 2

    def x(time: Time) -> str:
        return f"{100 * hours.share(time):.2f}"

    def y(price: float) -> str:
        return f"{100 * (top - price) / height:.2f}"

    return Chart(
        " ".join(f"{x(time)},{y(price)}" for time, price in prices.items()),
        [(y(level), text) for level, text in levels_between(top - height, top)],
        [(f"{100 * n / TIMES:g}", hours.clock(hours.at(n / TIMES))) for n in range(TIMES + 1)],
        [(x(time), y(prices[time]), text) for time, text in marks],
    )
