"""However the day's two tasks are interrupted or repeated, the ledger is an undisturbed run's."""

from datetime import date, time

import pytest
from django.db import OperationalError

from engine.clearing import end_of_day
from engine.commands import Deposit
from engine.steps import StepKind
from exchange import tasks
from exchange.host import messages
from exchange.models import LedgerEntry, Statement, TaskRun
from exchange.storage import runs, snapshots, tables
from tests.exchange.host.rig import Rig, order

CALL = "OKLIK2 C1600"
END_OF_DAY = (StepKind.INCENTIVE, StepKind.SETTLEMENT)
each_task = pytest.mark.parametrize("kind", END_OF_DAY)


class Killed(BaseException):
    """Nothing in a worker catches it, as nothing catches a kill."""


def traded_rig():
    """On the last day of May, so that there is a rebate, variation, an exercise and a call."""
    rig = Rig(time(17), start_date=date(2012, 5, 31))
    accounts = rig.session.accounts
    accounts.create(dealer=rig.session.instructor, name="L", account_class="local", cash=9000_00)
    rig.ask(messages.Reconfigure())
    for buyer, seller, lots, price, symbol in (
        ("L", "B", 2, "1600", "FKLIM2"),
        ("L", "B", 5, "3", CALL),
        ("B", "L", 2, "3", CALL),
        ("B", "C", 1, "1570", "FKLIM2"),
        ("B", "C", 1, "1601", "FKLIK2"),
    ):
        rig.ask(order("buy", lots, price, buyer, symbol=symbol))
        rig.ask(order("sell", lots, price, seller, symbol=symbol))
    return rig


def books_after_the_day(rig):
    rig.run_steps()
    while not run(rig, StepKind.SETTLEMENT, status="done"):
        rig.skip()
    entries = LedgerEntry.objects.filter(session=rig.session).order_by("id")
    statements = Statement.objects.filter(session=rig.session).order_by("id")
    return (
        list(entries.values_list("account", "kind", "currency", "amount", "symbol", "time")),
        list(statements.values_list("data", flat=True)),
    )


def run(rig, kind, **more):
    return TaskRun.objects.filter(session=rig.session, task=kind.value, **more).first()


def raising(error):
    def fail(*given):
        raise error

    return fail


@pytest.fixture
def undisturbed():
    entries, statements = books = books_after_the_day(traded_rig())
    assert {"rebate", "variation", "exercise-fee"} <= {entry[1] for entry in entries}
    assert any("call" in each for each in statements)
    return books


@each_task
def test_a_task_that_is_killed_half_way_and_then_delivered_twice(kind, undisturbed, monkeypatch):
    rig = traded_rig()
    wanted, entries = rig.reach(kind), LedgerEntry.objects.count()
    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(tasks, "PostStep", raising(Killed()))
        rig.work(wanted)
    rig.wait(0)
    assert (run(rig, kind).status, run(rig, kind).percent) == ("running", 70)
    assert LedgerEntry.objects.count() == entries

    rig.seconds += 2
    tasks.chase_steps()
    rig.wait(0)
    assert rig.wanted.pop() == wanted
    rig.work(wanted)
    rig.work(wanted)  # both results wait for the host together
    rig.wait(0)
    rig.work(wanted)  # and one comes when it is all over

    assert books_after_the_day(rig) == undisturbed
    assert (run(rig, kind).status, run(rig, kind).attempts) == ("done", 3)


@each_task
@pytest.mark.parametrize("booked", [False, True])
def test_a_server_that_dies_just_before_or_after_the_result_is_booked(kind, booked, undisturbed):
    rig = traded_rig()
    wanted = rig.reach(kind)
    rig.work(wanted)
    if booked:
        rig.wait(0)
    rig.restart()
    rig.work(wanted)  # the broker delivers it again
    rig.wait(0)
    assert books_after_the_day(rig) == undisturbed


def test_a_disk_that_fails_while_the_settlement_is_written(undisturbed, monkeypatch):
    rig = traded_rig()
    wanted = rig.reach(StepKind.SETTLEMENT)
    rig.work(wanted)
    with monkeypatch.context() as patch:
        patch.setattr(runs, "mark_done", raising(OperationalError("disk full")))
        rig.wait(0)
    assert not Statement.objects.filter(session=rig.session).exists()
    assert "disk full" in run(rig, StepKind.SETTLEMENT, status="failed").error

    monkeypatch.setattr(runs, "REST_AFTER_FAILURE", runs.REST_AFTER_FAILURE * 0)
    assert books_after_the_day(rig) == undisturbed


@pytest.mark.parametrize(
    ("where", "name", "said"),
    [
        (tasks, "settlement_prices", "ZeroDivisionError: no price"),
        (end_of_day, "issue_statements", "A fault in Lantai stopped this, and nothing changed."),
    ],
)
def test_a_fault_is_recorded_and_holds_the_clock_until_a_retry(
    where, name, said, undisturbed, monkeypatch
):
    """The second comes when the variation has been paid in memory."""
    rig = traded_rig()
    wanted, entries = rig.reach(StepKind.SETTLEMENT), LedgerEntry.objects.count()
    with monkeypatch.context() as patch:
        patch.setattr(where, name, raising(ZeroDivisionError("no price")))
        rig.work(wanted)
        rig.wait(0)
    rig.work(wanted)  # a failed run rests
    assert said in run(rig, StepKind.SETTLEMENT, status="failed", attempts=1).error
    assert rig.clock.held and LedgerEntry.objects.count() == entries

    TaskRun.objects.filter(status="failed").update(status="queued")
    rig.ask(messages.RetryStep())
    assert books_after_the_day(rig) == undisturbed
    assert run(rig, StepKind.SETTLEMENT).result.endswith("Margin calls: 1. Statements: 3.")


def test_the_statements_and_ledger_can_be_rebuilt_from_the_journal():
    rig = traded_rig()
    books = books_after_the_day(rig)
    tables.rebuild(rig.session.id)
    assert books_after_the_day(rig) == books
    assert run(rig, StepKind.INCENTIVE).result == "Rebates: RM19.00. Accounts: 1."


def test_a_request_that_has_lost_its_snapshot_does_not_fail_the_run():
    rig = traded_rig()
    stale = rig.reach(StepKind.INCENTIVE)
    for _ in range(snapshots.KEPT):  # each has the host take a snapshot, and ask afresh
        rig.command(Deposit, "L", 1_00)
    rig.work(stale)
    rig.run_steps()
    assert run(rig, StepKind.INCENTIVE, status="done", error="")
    assert LedgerEntry.objects.get(account="L", kind="rebate").amount == 19_00
