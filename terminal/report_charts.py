"""A report's charts, laid out for a template to draw as SVG, which prints and needs no script.

Places are percentages, so a chart takes any width and its text keeps its size.
"""

from collections.abc import Sequence
from datetime import datetime

from msgspec import Struct

from engine.times import MALAYSIA
from exchange.reports.levels import levels_between
from exchange.wire.mark_views import MarkedFill, SeatReport, TimedValue

TIMES = 4
MARGIN = 0.08  # of the range, above and below
HOUR, DAY = 3600, 86_400  # seconds


class Label(Struct, frozen=True):
    at: str
    text: str


class Marker(Struct, frozen=True):
    x: str
    y: str
    fill: MarkedFill


class Chart(Struct, frozen=True):
    name: str
    line: str
    levels: list[Label]
    times: list[Label]
    markers: list[Marker]


def equity_chart(report: SeatReport) -> Chart:
    return _chart("", report, report.equity, [], least_range=10)


def price_charts(report: SeatReport) -> list[Chart]:
    charts = []
    for path in report.paths:
        fills = [each for each in report.fills if each.symbol == path.symbol]
        if path.prices or fills:
            price = float(path.prices[0].value if path.prices else fills[0].price)
            charts.append(_chart(path.symbol, report, path.prices, fills, max(price / 500, 0.01)))
    return charts


def _chart(
    name: str,
    report: SeatReport,
    points: Sequence[TimedValue],
    fills: Sequence[MarkedFill],
    least_range: float,
) -> Chart:
    start = _seconds(report.started_at)
    span = max(_seconds(report.until) - start, 1)
    values = [float(each.value) for each in points] + [float(each.price) for each in fills]
    height = max(max(values) - min(values), least_range) * (1 + 2 * MARGIN)
    top = (max(values) + min(values) + height) / 2

    def x(time: str) -> str:
        return f"{100 * (_seconds(time) - start) / span:.2f}"

    def y(value: str | float) -> str:
        return f"{100 * (top - float(value)) / height:.2f}"

    return Chart(
        name,
        " ".join(f"{x(each.time)},{y(each.value)}" for each in points),
        [Label(y(level), text) for level, text in levels_between(top - height, top)],
        [
            Label(f"{100 * n / TIMES:g}", _time(start + span * n / TIMES, span))
            for n in range(TIMES + 1)
        ],
        [Marker(x(each.time), y(each.price), each) for each in fills],
    )


def _seconds(time: str) -> float:
    return datetime.fromisoformat(time).timestamp()


def _time(seconds: float, span: float) -> str:
    shape = "%d/%m %H:%M" if span > DAY / 2 else "%H:%M" if span >= HOUR else "%H:%M:%S"
    return datetime.fromtimestamp(seconds, MALAYSIA).strftime(shape)
