"""Giving a command its evidence. Whatever it came with is thrown away."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from msgspec.structs import replace

from engine.commands import AnswerRequest, Command, DecideRequest, MakeRequest, StartReview
from engine.operations.errors.aftermath import aftermath_of
from engine.operations.errors.correcting import Correcting, case_of, trade_of
from engine.operations.errors.evidence import Evidence
from engine.operations.errors.past import Past
from engine.operations.errors.prevailing import prevailing_prices
from engine.operations.procedures import PROCEDURES
from engine.operations.records import Claim, Decision, Request, RequestState, Review, Ruling
from engine.rejection import Rejection
from engine.state import MarketState

Evidenced = MakeRequest | StartReview | AnswerRequest | DecideRequest


def needs_past(market: MarketState, command: Command) -> bool:
    return isinstance(command, Evidenced) and _request(market, command) is not None


def with_evidence(market: MarketState, past: Past, command: Command) -> Command:
    """For a command that is to run next, with no timer due before it. It changes nothing."""
    if not isinstance(command, Evidenced):
        return command
    if (request := _request(market, command)) is None:
        return replace(command, evidence=None)
    evidence = _facts(market, past, request)
    if isinstance(procedure := PROCEDURES[type(request.terms)], Correcting):
        with suppress(Rejection):  # the market will say why
            evidence = _with_prices(market, past, procedure, request, evidence)
            evidence = _with_aftermath(market, past, procedure, request, evidence, command)
    return replace(command, evidence=evidence)


@contextmanager
def in_evidence(market: MarketState, past: Past, request: Request) -> Iterator[None]:
    """For admitting or advising on a request with no command. One that is not made has no id."""
    if market.steps and hasattr(request.terms, "trade_id"):
        market.evidence = evidence = _facts(market, past, request)
        if isinstance(procedure := PROCEDURES[type(request.terms)], Correcting):
            with suppress(Rejection):
                market.evidence = _with_prices(market, past, procedure, request, evidence)
    try:
        yield
    finally:
        market.evidence = None


def _request(market: MarketState, command: Evidenced) -> Request | None:
    """The one that it makes or acts on, if the past has any bearing."""
    if isinstance(command, AnswerRequest | DecideRequest):
        request = market.operations.requests.get(command.request_id)
        if request is None or isinstance(request.terms, Claim):
            return None
        if isinstance(command, AnswerRequest) and request.waits_for != command.account:
            return None
    elif isinstance(command, MakeRequest):
        request = Request(0, command.terms, command.account, command.time, RequestState.DECIDING)
    else:
        request = Request(0, Review(command.trade_id), "", command.time, RequestState.DECIDING)
    return request if market.steps and hasattr(request.terms, "trade_id") else None


def _facts(market: MarketState, past: Past, request: Request) -> Evidence:
    number = trade_of(request)
    line = past.line(number) if 0 < number <= market.last_trade_id else None
    if line is None:
        return Evidence(market.last_trade_id)
    lines = [line]
    if (fill := past.calendar_fill(number)) is not None:
        other = past.line(number + 1 if fill.trade_id == number else number - 1)
        lines += [other] if other else []
    paid = isinstance(request.terms, Claim) and any(
        past.claim_paid(request.asker, each.trade.trade_id) for each in lines
    )
    listing = past.listing(line.trade.symbol) if line.trade.legs else None
    return Evidence(market.last_trade_id, tuple(lines), fill, listing, claim_paid=paid)


def _with_prices(
    market: MarketState,
    past: Past,
    procedure: Correcting,
    request: Request,
    evidence: Evidence,
) -> Evidence:
    """One that is not yet made is checked first, since prices are the dearer to find."""
    case = case_of(market, evidence, request)
    if not request.id:
        procedure.check(case, request)
    if not procedure.needs_prices(request):
        return evidence
    return replace(evidence, prevailing=prevailing_prices(past, case))


def _with_aftermath(
    market: MarketState,
    past: Past,
    procedure: Correcting,
    request: Request,
    evidence: Evidence,
    command: Evidenced,
) -> Evidence:
    """Only if this command could change the trade."""
    case = case_of(market, evidence, request)
    if isinstance(command, DecideRequest):
        decision = command.decision
    elif market.operations.automatic:
        decision = Decision(procedure.advice(case, request).ruling or Ruling.REFUSE)
    else:
        return evidence
    if decision.ruling is Ruling.REFUSE or not (plan := procedure.plan(case, request, decision)):
        return evidence
    return replace(evidence, aftermath=aftermath_of(past, case, plan))
