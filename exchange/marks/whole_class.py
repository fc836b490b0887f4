"""A class's marks and flags: its session's own, or those of all its teams' markets together."""

from msgspec.structs import replace

from exchange.access import taught_by
from exchange.marks.flags import flags
from exchange.marks.standings import ranked, standings
from exchange.models import Session, User
from exchange.wire.mark_views import ConductFlag, Leaderboard


def markets_of(session: Session, instructor: User) -> list[Session]:
    """None, unless it keeps the class list. One that was handed on is its new instructor's."""
    if not session.keeps_class_list:
        return []
    markets = taught_by(instructor).filter(made_from=session, practice_of=None)
    return list(markets.select_related("progress").order_by("id"))


def class_standings(session: Session, instructor: User) -> Leaderboard:
    """A student who is in two markets is marked in the later one that they came to."""
    if not (markets := markets_of(session, instructor)):
        return standings(session)
    boards = {each.slug: standings(each) for each in markets}
    seats = [replace(e, market=slug) for slug, board in boards.items() for e in board.seats]
    by_user = {each.user: each for each in sorted(seats, key=lambda each: not each.absent)}
    final = all(each.final for each in boards.values())
    return ranked(final, boards[markets[0].slug].measures, by_user.values())


def class_flags(session: Session, instructor: User) -> list[ConductFlag]:
    """The oldest first. An id tells flags apart only within their market."""
    if not (markets := markets_of(session, instructor)):
        return flags(session)
    found = (replace(each, market=market.slug) for market in markets for each in flags(market))
    return sorted(found, key=lambda each: each.time)
