"""What the requests that change a trade have in common."""

from abc import abstractmethod

from msgspec.structs import replace

from engine.clearing.ledger import EXCHANGE
from engine.events import TradeStruck
from engine.operations.errors.case import Case
from engine.operations.errors.correction import correct
from engine.operations.errors.evidence import Evidence
from engine.operations.errors.money import pay
from engine.operations.errors.plan import Plan
from engine.operations.errors.policies import policy_of
from engine.operations.procedure import Procedure
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Decision, Request, RequestState, Ruling
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import LedgerKind, NoticeKind, TradeStatus
from engine.values import Price, Unfit, format_price, show_money

MINUTES_TO_CONFIRM = 15  # house


class Correcting(Procedure):
    """The abstract methods are pure, so that evidence can be gathered for what they will do."""

    @abstractmethod
    def check(self, case: Case, request: Request) -> Request:
        """As `admit`. It needs no prices from the past."""

    @abstractmethod
    def advice(self, case: Case, request: Request) -> Advice: ...

    @abstractmethod
    def plan(self, case: Case, request: Request, decision: Decision) -> Plan | None:
        """None if the trade stands."""

    def needs_prices(self, request: Request) -> bool:
        return False

    def admit(self, market: MarketState, request: Request) -> Request:
        return self.check(case_of(market, market.evidence, request), request)

    def advise(self, market: MarketState, request: Request) -> Advice:
        """With no evidence in hand, it is what the rule last said."""
        given = request.advice or Advice("")
        if market.evidence is None:
            return given
        try:
            return self.advice(case_of(market, market.evidence, request), request)
        except Rejection as rejection:
            ruling = Ruling.STAND if Ruling.STAND in given.choices else Ruling.REFUSE
            return Advice(rejection.detail, ruling, given.choices)

    def carry_out(self, market: MarketState, request: Request, decision: Decision) -> Request:
        case = case_of(market, market.evidence, request)
        plan = self.plan(case, request, decision)
        assert plan is not None
        if case.evidence.aftermath is None:
            raise refusal(f"The record of trade {case.trade.trade_id} is not whole. Ask again.")
        outcome = _outcome(case, plan)
        correct(case, plan, case.evidence.aftermath, request.id, outcome)
        if plan.status is not TradeStatus.MOVED:
            market.notify(NoticeKind.ERROR_TRADE, case.trade.symbol, outcome)
        outcome += _fine(case, plan, request)
        return replace(request, state=RequestState.DONE, outcome=outcome)

    def overtaken(self, market: MarketState, request: Request) -> str | None:
        number = trade_of(request)
        for event in market.events:
            if isinstance(event, TradeStruck) and event.trade.trade_id == number:
                return f"Trade {number} was {event.status} on request {event.request_id}."
        return None


def trade_of(request: Request) -> int:
    """0 if it is about none."""
    return getattr(request.terms, "trade_id", 0)


def case_of(market: MarketState, evidence: Evidence | None, request: Request) -> Case:
    case = Case(market, evidence, trade_of(request), request.asker)
    case.check_can_change()
    return case


def check_not_asked(case: Case, request: Request) -> None:
    numbers = [each.trade.trade_id for each in case.lines]
    for other in case.market.operations.requests.values():
        if type(other.terms) is type(request.terms) and trade_of(other) in numbers:
            raise refusal(f"Request {other.id} asks that of trade {trade_of(other)} already.")


def check_price(case: Case, price: Price | Unfit, what: str, on_tick: bool = True) -> Price:
    """Today's limits are no measure of an earlier day's outright."""
    contract = case.contract
    low, high = contract.bounds.lower, contract.bounds.upper
    if case.day != case.market.day and not contract.legs:
        low, high = contract.product.tick, contract.product.highest_price
    if isinstance(price, str) or not low <= price <= high:
        show = contract.show
        raise refusal(f"{what} is from {show(low)} to {show(high)}, not {show(price)}.")
    if on_tick and price % (tick := contract.ticks.at(price)):
        raise refusal(f"{what} is a multiple of {format_price(tick)}, not {format_price(price)}.")
    return price


def _outcome(case: Case, plan: Plan) -> str:
    told = case.told()
    told = f"T{told[1:]} is {plan.status}"
    if plan.status is TradeStatus.MOVED:
        return f"{told} to another account."
    if plan.added is None:
        others = "".join(f", and with it trade {e.trade.trade_id}" for e in plan.removed[1:])
        return f"{told}{others}."
    again = plan.added.trade
    to = case.contract.show(again.price) if again.price != case.trade.price else None
    return f"{told} to {to or f'{again.quantity:,}'}, and entered again as trade {again.trade_id}."


def _fine(case: Case, plan: Plan, request: Request) -> str:
    (amount, currency), trade = policy_of(case).fine, case.trade
    if not (amount and plan.at_fault) or case.market.house is None:
        return ""
    note = f"Trade {trade.trade_id} was {plan.status} as an error."
    pay(case.market, plan.at_fault, LedgerKind.FINE, -amount, EXCHANGE, currency, trade, note)
    who = "The party that asked" if plan.at_fault == request.asker else "The party at fault"
    return f" {who} pays {show_money(amount, currency)}."
