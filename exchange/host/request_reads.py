"""What the rule says of a request as things stand, and of one that has not been sent."""

from msgspec.structs import replace

from engine.market import Market
from engine.operations.procedures import PROCEDURES
from engine.operations.records import Decision, Request, Ruling
from engine.values import decimals_of
from exchange.host.messages import ReadAdvice
from exchange.refusals import Refused, not_found
from exchange.wire import from_requests
from exchange.wire.request_views import RequestAdvice


def advice(market: Market, asked: ReadAdvice) -> RequestAdvice | Refused:
    request = market.operations.requests.get(asked.request_id)
    if request is None:
        return not_found(f"No request {asked.request_id} is waiting.")
    if asked.fair_value is not None:
        request = replace(request, decision=Decision(Ruling.ADJUST, fair_value=asked.fair_value))
    given = PROCEDURES[type(request.terms)].advise(market, request)
    return from_requests.advice(given, _decimals(market, request))


def _decimals(market: Market, request: Request) -> int:
    contract = market.instruments.get(request.symbol)
    return decimals_of(contract.tick) if contract else 0
