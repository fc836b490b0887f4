"""Which statements and reports a user may read, and the rows that each one covers."""

from datetime import date

from django.db.models import Max, Min, Q, QuerySet

from exchange.access import Access
from exchange.models import ClearedDay, Statement
from exchange.refusals import Refused, invalid, not_found


def statements_for(access: Access, account: str | None = None) -> QuerySet[Statement]:
    rows = Statement.objects.filter(session_id=access.session_id)
    if not access.instructs:
        rows = rows.filter(account__in=access.accounts)
    if account is None:
        return rows
    exact = rows.filter(account=account)
    return exact if exact.exists() else rows.filter(account__iexact=account)


def reports_for(access: Access) -> QuerySet[ClearedDay]:
    if not access.instructs:
        raise Refused("forbidden", "Only the session's instructor can read its daily reports.")
    return ClearedDay.objects.filter(session_id=access.session_id)


def find_statement(access: Access, account: str, day: str) -> Statement:
    """Another's is refused in the same words as one that doesn't exist."""
    found = statements_for(access, account).filter(day=_day(day)).first()
    if found is None:
        raise not_found(
            f"There is no statement of that account for {day} that you can read. "
            "A statement comes with each day's settlement."
        )
    return found


def find_report(access: Access, day: str) -> ClearedDay:
    found = reports_for(access).filter(day=_day(day)).first()
    if found is None:
        raise not_found(f"There is no report for {day}. A report comes with each day's settlement.")
    return found


def covered_by(row: Statement | ClearedDay) -> Q:
    """Its fills and ledger entries. The first has those that format 1 wrote with sequence 0."""
    before = _series(row).filter(day__lt=row.day).aggregate(last=Max("sequence"))["last"]
    covered = Q(session_id=row.session_id, sequence__lte=row.sequence)
    if before is not None:
        covered &= Q(sequence__gt=before)
    return covered & Q(account=row.account) if isinstance(row, Statement) else covered


def days_around(row: Statement | ClearedDay) -> tuple[date | None, date | None]:
    found = _series(row).aggregate(
        before=Max("day", filter=Q(day__lt=row.day)), after=Min("day", filter=Q(day__gt=row.day))
    )
    return found["before"], found["after"]


def _series(row: Statement | ClearedDay) -> QuerySet[Statement] | QuerySet[ClearedDay]:
    if isinstance(row, Statement):
        return Statement.objects.filter(session_id=row.session_id, account=row.account)
    return ClearedDay.objects.filter(session_id=row.session_id)


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise invalid(f"{text[:24]} is not a day. Write it like 2012-05-21.") from None
