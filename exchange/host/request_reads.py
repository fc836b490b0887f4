"""What the rule says of a request as things stand, and of one that has not been sent."""

from msgspec.structs import replace

from engine.market import Market
from engine.operations.errors.gathering import in_evidence
from engine.operations.errors.past import Past
from engine.operations.procedures import PROCEDURES
from engine.operations.records import Decision, Request, RequestState, Ruling
from engine.times import Time
from exchange.host.messages import ReadAdvice, ReadRequestPreview
from exchange.refusals import Refused, not_found
from exchange.wire import from_requests
from exchange.wire.request_views import RequestAdvice, RequestPreview
from exchange.wire.text import optional_time


def advice(market: Market, past: Past, asked: ReadAdvice) -> RequestAdvice | Refused:
    request = market.operations.requests.get(asked.request_id)
    if request is None:
        return not_found(f"No request {asked.request_id} is waiting.")
    if asked.fair_value is not None:
        request = replace(request, decision=Decision(Ruling.ADJUST, fair_value=asked.fair_value))
    with in_evidence(market, past, request):
        given = PROCEDURES[type(request.terms)].advise(market, request)
    return from_requests.advice(given, _decimals(market, request))


def preview(market: Market, past: Past, asked: ReadRequestPreview, now: Time) -> RequestPreview:
    """Raises `Rejection` as sending it would. A quiet market's own time is behind the clock."""
    procedure, before = PROCEDURES[type(asked.terms)], market.time
    market.time = max(now, before)
    try:
        request = Request(0, asked.terms, asked.account, market.time, RequestState.DECIDING)
        with in_evidence(market, past, request):
            request = procedure.admit(market, request)
            # Advice on what the other side has yet to confirm could tell of that side's affairs.
            direct = request.state is RequestState.DECIDING
            given = procedure.advise(market, request) if direct else None
    finally:
        market.time = before
    shown = from_requests.advice(given, _decimals(market, request)) if given else None
    return RequestPreview(request.summary, optional_time(request.deadline), shown)


def _decimals(market: Market, request: Request) -> int:
    contract = market.instruments.get(request.symbol)
    return contract.product.decimals if contract else 0
