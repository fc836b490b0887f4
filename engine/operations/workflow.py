"""The way of every request: a party asks, the other confirms, the operator or the rule decides."""

from collections.abc import Callable
from typing import TypeVar

from msgspec.structs import replace

from engine.commands import (
    AnswerRequest,
    DecideRequest,
    MakeRequest,
    SetDeciding,
    StartReview,
    WithdrawRequest,
)
from engine.events import DecidingSet, RequestChanged
from engine.operations.procedure import Procedure
from engine.operations.procedures import PROCEDURES
from engine.operations.reasons import check_reason, refusal
from engine.operations.records import (
    WAITING,
    Decision,
    Request,
    RequestState,
    Review,
    Ruling,
    Terms,
)
from engine.rejection import Rejection
from engine.state import MarketState
from engine.times import Time

TIMER = "operations"  # the name of the next deadline's timer, and of its venue
MOST_WAITING = 20  # of one account's own requests

C = TypeVar("C", MakeRequest, StartReview, AnswerRequest, DecideRequest)


def _evidenced(handler: Callable[[MarketState, C], None]) -> Callable[[MarketState, C], None]:
    """The market has the command's evidence for as long as it runs."""

    def run(market: MarketState, command: C) -> None:
        market.evidence = command.evidence
        try:
            handler(market, command)
        finally:
            market.evidence = None
        if command.evidence is not None:
            _lapse_overtaken(market)

    return run


@_evidenced
def make_request(market: MarketState, command: MakeRequest) -> None:
    if sum(e.asker == command.account for e in market.operations.requests.values()) >= MOST_WAITING:
        raise refusal(f"{command.account} has {MOST_WAITING} requests waiting, which is the most.")
    _open(market, command.account, command.terms, command.reason)


@_evidenced
def start_review(market: MarketState, command: StartReview) -> None:
    _open(market, "", Review(command.trade_id), command.reason)


@_evidenced
def answer_request(market: MarketState, command: AnswerRequest) -> None:
    request = _waiting(market, command.request_id, command.account)
    if request.waits_for != command.account:
        raise refusal(f"Request {request.id} is not waiting for {command.account}.")
    check_reason(command.reason)
    answered = _procedure(request).answered(market, request, command.agrees)
    _go_on(market, _explained(answered, command.reason))


def withdraw_request(market: MarketState, command: WithdrawRequest) -> None:
    request = _waiting(market, command.request_id, command.account)
    if not _procedure(request).may_withdraw(request, command.account):
        raise refusal(f"{command.account} can't withdraw request {request.id}.")
    check_reason(command.reason)
    withdrawn = replace(request, state=RequestState.WITHDRAWN, outcome="It was withdrawn.")
    _keep(market, _explained(withdrawn, command.reason))


@_evidenced
def decide_request(market: MarketState, command: DecideRequest) -> None:
    request, decision = _waiting(market, command.request_id), command.decision
    if request.state is not RequestState.DECIDING:
        raise refusal(f"Request {request.id} is waiting for {request.waits_for}, not the operator.")
    check_reason(decision.reason)
    choices = _procedure(request).advise(market, request).choices
    if decision.ruling not in choices:
        allowed = ", ".join(choices)
        raise refusal(f"Request {request.id} takes one of {allowed}, not {decision.ruling}.")
    _keep(market, _decided(market, request, replace(decision, by_rule=False)))


def set_deciding(market: MarketState, command: SetDeciding) -> None:
    """Requests that are waiting already are left to the operator."""
    market.operations.automatic = command.automatic
    market.events.append(DecidingSet(market.time, command.automatic))


def run_deadlines(market: MarketState) -> None:
    for request in list(market.operations.requests.values()):
        if request.deadline is not None and request.deadline <= market.time:
            _go_on(market, _procedure(request).overdue(market, replace(request, deadline=None)))
    _set_timer(market)


def move_deadline(market: MarketState, request: Request, deadline: Time) -> None:
    _keep(market, replace(request, deadline=deadline))


def lapse_all(market: MarketState) -> None:
    for request in list(market.operations.requests.values()):
        _keep(market, replace(request, state=RequestState.LAPSED, outcome="The session ended."))


def _lapse_overtaken(market: MarketState) -> None:
    for request in list(market.operations.requests.values()):
        if (why := _procedure(request).overtaken(market, request)) is not None:
            _keep(market, replace(request, state=RequestState.LAPSED, outcome=why))


def _open(market: MarketState, asker: str, terms: Terms, reason: str) -> None:
    check_reason(reason)
    number = market.operations.last_request_id + 1
    asked = Request(number, terms, asker, market.time, RequestState.DECIDING, reason)
    admitted = _procedure(asked).admit(market, asked)
    market.operations.last_request_id = number
    _procedure(admitted).opened(market, admitted)
    _go_on(market, admitted)


def _go_on(market: MarketState, request: Request) -> None:
    """Keep it, and let the rule decide it if that is the rule's to do."""
    if request.state is not RequestState.DECIDING:
        _keep(market, request)
        return
    procedure = _procedure(request)
    advice = procedure.advise(market, request)
    request = _keep(market, replace(request, advice=advice, waits_for=""))
    by_rule = market.operations.automatic or not procedure.needs_operator(market, request)
    if by_rule and advice.ruling is not None:
        decision = Decision(advice.ruling, by_rule=True)
        try:
            request = _decided(market, request, decision)
        except Rejection as rejection:
            refused = replace(decision, ruling=Ruling.REFUSE, reason=rejection.detail)
            request = _decided(market, request, refused)
        _keep(market, request)


def _decided(market: MarketState, request: Request, decision: Decision) -> Request:
    request = replace(request, decision=decision)
    if decision.ruling is not Ruling.REFUSE:
        return _explained(_procedure(request).carry_out(market, request, decision), decision.reason)
    why = decision.reason
    if decision.by_rule and not why and request.advice is not None:
        why = request.advice.text
    outcome = "The rule refused it." if decision.by_rule else "The operator refused it."
    return _explained(replace(request, state=RequestState.REFUSED, outcome=outcome), why)


def _explained(request: Request, reason: str) -> Request:
    return replace(request, outcome=f"{request.outcome} {reason}".strip())


def _keep(market: MarketState, request: Request) -> Request:
    if request.state in WAITING:
        market.operations.requests[request.id] = request
    else:
        request = replace(request, waits_for="", deadline=None)
        market.operations.requests.pop(request.id, None)
    market.events.append(RequestChanged(market.time, request))
    _set_timer(market)
    return request


def _set_timer(market: MarketState) -> None:
    deadlines = (each.deadline for each in market.operations.requests.values())
    market.set_timer(TIMER, min((at for at in deadlines if at is not None), default=None), TIMER)


def _waiting(market: MarketState, number: int, account: str | None = None) -> Request:
    """Somebody else's request is refused in the same words as one that is over."""
    request = market.operations.requests.get(number)
    if request is None or (account is not None and account not in request.parties):
        whose = f" for {account}" if account else ""
        raise refusal(f"No request {number} is waiting{whose}.")
    return request


def _procedure(request: Request) -> Procedure:
    return PROCEDURES[type(request.terms)]
