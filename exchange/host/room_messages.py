"""What the control room asks a host. The answers hold a lesson's secrets."""

from msgspec import Struct

from engine.bots.cast import Cast
from engine.terms import Phase
from engine.times import Time


class ReadOutline(Struct, frozen=True):
    pass


class ReadLesson(Struct, frozen=True):
    pass


class ReadRejections(Struct, frozen=True):
    pass


class ReadNamedBook(Struct, frozen=True):
    """At most so many bids, offers and stops."""

    symbol: str
    most: int


class ReadExposed(Struct, frozen=True):
    """For a risk officer, so it holds no secret of the lesson."""

    accounts: tuple[str, ...]


class ReadCast(Struct, frozen=True):
    """The cast that the bots are following."""


class ReadFairValues(Struct, frozen=True):
    symbol: str
    cast: Cast
    seed: int
    times: tuple[Time, ...]


class Outline(Struct, frozen=True):
    """The `symbols` that have orders or trades come first. `news` counts its items, and
    `requests` those that wait for the operator.
    """

    phases: list[Phase]
    symbols: list[str]
    underlyings: list[str]
    news: int
    revision: str
    requests: int


RoomRead = ReadOutline | ReadLesson | ReadRejections | ReadNamedBook | ReadFairValues | ReadExposed
