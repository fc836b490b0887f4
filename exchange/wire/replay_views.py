"""What a replay's socket takes and sends besides the usual frames, and a branch in the API."""

from datetime import datetime, timedelta
from typing import Annotated, Literal

from msgspec import Meta, Struct

from engine.session import MAX_SPEED
from engine.times import Time, to_datetime
from exchange.wire.frames import Frame
from exchange.wire.inputs import PRINTABLE, Input

Instant = Annotated[datetime, Meta(tz=True, description="Such as 2012-05-21T09:30:00+08:00.")]


def time_from(instant: datetime) -> Time:
    return Time((instant - to_datetime(Time(0))) // timedelta(milliseconds=1))


class _Control(Struct, frozen=True, tag_field="type", tag=str.lower, forbid_unknown_fields=True):
    pass


class Seek(_Control, frozen=True):
    at: Instant


class Play(_Control, frozen=True):
    speed: Annotated[int, Meta(ge=1, le=MAX_SPEED)] = 1


class Pause(_Control, frozen=True):
    pass


class Step(_Control, frozen=True):
    to: Literal["change", "fill", "news"] = "change"
    direction: Literal[1, -1] = 1


Control = Seek | Play | Pause | Step


class Position(Frame, tag="replay"):
    """`jumps` counts the seeks and steps. After each, every stream has had a new snapshot.

    `seeking` is how far a long seek has got, in per cent. `exact` is false while this release's
    rules give other events than the stored ones.
    """

    at: str
    start: str
    end: str
    playing: bool
    speed: int
    jumps: int
    seeking: int | None
    exact: bool
    ended: bool
    fault: str | None


class Jumping(Frame, tag="jumping"):
    """The frames from here to the next `replay` are of another moment."""

    at: str


class Landmarks(Frame, tag="landmarks"):
    """The times of the seat's fills and news, without those too close together to be drawn."""

    fills: list[str]
    news: list[str]


class NewSessionBranch(Input, frozen=True):
    at: Instant
    name: Annotated[str, Meta(pattern=PRINTABLE, max_length=100)] = ""


class SessionBranch(Struct, frozen=True):
    """A paused session. A `practice` is its student's alone. `page` is where to go on with it."""

    slug: str
    name: str
    at: str
    practice: bool
    page: str


class PracticeAction(Input, frozen=True):
    action: Literal["resume", "pause", "end"]
