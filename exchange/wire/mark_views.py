"""Marks and conduct flags as the API gives them. Marks are numbers, and money is ringgit."""

from typing import Literal

from msgspec import Struct

from engine.conduct.flags import Act, Conduct
from engine.scoring.weights import Measure
from engine.terms import Side


class MeasureMark(Struct, frozen=True):
    """`figure` is in the unit of the measure's scale: ringgit, ticks, per cent or points."""

    measure: Measure
    figure: float | None
    marks: float
    out_of: float


class SeatStanding(Struct, frozen=True):
    """`total` is out of 100, or null if the session has no marks. `flags` are those that stand.

    An `absent` seat has sent no command. `market` is its team's session, on a class's leaderboard.
    """

    rank: int
    seat: str
    user: str
    name: str
    team: str
    total: float | None
    profit: str
    drawdown: str
    points: float
    flags: int
    measures: list[MeasureMark]
    absent: bool
    market: str = ""


class TeamStanding(Struct, frozen=True):
    """`total` and `profit` are the means of its members', without the absent."""

    rank: int
    team: str
    seats: list[str]
    total: float | None
    profit: str


class Leaderboard(Struct, frozen=True):
    """With no `measures`, it is ranked by profit. It is `final` once the session has ended."""

    final: bool
    measures: list[Measure]
    seats: list[SeatStanding]
    teams: list[TeamStanding]


class FlagEvidence(Struct, frozen=True):
    time: str
    act: Act
    account: str
    side: Side
    quantity: int
    price: str
    order_id: int
    trade_id: int | None


class ConductFlag(Struct, frozen=True):
    """`reason` is the instructor's, for dismissing it. `market` is as on a leaderboard."""

    id: str
    kind: Conduct
    seat: str
    time: str
    symbol: str
    sentence: str
    points: float
    evidence: list[FlagEvidence]
    dismissed: bool
    reason: str
    market: str = ""


class ExplainedMark(MeasureMark, frozen=True):
    why: str


class SeatBreach(Struct, frozen=True):
    time: str
    kind: str
    points: float
    sentence: str


class TaskOutcome(Struct, frozen=True):
    id: int
    time: str
    kind: Literal["client-order", "tender", "exposure", "quoting-duty"]
    asked: str
    outcome: str


class MarkedFill(Struct, frozen=True):
    """An opening position's `price` is what it was worth when given, which profit counts from."""

    time: str
    account: str
    symbol: str
    side: Side
    quantity: int
    price: str
    for_clients: bool
    origin: Literal["order", "tender", "opening"]


class TimedValue(Struct, frozen=True):
    time: str
    value: str


class PricePath(Struct, frozen=True):
    symbol: str
    prices: list[TimedValue]


class SeatReport(Struct, frozen=True):
    """`fills` has the first 1,000 of `fill_count`. `breaches` include the flags that stand."""

    standing: SeatStanding
    out_of_seats: int
    team: TeamStanding | None
    final: bool
    started_at: str
    until: str
    measures: list[ExplainedMark]
    tasks: list[TaskOutcome]
    breaches: list[SeatBreach]
    flags: list[ConductFlag]
    equity: list[TimedValue]
    paths: list[PricePath]
    fills: list[MarkedFill]
    fill_count: int


class HeatRow(Struct, frozen=True):
    """A result is the total, or with no marks the profit. It is null for a heat not taken.

    `mean` and `best` are of the heats that have ended, and null if the student took none of them.
    """

    user: str
    name: str
    results: list[float | None]
    mean: float | None
    best: float | None


class HeatTable(Struct, frozen=True):
    """`heats` are sessions' slugs, the oldest first. `marked` is false if results are profits."""

    heats: list[str]
    marked: bool
    rows: list[HeatRow]
