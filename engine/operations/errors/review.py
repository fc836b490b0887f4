"""The review of a trade that was made in error."""

from msgspec.structs import replace

from engine.operations.errors.case import Case
from engine.operations.errors.correcting import (
    Correcting,
    case_of,
    check_not_asked,
    check_price,
    trade_of,
)
from engine.operations.errors.plan import Plan, adjusted
from engine.operations.errors.policies import policy_of
from engine.operations.errors.policy import Finding
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Decision, Request, RequestState, Ruling
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import NoticeKind, TradeStatus
from engine.times import MINUTE, SECOND, Time
from engine.values import Price

LONGEST_WINDOW = 15 * MINUTE


class Reviewing(Correcting):
    def needs_prices(self, request: Request) -> bool:
        return True

    def check(self, case: Case, request: Request) -> Request:
        case.check_on_the_market()
        (policy := policy_of(case)).check_review(case)
        check_not_asked(case, request)
        number, since = case.trade.trade_id, case.market.time - case.trade.time
        if request.asker and since > policy.minutes * MINUTE:
            minutes, seconds = divmod(-(-since // SECOND), 60)
            raise refusal(
                f"A review is asked for within {policy.minutes} minutes, and trade {number} was "
                f"{minutes:,} min {seconds} s ago. The operator may still start one."
            )
        stood = any(e.trade.trade_id in case.market.operations.stood for e in case.lines)
        if request.asker and (stood or case.line.place != number):
            raise refusal(f"Trade {number} has been ruled on, and that is final.")
        summary = f"Review {case.told()}."
        return replace(request, symbol=case.trade.symbol, summary=summary, parties=case.parties)

    def opened(self, market: MarketState, request: Request) -> None:
        told = case_of(market, market.evidence, request).told()
        market.notify(NoticeKind.ERROR_TRADE, request.symbol, f"T{told[1:]} is under review.")

    def advice(self, case: Case, request: Request) -> Advice:
        """A decision that has yet to be made may try another fair value."""
        return _finding(case, request, request.decision or Decision(Ruling.STAND)).advice

    def plan(self, case: Case, request: Request, decision: Decision) -> Plan | None:
        found = _finding(case, request, decision)
        if decision.price is not None and decision.ruling is not Ruling.ADJUST:
            raise refusal(f"A price goes with adjust, not with {decision.ruling}.")
        if decision.ruling is Ruling.STAND:
            return None
        if found.advice.ruling is Ruling.STAND:
            raise refusal(f"{found.advice.text} To rule otherwise, give another fair value.")
        if decision.ruling is Ruling.CANCEL:
            return Plan(TradeStatus.CANCELLED, case.lines, None, found.payer)
        again = adjusted(case.market, case.contract, case.line, _price(case, found, decision))
        return Plan(TradeStatus.ADJUSTED, case.lines, again, found.payer)

    def carry_out(self, market: MarketState, request: Request, decision: Decision) -> Request:
        """A trade that can no longer be changed can still be let stand."""
        stands = decision.ruling is Ruling.STAND
        try:
            case = case_of(market, market.evidence, request)
        except Rejection as rejection:
            if not stands:
                raise
            return _stand(market, request, rejection.detail)
        self.plan(case, request, decision)
        advice = _finding(case, request, decision).advice
        request = replace(request, advice=advice)
        if stands:
            return _stand(market, request, advice.text * (advice.ruling is Ruling.STAND))
        return super().carry_out(market, request, decision)


def _finding(case: Case, request: Request, decision: Decision) -> Finding:
    fair = decision.fair_value
    overruled = None if fair is None else check_price(case, fair, "A fair value", on_tick=False)
    return policy_of(case).review(case, request.asker, overruled)


def _price(case: Case, found: Finding, decision: Decision) -> Price:
    """The operator's own is no further than fair value (house)."""
    price = found.advice.price if decision.price is None else decision.price
    fair, traded, show = found.advice.fair_value, case.trade.price, case.contract.show
    if price is None or fair is None:
        raise refusal(f"Trade {case.trade.trade_id} can be cancelled, but not adjusted.")
    price = check_price(case, price, "An adjusted price")
    if price == traded or not min(fair, traded) <= price <= max(fair, traded):
        raise refusal(
            f"An adjusted price is from the trade's, {show(traded)}, toward fair value, "
            f"{show(fair)}, and no further. {show(price)} is not."
        )
    return price


def _stand(market: MarketState, request: Request, why: str) -> Request:
    """The market remembers that for as long as a party could ask again."""
    operations, outcome = market.operations, f"Trade {trade_of(request)} stands."
    operations.stood = {n: until for n, until in operations.stood.items() if until >= market.time}
    operations.stood[trade_of(request)] = Time(market.time + LONGEST_WINDOW)
    market.notify(NoticeKind.ERROR_TRADE, request.symbol, outcome)
    return replace(request, state=RequestState.DONE, outcome=f"{outcome} {why}".strip())
