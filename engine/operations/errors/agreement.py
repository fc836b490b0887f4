"""The two sides' agreement to cancel a trade, or part of it, or to change its price."""

from msgspec.structs import replace

from engine.operations.errors.case import Case
from engine.operations.errors.correcting import (
    MINUTES_TO_CONFIRM,
    Correcting,
    check_not_asked,
    check_price,
)
from engine.operations.errors.plan import Plan, adjusted, reduced
from engine.operations.errors.policies import policy_of
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Agreement, Decision, Request, RequestState
from engine.terms import TradeStatus
from engine.times import MINUTE, Time


class Agreeing(Correcting):
    def needs_prices(self, request: Request) -> bool:
        return _terms(request).price is not None

    def check(self, case: Case, request: Request) -> Request:
        case.check_on_the_market()
        policy_of(case).check_agreement(case, _terms(request))
        check_not_asked(case, request)
        summary = _summary(case, _plan(case, request))
        request = replace(request, symbol=case.trade.symbol, summary=summary, parties=case.parties)
        if not (others := [each for each in case.parties if each != request.asker]):
            return request
        deadline = Time(case.market.time + MINUTES_TO_CONFIRM * MINUTE)
        state = RequestState.CONFIRMING
        return replace(request, state=state, waits_for=others[0], deadline=deadline)

    def advice(self, case: Case, request: Request) -> Advice:
        return policy_of(case).agreement(case, _terms(request))

    def plan(self, case: Case, request: Request, decision: Decision) -> Plan:
        if decision.price is not None or decision.fair_value is not None:
            raise refusal("An agreement is approved or refused as it is, with no other price.")
        return _plan(case, request)


def _terms(request: Request) -> Agreement:
    assert isinstance(request.terms, Agreement)
    return request.terms


def _plan(case: Case, request: Request) -> Plan:
    """Whoever asks for it owns the error (house, on BMD)."""
    terms, trade, contract = _terms(request), case.trade, case.contract
    if terms.price is not None:
        if (price := check_price(case, terms.price, "An agreed price")) == trade.price:
            raise refusal(f"Trade {trade.trade_id} is at {contract.show(price)} already.")
        again = adjusted(case.market, contract, case.line, price)
        return Plan(TradeStatus.ADJUSTED, case.lines, again, request.asker)
    if (part := terms.quantity) is None or part == trade.quantity:
        return Plan(TradeStatus.CANCELLED, case.lines, None, request.asker)
    if isinstance(part, str) or not 0 < part < trade.quantity or part % contract.lot:
        raise refusal(
            f"The part to cancel is a multiple of {contract.lot}, up to {trade.quantity:,}. "
            f"{part} is not."
        )
    again = reduced(case.market, case.line, part)
    return Plan(TradeStatus.REDUCED, case.lines, again, request.asker)


def _summary(case: Case, plan: Plan) -> str:
    if plan.added is None:
        return f"Cancel {case.told()}."
    again = plan.added.trade
    if plan.status is TradeStatus.REDUCED:
        return f"Cancel {case.trade.quantity - again.quantity:,} of {case.told()}."
    return f"Adjust {case.told()} to {case.contract.show(again.price)}."
