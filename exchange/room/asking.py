"""The control room's questions for the host. A long one is put in parts, with dealers between."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from engine.blotter import Rejections
from engine.bots.cast import Cast
from engine.lesson.records import Lesson
from engine.times import Time
from engine.values import Price
from exchange import gateway, queries
from exchange.host import room_messages as asked
from exchange.wire.funds_views import Funds
from exchange.wire.room_views import NamedBook

T = TypeVar("T")

ACCOUNTS_AT_ONCE = 25
TIMES_AT_ONCE = 10


def outline(session_id: int) -> asked.Outline:
    return _ask(session_id, asked.ReadOutline(), asked.Outline)


def lesson(session_id: int) -> Lesson:
    return _ask(session_id, asked.ReadLesson(), Lesson)


def rejections(session_id: int) -> dict[str, Rejections]:
    """By sender."""
    return _ask(session_id, asked.ReadRejections(), dict)


def cast(session_id: int) -> Cast:
    return _ask(session_id, asked.ReadCast(), Cast)


def named_book(session_id: int, symbol: str, most: int) -> NamedBook:
    return _ask(session_id, asked.ReadNamedBook(symbol, most), NamedBook)


def funds(session_id: int, accounts: Sequence[str]) -> dict[str, Funds]:
    parts = (queries.funds(session_id, part) for part in _parts(accounts, ACCOUNTS_AT_ONCE))
    return {each.account: each for part in parts for each in part}


def fair_values(
    session_id: int, symbol: str, cast: Cast, seed: int, times: Sequence[Time]
) -> dict[Time, Price | None]:
    found: dict[Time, Price | None] = {}
    for part in _parts(times, TIMES_AT_ONCE):
        values = _ask(session_id, asked.ReadFairValues(symbol, cast, seed, part), list)
        found |= zip(part, values, strict=True)
    return found


def _parts(items: Sequence[T], size: int) -> Iterator[tuple[T, ...]]:
    return (tuple(items[start : start + size]) for start in range(0, len(items), size))


def _ask(session_id: int, message: asked.RoomRead | asked.ReadCast, shape: type[T]) -> T:
    answer = gateway.wait(gateway.post(session_id, message))
    assert isinstance(answer, shape)
    return answer
