"""Celery runs each session's timetable and its end of day. Any task can safely run twice.

A task only works out a command. The host books it in one commit, and only if it is the step
that it is waiting for, so a task that is killed has paid nothing and a repeat pays nothing more.
"""

import logging
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from celery import signals
from msgspec import json

from engine.clearing.rebates import rebates_earned
from engine.clearing.settlement import settlement_prices
from engine.commands import PayRebates, RunStep, SettleDay, StepCommand
from engine.market import Market
from engine.snapshot import restore
from engine.steps import Step, StepKind
from engine.terms import SessionStatus
from exchange import gateway
from exchange.celery import app
from exchange.host.messages import Accepted, ChaseStep, PostStep, StepWanted
from exchange.models import Progress, Snapshot
from exchange.monitoring import metrics
from exchange.refusals import Refused
from exchange.storage import snapshots
from exchange.storage.runs import Run

logger = logging.getLogger(__name__)


@app.task
def run_step(request: str) -> None:
    wanted = json.decode(request, type=StepWanted)
    command = RunStep(wanted.step.time, wanted.step)
    with suppress(Refused):  # the host asks again for a step that it did not take
        gateway.post(wanted.session_id, PostStep(wanted, command))


@app.task
def pay_incentives(request: str) -> None:
    def work(closed: Market, step: Step) -> PayRebates:
        return PayRebates(step.time, step, rebates_earned(closed))

    _run(request, "Sorting the day's lots", work)


@app.task
def settle_day(request: str) -> None:
    def work(closed: Market, step: Step) -> SettleDay:
        return SettleDay(step.time, step, settlement_prices(closed))

    _run(request, "Working out the settlement prices", work)


@app.task
def chase_steps() -> None:
    """A running session that its host dropped after a fault is brought back by this, too."""
    for progress in Progress.objects.exclude(status=SessionStatus.ENDED):
        with suppress(Refused):
            gateway.post(progress.session_id, ChaseStep(progress.status == SessionStatus.RUNNING))


TASKS = {StepKind.INCENTIVE: pay_incentives, StepKind.SETTLEMENT: settle_day}


def ask_for_step(wanted: StepWanted) -> None:
    if wanted.step.kind in TASKS:
        Run(wanted.session_id, wanted.step).queue()
    TASKS.get(wanted.step.kind, run_step).delay(json.encode(wanted).decode())


@signals.after_task_publish.connect
def _sent(sender: str, **_: Any) -> None:
    metrics.TASKS_SENT.labels(sender.rpartition(".")[2]).inc()


@signals.task_postrun.connect
def _ran(sender: Any, state: str | None, **_: Any) -> None:
    metrics.TASKS_RUN.labels(sender.__name__).inc()
    metrics.TASK_FAILURES.labels(sender.__name__).inc(state == "FAILURE")


def _run(request: str, stage: str, work: Callable[[Market, Step], StepCommand]) -> None:
    wanted = json.decode(request, type=StepWanted)
    run = Run(wanted.session_id, wanted.step)
    if not run.begin():
        return

    def fail(why: str) -> None:
        metrics.TASK_FAILURES.labels(TASKS[wanted.step.kind].__name__).inc()
        run.fail(why)

    def answered(reply: Future[Accepted]) -> None:
        """A host that was out of reach asks again, and the run need not rest first."""
        if isinstance(refusal := reply.exception(), Refused) and refusal.code != "unavailable":
            fail(refusal.detail)

    try:
        run.reach(10, "Reading the market as it closed")
        closed = _closed_market(wanted)
        run.reach(40, stage)
        command = work(closed, wanted.step)
        run.reach(70, "Booking it in the journal")
        with suppress(Refused):  # the host is stopping or busy, and will ask again
            gateway.post(wanted.session_id, PostStep(wanted, command)).add_done_callback(answered)
    except Exception as error:
        logger.exception("Session %s's %s failed", wanted.session_id, wanted.step.kind)
        fail(f"{type(error).__name__}: {error}")


def _closed_market(wanted: StepWanted) -> Market:
    """A request that waited long may have lost its snapshot to later ones, which do as well.

    If more than dealers' commands came between, the host has asked afresh and ignores this result.
    """
    kept = Snapshot.objects.filter(session_id=wanted.session_id, sequence__gte=wanted.sequence)
    sequence = min(kept.values_list("sequence", flat=True), default=wanted.sequence)
    return restore(snapshots.load(wanted.session_id, sequence).market)
