"""What the projector shows. It is made only of what every student may know."""

from enum import StrEnum

from django.core.cache import cache

from engine.lesson.records import NewsKind
from engine.terms import APART, SessionStatus
from engine.values import format_price
from exchange import queries
from exchange.marks.standings import standings
from exchange.models import Session, Trade
from exchange.refusals import Refused
from exchange.room import asking, overview
from exchange.room.aliases import seat_aliases, team_aliases
from exchange.room.prices import price_path
from exchange.room.seating import seats_of
from exchange.streams.presence import presence
from exchange.wire import frames, views
from exchange.wire.mark_views import SeatStanding, TeamStanding
from exchange.wire.room_views import (
    ProjectedMarket,
    ProjectedNews,
    ProjectedPlace,
    ProjectedTrade,
    Projection,
)
from exchange.wire.text import time_text

LATEST_NEWS = 3
LATEST_TRADES = 5
MOST_LEADERS = 20
LEADERS_STAND = 4  # real seconds


class Ranking(StrEnum):
    SEATS = "seats"
    TEAMS = "teams"
    HIDDEN = "hidden"


def projection(session: Session, symbol: str | None, board: Ranking, names: bool) -> Projection:
    room = overview.room(session)
    started = room.clock.status is not SessionStatus.DRAFT
    students = set(session.accounts.filter(active=True).values_list("dealer", flat=True))
    online = {user for user, seen in presence.of(session.id).items() if seen.screens}
    ranked = started and board is not Ranking.HIDDEN
    return Projection(
        clock=room.clock,
        title=room.title,
        ends_at=room.ends_at,
        code=room.code,
        students=len(students),
        connected=len(students & online),
        symbols=room.symbols,
        market=_market(session, symbol, room.symbols[0]) if room.symbols else None,
        news=_public_news(session),
        leaders=_recent_leaders(session, board, names) if ranked else None,
    )


def _market(session: Session, wanted: str | None, usual: str) -> ProjectedMarket:
    """A contract that has expired gives way, so that the hall is never shown an error."""
    try:
        contract = _contract(session, wanted or usual)
    except Refused:
        contract = _contract(session, usual)
    book = queries.stream(session.id, frames.BOOK + contract.symbol, views.Book)
    trades = Trade.objects.filter(session=session, symbol=contract.symbol).order_by("-time", "-id")
    trades = trades.filter(struck_at=None).exclude(kind__in=APART)
    return ProjectedMarket(
        symbol=contract.symbol,
        name=contract.name,
        phase=contract.phase,
        last=contract.last,
        change=contract.change,
        bids=book.bids[:1],
        asks=book.asks[:1],
        trades=[
            ProjectedTrade(
                each.number,
                time_text(each.time),
                format_price(each.price, each.decimals),
                each.quantity,
            )
            for each in trades[:LATEST_TRADES]
        ],
        path=price_path(session, contract, with_value=False),
    )


def _contract(session: Session, symbol: str) -> views.Instrument:
    return queries.stream(session.id, frames.INSTRUMENT + symbol, views.Instrument)


def _public_news(session: Session) -> list[ProjectedNews]:
    """The latest first. They are numbered afresh, so that no gap tells of private news."""
    public = [each for each in asking.lesson(session.id).news if each.news.to.public]
    return [
        ProjectedNews(number, time_text(e.time), e.news.headline, e.news.kind is NewsKind.RUMOUR)
        for number, e in list(enumerate(public, 1))[::-1][:LATEST_NEWS]
    ]


def _recent_leaders(session: Session, board: Ranking, names: bool) -> list[ProjectedPlace] | None:
    """Marking a large class costs five times as much as all the rest of a projection."""
    key = f"leaders:{session.id}:{session.created_at.timestamp()}:{session.status}:{board}:{names}"
    return cache.get_or_set(key, lambda: _leaders(session, board, names), LEADERS_STAND)


def _leaders(session: Session, board: Ranking, names: bool) -> list[ProjectedPlace]:
    """With no teams, students are ranked. Ties go by the name shown, never by a hidden one."""
    ranks = standings(session)
    places: list[tuple[SeatStanding | TeamStanding, str | None]]
    if board is Ranking.TEAMS and ranks.teams:
        shown = {} if names else team_aliases(session, seats_of(session))
        places = [(e, e.team if names else shown.get(e.team)) for e in ranks.teams]
    else:
        shown = {} if names else seat_aliases(session, seats_of(session))
        places = [(e, (e.name or e.seat) if names else shown.get(e.seat)) for e in ranks.seats]
    leaders = (ProjectedPlace(e.rank, name, e.total, e.profit) for e, name in places if name)
    return sorted(leaders, key=lambda each: (each.rank, each.name))[:MOST_LEADERS]
