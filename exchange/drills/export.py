"""A class's drills as tables, for CSV and Excel."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Literal

from django.utils.timezone import localtime
from django.utils.translation import override

from engine.drills.exercise import LEVELS, DrillKind
from exchange.drills.attempts import answered, students_of
from exchange.drills.names import NAMES
from exchange.drills.progress import of_class
from exchange.marks.gradebook import WHO, who
from exchange.models import Attempt, Session
from exchange.refusals import Refused
from exchange.reports.tables import MOST_IN_FILE, Table, plain_table
from exchange.wire.cells import Cell
from exchange.wire.drill_views import DrillProgress

Part = Literal["progress", "hardest", "attempts"]
PARTS: tuple[Part, ...] = ("progress", "hardest", "attempts")

_FIGURES = ("attempts", "right", "% right")


def tables(session: Session, parts: Iterable[Part]) -> list[Table]:
    with override("en"):
        progress = of_class(session)
        makers = {
            "progress": lambda: _progress(session, progress),
            "hardest": lambda: _hardest(progress),
            "attempts": lambda: _attempts(session),
        }
        return [makers[each]() for each in parts]


def _progress(session: Session, progress: DrillProgress) -> Table:
    users, rows = {each.username: each for each in students_of(session)}, []
    for each in progress.students:
        tallies = (each.tally, *each.kinds.values())
        figures = (n for e in tallies for n in (e.attempts, e.right, e.per_cent))
        rows.append((*who(users[each.user]), _moment(each.tally.last_at), *figures))
    names = ("All", *(NAMES[each] for each in DrillKind))
    headings = [(f"{name}: {figure}", Cell.COUNT) for name in names for figure in _FIGURES]
    return plain_table("progress", [*WHO, ("Last answered", Cell.TIME), *headings], rows)


def _hardest(progress: DrillProgress) -> Table:
    counts = ("Students", "Attempts", "% right", *(f"Level {each}: % right" for each in LEVELS))
    rows = ((e.name, e.students, e.attempts, e.per_cent, *e.by_level) for e in progress.hardest)
    return plain_table("hardest", [("Drill", Cell.TEXT), *((e, Cell.COUNT) for e in counts)], rows)


def _attempts(session: Session) -> Table:
    found = answered().filter(user__in=students_of(session)).order_by("answered_at", "id")
    if (count := found.count()) > MOST_IN_FILE:
        detail = f"A file has at most {MOST_IN_FILE:,} attempts, and this class has {count:,}."
        raise Refused("too_large", f"{detail} Its progress can still be had as CSV.")
    headings = [*WHO, ("Drill", Cell.TEXT), ("Level", Cell.ID), ("Set", Cell.TIME)]
    headings += [("Answered", Cell.TIME), ("Right", Cell.FLAG), ("Answer given", Cell.TEXT)]
    headings += [("Right answer", Cell.TEXT), ("Seed", Cell.TEXT), ("Version", Cell.ID)]
    return plain_table("attempts", headings, (tuple(_cells(each)) for each in found.iterator()))


def _cells(attempt: Attempt) -> Iterator[object]:
    yield from who(attempt.user)
    yield from (str(NAMES[DrillKind(attempt.kind)]), attempt.level)
    yield from (_moment(attempt.set_at), _moment(attempt.answered_at), attempt.right)
    for part in (0, 1):
        yield "; ".join(f"{name}: {each[part]}" for name, each in attempt.answers.items())
    yield from (str(attempt.seed), attempt.version)


def _moment(time: datetime | None) -> str | None:
    return None if time is None else localtime(time).isoformat(timespec="milliseconds")
