"""Every intervention goes one way: it is checked, announced with its reason, and carried out."""

from collections.abc import Callable
from typing import Any

from engine.commands import Intervene
from engine.operations.interventions import (
    cancelling,
    holidays,
    hours,
    limits,
    prices,
    records,
    stoppages,
)
from engine.operations.interventions.plan import Plan
from engine.operations.reasons import check_reason
from engine.session import check_under_way
from engine.state import MarketState
from engine.terms import NoticeKind

_PLANNERS: dict[type, Callable[[MarketState, Any, str], Plan]] = {
    records.StopTrading: stoppages.stop,
    records.ResumeTrading: stoppages.resume,
    records.ChangeLimits: limits.change_limits,
    records.ChangeBand: limits.change_band,
    records.FixPrice: prices.fix_price,
    records.CancelOrders: cancelling.cancel_orders,
    records.ExtendHours: hours.extend_hours,
    records.DeclareHoliday: holidays.declare_holiday,
}


def plan_of(market: MarketState, measure: records.Measure, reason: str) -> Plan:
    """It changes nothing, and raises `Rejection` just as the command would."""
    check_under_way(market, "takes no intervention")
    check_reason(reason)
    return _PLANNERS[type(measure)](market, measure, _sentence(reason))


def announcement(plan: Plan, reason: str) -> str:
    return f"{plan.text} Reason: {_sentence(reason)}" if reason.strip() else plan.text


def intervene(market: MarketState, command: Intervene) -> None:
    plan = plan_of(market, command.measure, command.reason)
    market.notify(NoticeKind.INTERVENTION, plan.subject, announcement(plan, command.reason))
    plan.carry_out()


def _sentence(reason: str) -> str:
    words = " ".join(reason.split())
    return words + "." * (bool(words) and words[-1] not in ".!?")
