"""A class list, what importing it does, and teams."""

from enum import StrEnum
from typing import Annotated

from msgspec import Meta, Struct

from exchange.wire.inputs import PRINTABLE, AccountName, Input

MOST_STUDENTS = 1000
MOST_TEAMS = 200
LONGEST_CELL = 300

Text = Annotated[str, Meta(max_length=LONGEST_CELL, pattern=PRINTABLE)]


class Student(Input, frozen=True):
    """Any one of the first four is enough. What is empty is left as it is."""

    name: Text = ""
    student_id: Text = ""
    email: Text = ""
    user: Text = ""
    team: Text = ""
    role: Text = ""


class RosterImport(Input, frozen=True):
    """With `preview`, nothing is stored."""

    students: Annotated[list[Student], Meta(min_length=1, max_length=MOST_STUDENTS)]
    preview: bool = False


class RosterOutcome(StrEnum):
    NEW = "new"
    EXISTING = "existing"
    HERE = "here"
    SKIPPED = "skipped"


class RosterLine(Struct, frozen=True):
    """`existing` is a student of the instructor's who joins this session."""

    outcome: RosterOutcome
    user: str | None
    detail: str


class RosterResult(Struct, frozen=True):
    """A line for each student that was sent, in order."""

    stored: bool
    lines: list[RosterLine]


class RosterSeat(Struct, frozen=True):
    seat: str
    user: str
    name: str
    student_id: str
    email: str
    team: str
    role: str
    active: bool
    has_password: bool


class Placing(Input, frozen=True):
    """What is left out stays as it is. An empty `team` is none."""

    seat: AccountName
    team: Text | None = None
    role: Text | None = None


class Placings(Input, frozen=True):
    seats: Annotated[list[Placing], Meta(max_length=MOST_STUDENTS)]


class TeamDeal(Input, frozen=True):
    teams: Annotated[int, Meta(ge=1, le=MOST_TEAMS)]


class RosterSeats(Struct, frozen=True):
    seats: list[RosterSeat]
