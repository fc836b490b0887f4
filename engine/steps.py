"""The boundaries of a market's day. The clock passes one only by that step's command."""

from enum import StrEnum

from msgspec import Struct

from engine.times import Time


class StepKind(StrEnum):
    TIMETABLE = "timetable"
    INCENTIVE = "incentive"
    SETTLEMENT = "settlement"
    NEW_DAY = "new-day"


class Step(Struct, frozen=True):
    time: Time
    kind: StepKind
