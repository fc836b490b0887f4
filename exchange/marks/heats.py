"""The heats of one lesson, side by side."""

from statistics import fmean

from django.db.models import Q

from exchange.access import taught_by
from exchange.marks.standings import standings
from exchange.models import Session, User
from exchange.scenarios.launching import MOST_HEATS
from exchange.wire.mark_views import HeatRow, HeatTable


def heats_of(session: Session, instructor: User) -> list[Session]:
    """The latest that have started, oldest first. A student's private practice is no heat."""
    first = session.heat_of_id or session.id
    found = taught_by(instructor).filter(Q(id=first) | Q(heat_of=first), progress__isnull=False)
    return [*reversed(found.filter(practice_of=None).order_by("-id")[:MOST_HEATS])]


def side_by_side(heats: list[Session]) -> HeatTable:
    """A mean is of the heats that have ended, and that the student came to."""
    boards = [standings(each) for each in heats]
    marked = all(each.measures for each in boards)
    results: dict[tuple[str, str], list[float | None]] = {}
    for at, board in enumerate(boards):
        for seat in board.seats:
            row = results.setdefault((seat.user, seat.name), [None] * len(boards))
            if not seat.absent:
                row[at] = seat.total if marked else float(seat.profit)
    rows = []
    for (user, name), row in results.items():
        ended = (result for result, board in zip(row, boards, strict=True) if board.final)
        taken = [each for each in ended if each is not None]
        mean = round(fmean(taken), 1 if marked else 2) if taken else None
        rows.append(HeatRow(user, name, row, mean, max(taken, default=None)))
    rows.sort(key=lambda each: (each.mean is None, -(each.mean or 0), each.user))
    return HeatTable([each.slug for each in heats], marked, rows)
