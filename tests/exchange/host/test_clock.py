from datetime import date, time

import pytest

from engine.commands import (
    EndSession,
    FixSettlement,
    PauseSession,
    ResumeSession,
    SetIndex,
    SetSpeed,
)
from engine.steps import StepKind
from engine.terms import OrderType, Validity
from engine.times import on, time_of_day
from engine.values import parse_price
from exchange import tasks
from exchange.host import messages
from exchange.models import Commit, Settlement, Snapshot
from exchange.refusals import Refused
from tests.exchange.host.rig import Rig, order


def test_the_clock_runs_at_the_sessions_speed_and_stops_when_paused():
    rig = Rig(speed=60)
    rig.wait(2)
    assert rig.time == "09:02:00.000"
    rig.command(PauseSession)
    rig.wait(100)
    assert rig.time == "09:02:00.000"
    rig.command(SetSpeed, 600)
    rig.command(ResumeSession)
    rig.wait(0.5)
    assert rig.time == "09:07:00.000"


def test_the_clock_is_held_until_celery_has_run_the_step():
    rig = Rig(time(8, 44, 45))
    rig.ask(order("buy", 2, "1600"))
    rig.wait(60)

    assert (rig.time, rig.clock.held, rig.contract().phase) == ("08:44:59.999", True, "no-cancel")
    assert rig.ask(order("sell", 2, "1600", "B")).order.filled == 0
    assert len(rig.wanted) == 1
    rig.run_steps()
    assert (rig.time, rig.clock.held, rig.contract().phase) == ("08:45:00.000", False, "open")
    assert rig.contract().volume == 2


def test_beat_asks_again_for_a_lost_step_and_a_second_delivery_does_nothing():
    rig = Rig(time(8, 44, 29))
    rig.wait(1)
    lost = rig.wanted.pop()
    tasks.chase_steps()
    rig.wait(0)
    assert rig.wanted == []  # not overdue yet

    rig.seconds += 2
    tasks.chase_steps()
    rig.wait(0)
    assert rig.wanted == [lost]
    rig.run_steps()
    commits = Commit.objects.count()
    rig.work(lost)
    rig.wait(0)
    assert (rig.contract().phase, Commit.objects.count()) == ("no-cancel", commits)


def test_skipping_visits_each_phase_and_settles_overnight():
    rig = Rig(start_date=date(2012, 5, 25))
    rig.ask(order("buy", 5, "1605", validity=Validity.GTC))
    rig.ask(order("sell", 2, "1605", "B"))
    visited = []
    for _ in range(7):
        rig.skip()
        visited.append((rig.clock.time[8:16], rig.contract().phase))

    assert visited == [
        ("25T12:45", "pause"),
        ("25T14:00", "pre-open"),
        ("25T14:29", "no-cancel"),
        ("25T14:30", "open"),
        ("25T17:15", "surveillance"),
        ("25T17:30", "closed"),
        ("28T08:15", "pre-open"),
    ]
    assert (rig.contract().reference, rig.bids()) == ("1605.0", [(3, "1605.0")])
    assert Settlement.objects.filter(day=date(2012, 5, 25)).count() == 4
    assert Snapshot.objects.filter(closing=True).count() == 1


def test_a_paused_session_can_skip_and_stays_paused():
    rig = Rig()
    rig.command(PauseSession)
    rig.ask(messages.Skip())
    rig.wanted.clear()  # lost on its way
    rig.seconds += 2
    tasks.chase_steps()
    rig.wait(0)
    rig.run_steps()
    rig.wait(10)
    assert (rig.time, rig.clock.status) == ("12:45:00.000", "paused")


def test_an_ended_session_has_no_phase_to_skip_to():
    rig = Rig()
    rig.command(EndSession)
    with pytest.raises(Refused, match="has ended"):
        rig.ask(messages.Skip())


def test_a_price_fixed_while_the_settlement_is_being_worked_out_is_used():
    rig = Rig(time(17, 29, 59))
    rig.wait(1)
    stale = rig.reach(StepKind.SETTLEMENT)

    rig.command(FixSettlement, "FKLIM2", parse_price("1610"))
    rig.work(stale)
    rig.run_steps()
    assert rig.contract().settlement == "1610.0"


def test_the_host_runs_the_engines_timers_with_nobody_asking():
    rig = Rig()
    for price in ("1601", "1640", "1675"):
        rig.ask(order("sell", 1, price, "B"))
    for trigger, price in (("1601", "1640"), ("1640", "1675")):
        rig.ask(order("buy", 1, price, type=OrderType.STOP_LIMIT, trigger=parse_price(trigger)))
    rig.ask(order("buy", 1, "1601"))
    assert rig.contract().phase == "reserved"

    rig.wait(5)
    assert (rig.contract().phase, rig.contract().last) == ("open", "1675.0")


def test_a_skip_stops_where_a_halt_ends_even_when_paused():
    rig = Rig(time(10), index_close="1600")
    rig.command(SetIndex, parse_price("1440"))
    rig.command(PauseSession)
    rig.skip()
    rig.wait(0)
    assert (rig.time, rig.contract().phase) == ("11:00:00.000", "open")
    rig.skip()
    assert rig.time == "12:45:00.000"


def test_a_long_wait_is_skipped_but_trading_is_not():
    rig = Rig(time(12, 43), longest_wait=30)
    rig.wait(60)
    assert (rig.time, rig.wanted) == ("12:44:00.000", [])
    rig.wait(60)
    rig.run_steps()
    rig.wait(29)
    assert rig.time == "12:45:29.000"
    rig.wait(1)
    rig.run_steps()
    assert rig.time == "14:00:00.000"


def test_after_a_crash_the_clock_goes_on_from_where_it_stopped():
    rig = Rig(speed=60)
    rig.wait(3)
    rig.seconds += 1000
    rig.restart()
    assert rig.time == "09:03:00.000"
    rig.wait(1)
    assert rig.time == "09:04:00.000"


def test_a_step_that_was_waiting_at_a_crash_is_asked_for_again():
    rig = Rig(time(12, 44, 58))
    rig.wait(5)
    rig.restart()
    rig.wait(0.01)
    rig.run_steps()
    assert rig.contract().phase == "pause"


def test_a_skip_to_a_time_runs_every_step_on_the_way_and_the_clock_runs_on_from_it():
    rig = Rig()
    rig.ask(messages.Skip(until=on(date(2012, 5, 23), time_of_day(10, 7))))
    rig.run_steps()
    rig.wait(0)
    rig.wait(3)
    assert rig.clock.time.startswith("2012-05-23T10:07:03")
    assert Settlement.objects.values("day").distinct().count() == 2
