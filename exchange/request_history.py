"""Requests from their tables, as they stand or as they stood after an entry."""

from django.db.models import Q, QuerySet

from engine.operations.records import WAITING
from exchange import models
from exchange.wire import from_requests
from exchange.wire.request_views import MarketRequest, RequestStory

RECENT = 100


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


def story(row: models.Request) -> RequestStory:
    steps = models.RequestStep.objects.filter(
        session_id=row.session_id, number=row.number, sequence__range=(row.since, row.sequence)
    )
    return RequestStory(
        from_requests.stored(row, row.account),
        [from_requests.step(each, row.account) for each in steps.order_by("id")],
    )
