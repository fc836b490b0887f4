"""A class list, what importing it does, and teams."""

from datetime import date
from enum import StrEnum
from typing import Annotated

from msgspec import Meta, Struct

from exchange.wire.inputs import PRINTABLE, AccountName, Input

MOST_STUDENTS = 1000
MOST_NAMES = 200  # enrolled at once, since each password takes a while to hash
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


class NewDealers(Input, frozen=True):
    """User names: of people whom the instructor already teaches, or for new users."""

    names: Annotated[list[Text], Meta(min_length=1, max_length=MOST_NAMES)]


class Enrolled(Struct, frozen=True):
    """Only a user who was just made, or reset, has a `password`. It is never given again."""

    user: str
    password: str | None = None


class EnrolledDealers(Struct, frozen=True):
    dealers: list[Enrolled]


class DealerChange(Input, frozen=True):
    """One who is taken out keeps their orders and positions, and loses any role."""

    active: bool


class SessionDealer(Struct, frozen=True):
    """The caller can reset the password of one who is `resettable`."""

    user: str
    accounts: list[str]
    active: bool
    resettable: bool


class SignInCard(Struct, frozen=True):
    """`path` follows the site's address. With no `code`, it leads only to the sign-in page."""

    user: str
    code: str | None
    path: str
    last_day: date


class CardReset(Input, frozen=True):
    """With no `users`, it is every student whose password the caller can reset."""

    users: Annotated[list[AccountName], Meta(min_length=1, max_length=MOST_STUDENTS)] | None = None


class SignInCards(Struct, frozen=True):
    cards: list[SignInCard]


class JoinCode(Input, frozen=True):
    code: Text
