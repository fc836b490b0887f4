"""Celery runs each session's timetable and its end of day. Any task can safely run twice."""

from contextlib import suppress

from msgspec import json

from engine.clearing.settlement import settlement_prices
from engine.commands import RunStep, SettleDay
from engine.snapshot import restore
from engine.steps import StepKind
from engine.terms import SessionStatus
from exchange import gateway
from exchange.celery import app
from exchange.host.messages import ChaseStep, PostStep, StepWanted
from exchange.models import Progress
from exchange.refusals import Refused
from exchange.storage import snapshots


def ask_for_step(wanted: StepWanted) -> None:
    task = settle_day if wanted.step.kind is StepKind.SETTLEMENT else run_step
    task.delay(json.encode(wanted).decode())


@app.task
def run_step(request: str) -> None:
    wanted = json.decode(request, type=StepWanted)
    _post(wanted, RunStep(wanted.step.time, wanted.step))


@app.task
def settle_day(request: str) -> None:
    wanted = json.decode(request, type=StepWanted)
    closed = restore(snapshots.load(wanted.session_id, wanted.sequence).market)
    _post(wanted, SettleDay(wanted.step.time, wanted.step, settlement_prices(closed)))


@app.task
def chase_steps() -> None:
    """A running session that its host dropped after a fault is brought back by this, too."""
    for progress in Progress.objects.exclude(status=SessionStatus.ENDED):
        with suppress(Refused):
            gateway.post(progress.session_id, ChaseStep(progress.status == SessionStatus.RUNNING))


def _post(wanted: StepWanted, command: RunStep | SettleDay) -> None:
    with suppress(Refused):  # the host asks again for a step that it did not take
        gateway.post(wanted.session_id, PostStep(wanted, command))
