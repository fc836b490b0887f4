"""How a student is getting on, and how a class is."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from statistics import fmean
from typing import NamedTuple

from django.db.models import QuerySet

from engine.drills.exercise import LEVELS, DrillKind
from exchange.drills.attempts import answered, students_of
from exchange.drills.names import ABOUT, NAMES
from exchange.models import Attempt, Session, User
from exchange.wire import drill_views as views

LATELY = 5


class _Result(NamedTuple):
    user: int
    kind: str
    level: int
    right: bool
    at: datetime


def drills_of(user: User) -> list[views.Drill]:
    results, drills = _results(answered().filter(user=user)), []
    for kind in DrillKind:
        levels = [
            views.DrillLevel(level, str(about), _tally(_of(results, kind, level)))
            for level, about in zip(LEVELS, ABOUT[kind], strict=True)
        ]
        drills.append(views.Drill(kind, str(NAMES[kind]), _tally(_of(results, kind)), levels))
    return drills


def of_class(session: Session) -> views.DrillProgress:
    students, results = students_of(session), defaultdict(list)
    for result in _results(answered().filter(user__in=students)):
        results[result.user].append(result)
    rows = [
        views.DrillStudent(
            each.username,
            each.get_full_name(),
            _tally(results[each.id]),
            {kind: _tally(_of(results[each.id], kind)) for kind in DrillKind},
        )
        for each in sorted(students, key=lambda e: (e.get_full_name() or e.username).casefold())
    ]
    tried = filter(None, (_difficulty(kind, results.values()) for kind in DrillKind))
    return views.DrillProgress(rows, sorted(tried, key=lambda each: each.per_cent))


def _results(attempts: QuerySet[Attempt]) -> list[_Result]:
    rows = attempts.order_by("answered_at", "id")
    return list(
        map(_Result._make, rows.values_list("user", "kind", "level", "right", "answered_at"))
    )


def _of(results: Iterable[_Result], kind: DrillKind, level: int | None = None) -> list[_Result]:
    return [each for each in results if each.kind == kind and level in (None, each.level)]


def _tally(results: Sequence[_Result]) -> views.DrillTally:
    return views.DrillTally(
        len(results),
        sum(each.right for each in results),
        _mean_per_cent([results]),
        [each.right for each in results[-LATELY:]],
        results[-1].at if results else None,
    )


def _difficulty(kind: DrillKind, students: Iterable[list[_Result]]) -> views.DrillDifficulty | None:
    tried = [own for results in students if (own := _of(results, kind))]
    if (per_cent := _mean_per_cent(tried)) is None:
        return None
    levels = [_mean_per_cent([_of(own, kind, level) for own in tried]) for level in LEVELS]
    attempts = sum(map(len, tried))
    return views.DrillDifficulty(kind, str(NAMES[kind]), len(tried), attempts, per_cent, levels)


def _mean_per_cent(students: Sequence[Sequence[_Result]]) -> int | None:
    shares = [sum(each.right for each in own) / len(own) for own in students if own]
    return round(100 * fmean(shares)) if shares else None
