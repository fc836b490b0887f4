"""What holds with random interventions, besides all that `test_properties` holds."""

import pytest

from engine import events as ev
from engine.commands import Intervene
from engine.operations.interventions import taking
from engine.operations.interventions.in_force import stoppages_of
from engine.operations.interventions.records import CancelOrders
from engine.terms import CONTINUOUS_PHASES
from tests.engine.intervention_flow import IntervenedBoard, IntervenedVenues
from tests.engine.random_flow import history

FLOWS = [(IntervenedVenues, 0), (IntervenedVenues, 1), (IntervenedBoard, 0)]
every_flow = pytest.mark.parametrize(("flow", "seed"), FLOWS)


@every_flow
def test_nothing_trades_while_it_is_stopped_or_on_a_holiday(flow, seed):
    stopped = 0
    for market, _, _ in history(seed, 1200, flow):
        holiday = market.day in market.interventions.holidays
        for each in market.instruments.values():
            if holiday or any(stoppages_of(market, part) for part in each.parts or [each]):
                stopped += 1
                assert each.phase not in CONTINUOUS_PHASES
    assert stopped


@every_flow
def test_each_is_announced_and_cancels_as_many_orders_as_its_plan_said(flow, seed, monkeypatch):
    plans, plan_of = [], taking.plan_of
    monkeypatch.setattr(taking, "plan_of", lambda *a: plans.append(plan_of(*a)) or plans[-1])
    taken = set()
    for _, command, events in history(seed, 1200, flow):
        if isinstance(command, Intervene) and not isinstance(events[-1], ev.Rejected):
            assert events[0].text == f"{plans[-1].text} Reason: A test."
            gone = [e for e in events if isinstance(e, ev.OrderCancelled | ev.OrderExpired)]
            by_auction = any(getattr(e, "reason", None) in ("fak", "short-limit") for e in gone)
            assert by_auction or len(gone) == plans[-1].orders, command
            taken.add(type(command.measure))
    assert CancelOrders in taken and len(taken) >= 5
