"""What a bot says to a request that waits for it (house rules)."""

from collections.abc import Iterator

from engine.commands import AnswerRequest
from engine.operations.records import Claim, RequestState
from engine.state import MarketState
from engine.times import SECOND, Time

THINKS_FOR = 4 * SECOND
KEEPS = "It keeps its trades unless the exchange rules otherwise, so ask for a review."
DENIES = "It leaves the amount to the operator."


def answer_requests(market: MarketState, prefix: str, time: Time) -> Iterator[AnswerRequest]:
    """It gives nothing away, or every losing trade could be undone. It pays what is upheld."""
    for request in list(market.operations.requests.values()):
        if request.waits_for.startswith(prefix) and time >= request.asked_at + THINKS_FOR:
            owes = request.state is RequestState.PAYING
            why = "" if owes else DENIES if isinstance(request.terms, Claim) else KEEPS
            yield AnswerRequest(time, request.waits_for, request.id, owes, why)
