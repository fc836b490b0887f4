"""The record of each day's incentive and settlement tasks."""

from collections import Counter
from datetime import timedelta

from django.db.models import F, QuerySet
from django.utils import timezone

from engine.commands import PayRebates, SettleDay
from engine.events import ContractSettled, DeliveryPaired, MarginCalled, Paid, StatementIssued
from engine.steps import Step
from engine.times import day_of
from engine.values import show_money
from exchange.models import TaskRun
from exchange.storage.formats import Entry

REST_AFTER_FAILURE = timedelta(seconds=30)

Status = TaskRun.Status
_COUNTED = {
    ContractSettled: "Prices set",
    Paid: "Payments",
    DeliveryPaired: "Deliveries paired",
    MarginCalled: "Margin calls",
    StatementIssued: "Statements",
}


class Run:
    """Nothing that a late or repeated task reports can undo a run that is done."""

    def __init__(self, session_id: int, step: Step) -> None:
        self._session_id, self._day, self._task = session_id, day_of(step.time), step.kind.value

    def queue(self) -> None:
        TaskRun.objects.get_or_create(session_id=self._session_id, day=self._day, task=self._task)

    def begin(self) -> bool:
        """False if it is done, or failed so lately that it is left to rest."""
        self.queue()
        now = timezone.now()
        ready = self._open.exclude(status=Status.FAILED, finished_at__gt=now - REST_AFTER_FAILURE)
        fresh = {"started_at": now, "finished_at": None, "percent": 0}
        return bool(ready.update(status=Status.RUNNING, attempts=F("attempts") + 1, **fresh))

    def reach(self, percent: int, stage: str) -> None:
        self._open.update(percent=percent, stage=stage)

    def fail(self, error: str) -> None:
        self._open.update(status=Status.FAILED, error=error, finished_at=timezone.now())

    def finish(self, result: str) -> None:
        self.queue()
        done = {"percent": 100, "stage": "", "finished_at": timezone.now()}
        self._open.update(status=Status.DONE, result=result, **done)

    @property
    def _open(self) -> QuerySet[TaskRun]:
        runs = TaskRun.objects.filter(session_id=self._session_id, day=self._day, task=self._task)
        return runs.exclude(status=Status.DONE)


def mark_done(session_id: int, entry: Entry) -> None:
    """In the transaction that journals the entry."""
    if isinstance(command := entry.command, PayRebates):
        Run(session_id, command.step).finish(_rebates_paid(command))
    elif isinstance(command, SettleDay):
        kinds = Counter[type](map(type, entry.events))
        counts = (f"{name}: {kinds[kind]:,}." for kind, name in _COUNTED.items())
        Run(session_id, command.step).finish(" ".join(counts))


def _rebates_paid(command: PayRebates) -> str:
    rebates = command.rebates
    totals = (
        show_money(sum(each.amount for each in rebates if each.currency == currency), currency)
        for currency in sorted({each.currency for each in rebates})
    )
    accounts = len({each.account for each in rebates})
    return f"Rebates: {' and '.join(totals) or 'none'}. Accounts: {accounts:,}."
