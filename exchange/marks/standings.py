"""A session's leaderboard, by seat and by team."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from engine.conduct.flags import Conduct
from engine.scoring.marks import SeatMarks
from engine.scoring.scorer import Scorer
from engine.scoring.weights import Measure
from engine.values import divide, format_money
from exchange.marks.flags import dismissals
from exchange.marks.following import followed
from exchange.models import Account, Session
from exchange.wire.mark_views import Leaderboard, MeasureMark, SeatStanding, TeamStanding

Result = tuple[float | None, int]  # a total and a profit


def standings(session: Session) -> Leaderboard:
    """It reads only the journal's new entries, so it is cheap to call again."""
    with followed(session) as scorer:
        return leaderboard(session, scorer, scorer.marks(dismissals(session)))


def leaderboard(session: Session, scorer: Scorer, marks: dict[str, SeatMarks]) -> Leaderboard:
    """A dealer who was taken out of the session is not on it."""
    active = session.accounts.filter(active=True).select_related("dealer")
    accounts = {each.name: each for each in active}
    listed = [each for each in marks.values() if each.seat in accounts]
    ranks = _ranks([(each.total, each.profit) for each in listed])
    seats = [_seat(rank, e, accounts[e.seat]) for rank, e in zip(ranks, listed, strict=True)]
    teams = defaultdict[str, list[SeatMarks]](list)
    for each in listed:
        if team := accounts[each.seat].team:
            teams[team].append(each)
    measures = [each for each in Measure if scorer.scoring.weight(each)]
    return Leaderboard(scorer.ended, measures, seats, _teams(teams))


def _seat(rank: int, marks: SeatMarks, account: Account) -> SeatStanding:
    return SeatStanding(
        rank=rank,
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
    )


def _teams(teams: dict[str, list[SeatMarks]]) -> list[TeamStanding]:
    means = {team: _mean(members) for team, members in teams.items()}
    names = sorted(means, key=lambda team: (-(means[team][0] or 0), -means[team][1], team))
    return [
        TeamStanding(
            rank,
            team,
            sorted(each.seat for each in teams[team]),
            means[team][0],
            format_money(means[team][1]),
        )
        for rank, team in zip(_ranks([means[each] for each in names]), names, strict=True)
    ]


def _mean(members: list[SeatMarks]) -> Result:
    totals = [each.total for each in members if each.total is not None]
    profit = divide(sum(each.profit for each in members), len(members))
    return round(fmean(totals), 1) if totals else None, profit


def _ranks(best_first: Sequence[Result]) -> list[int]:
    """Equal results share a rank."""
    first: dict[Result, int] = {}
    return [first.setdefault(result, rank) for rank, result in enumerate(best_first, 1)]
