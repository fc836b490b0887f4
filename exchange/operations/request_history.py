"""Requests from their tables, as they stand or as they stood after an entry."""

from django.db.models import Q, QuerySet

from engine.operations.records import WAITING, RequestState
from engine.terms import TradeStatus
from exchange import models
from exchange.models.requests import OPERATOR
from exchange.wire import from_requests
from exchange.wire.request_views import MarketRequest, RequestStory

RECENT = 100
LATELY_DONE = 20


def rows_of(session_id: int, *accounts: str) -> QuerySet[models.Request]:
    return models.Request.objects.filter(session_id=session_id, account__in=accounts)


def recent(session_id: int, account: str, sequence: int) -> list[MarketRequest]:
    """All that were waiting after that entry, and the last hundred, oldest first."""
    rows = rows_of(session_id, account).filter(since__lte=sequence)
    newest = list(rows.order_by("-number")[:RECENT])
    if len(newest) == RECENT:
        older = rows.filter(number__lt=newest[-1].number).order_by("-number")
        newest += older.filter(Q(state__in=WAITING) | Q(sequence__gt=sequence))
    changed = {row.number for row in newest if row.sequence > sequence}
    steps = models.RequestStep.objects.filter(
        session_id=session_id, number__gte=min(changed, default=0), sequence__lte=sequence
    )
    then = {e.number: e for e in steps.order_by("id") if e.number in changed} if changed else {}
    found = [from_requests.stored(then.get(row.number, row), account) for row in newest]
    return [each for at, each in enumerate(found) if at < RECENT or each.state in WAITING][::-1]


def lately_struck(session_id: int, before: int) -> QuerySet[models.Trade]:
    """Trades below that number. The requests find them, since no index has a trade's status."""
    done = rows_of(session_id, OPERATOR).filter(state=RequestState.DONE).order_by("-sequence")
    named = (getattr(each.record.terms, "trade_id", 0) for each in done[:LATELY_DONE])
    # An implied trade is struck out with its neighbour.
    numbers = {each + step for each in named if each for step in (-1, 0, 1) if each + step < before}
    trades = models.Trade.objects.filter(session_id=session_id, number__in=numbers)
    return trades.exclude(status=TradeStatus.STANDING).order_by("number")


def story(row: models.Request) -> RequestStory:
    steps = models.RequestStep.objects.filter(
        session_id=row.session_id, number=row.number, sequence__range=(row.since, row.sequence)
    )
    return RequestStory(
        from_requests.stored(row, row.account),
        [from_requests.step(each, row.account) for each in steps.order_by("id")],
    )
