"""Asking again for a day's incentive or settlement."""

from django.db.models import QuerySet

from exchange import gateway
from exchange.clearing.rules import has_ended
from exchange.host.messages import RetryStep
from exchange.models import Session, TaskRun
from exchange.refusals import Refused, not_found

Status = TaskRun.Status


def runs_of(session: Session) -> QuerySet[TaskRun]:
    return TaskRun.objects.filter(session=session)


def retry(session: Session, run_id: int) -> TaskRun:
    """One that has not failed is asked for too, in case its task was lost."""
    run = runs_of(session).filter(id=run_id).first()
    if run is None:
        raise not_found("This session has no such run.")
    if run.status == Status.DONE:
        raise Refused("done", f"{run} is done already, so nothing was changed.")
    if has_ended(session):
        raise Refused("session", f"{run} can't run, because the session has ended.")
    runs_of(session).filter(id=run.id, status=Status.FAILED).update(
        status=Status.QUEUED, percent=0, stage="", finished_at=None
    )
    gateway.wait(gateway.post(session.id, RetryStep()))
    run.refresh_from_db()
    return run
