"""A session's leaderboard, by seat and by team."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from statistics import fmean

from msgspec.structs import replace

from engine.conduct.flags import Conduct
from engine.scoring.marks import SeatMarks
from engine.scoring.weights import Measure
from engine.values import divide, format_money
from exchange.marks.flags import dismissals
from exchange.marks.following import Register, followed
from exchange.models import Account, Session
from exchange.wire.mark_views import Leaderboard, MeasureMark, SeatStanding, TeamStanding

Result = tuple[bool, float, int]  # absence, and the total and profit negated: the least is best


def standings(session: Session) -> Leaderboard:
    """It reads only the journal's new entries, so it is cheap to call again."""
    with followed(session) as scorer:
        return leaderboard(session, scorer, scorer.marks(dismissals(session)))


def leaderboard(session: Session, scorer: Register, marks: dict[str, SeatMarks]) -> Leaderboard:
    """A dealer who was taken out of the session is not on it."""
    active = session.accounts.filter(active=True).select_related("dealer")
    accounts = {each.name: each for each in active}
    listed = (each for each in marks.values() if each.seat in accounts)
    seats = (_seat(each, accounts[each.seat], scorer.absent(each.seat)) for each in listed)
    return ranked(scorer.ended, [each for each in Measure if scorer.scoring.weight(each)], seats)


def ranked(final: bool, measures: list[Measure], seats: Iterable[SeatStanding]) -> Leaderboard:
    """By total and then by profit, with the absent last."""
    listed = sorted(seats, key=lambda each: (_result(each), each.seat))
    ranks = _ranks([*map(_result, listed)])
    listed = [replace(each, rank=rank) for each, rank in zip(listed, ranks, strict=True)]
    return Leaderboard(final, measures, listed, _teams(listed))


def _seat(marks: SeatMarks, account: Account, absent: bool) -> SeatStanding:
    return SeatStanding(
        rank=0,
        seat=marks.seat,
        user=account.dealer.username,
        name=account.dealer.get_full_name(),
        team=account.team,
        total=marks.total,
        profit=format_money(marks.profit),
        drawdown=format_money(marks.drawdown),
        points=sum(each.points for each in marks.breaches),
        flags=sum(isinstance(each.kind, Conduct) for each in marks.breaches),
        measures=[
            MeasureMark(e.measure, e.figure and round(e.figure, 2), e.marks, e.out_of)
            for e in marks.measures
        ],
        absent=absent,
    )


def _teams(seats: list[SeatStanding]) -> list[TeamStanding]:
    members = defaultdict[str, list[SeatStanding]](list)
    for each in seats:
        if each.team:
            members[each.team].append(each)
    found = sorted((_team(*each) for each in members.items()), key=lambda e: (e[0], e[1].team))
    ranks = _ranks([result for result, _ in found])
    return [replace(team, rank=rank) for (_, team), rank in zip(found, ranks, strict=True)]


def _team(name: str, members: list[SeatStanding]) -> tuple[Result, TeamStanding]:
    present = [each for each in members if not each.absent]
    totals = [each.total for each in present if each.total is not None]
    total = round(fmean(totals), 1) if totals else None
    profit = divide(sum(map(_sen, present)), len(present) or 1)
    team = TeamStanding(0, name, sorted(e.seat for e in members), total, format_money(profit))
    return (not present, -(total or 0), -profit), team


def _result(seat: SeatStanding) -> Result:
    return (True, 0, 0) if seat.absent else (False, -(seat.total or 0), -_sen(seat))


def _sen(seat: SeatStanding) -> int:
    return int(Decimal(seat.profit).scaleb(2))


def _ranks(best_first: Sequence[Result]) -> list[int]:
    """Equal results share a rank."""
    first: dict[Result, int] = {}
    return [first.setdefault(result, rank) for rank, result in enumerate(best_first, 1)]
