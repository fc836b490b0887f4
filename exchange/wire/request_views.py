"""Requests to the operator, as their parties and the operator are shown them."""

from typing import Literal

from msgspec import Struct

from engine.operations.records import Basis, RequestState, Ruling
from engine.terms import Side

RequestKind = Literal[
    "review",
    "agreement",
    "claim",
    "move",
    "large-trade",
    "related-position",
    "married-trade",
    "direct-business",
]


class RequestLeg(Struct):
    """`side` is the asker's."""

    symbol: str
    side: Side
    quantity: int
    price: str


class RequestTerms(Struct):
    """What was asked. A field that its kind doesn't have is null or empty."""

    trade_id: int | None = None
    price: str | None = None
    quantity: int | None = None
    amount: str | None = None
    to_account: str | None = None
    other: str | None = None
    legs: list[RequestLeg] = []
    basis: Basis | None = None
    related: str | None = None
    details: str | None = None


class RequestAdvice(Struct):
    """What the rule says. With no `ruling`, it leaves the choice to the operator.

    `low` and `high` are the range around `fair_value`, and `price` is what it would adjust to.
    """

    text: str
    ruling: Ruling | None
    choices: list[Ruling]
    fair_value: str | None
    low: str | None
    high: str | None
    price: str | None


class RequestDecision(Struct):
    """`price` and `fair_value` are null unless the operator overruled the rule's."""

    ruling: Ruling
    price: str | None
    fair_value: str | None
    reason: str
    by_rule: bool


class MarketRequest(Struct):
    """A request, as `account` sees it, or with no `account` as the operator does.

    A trade on the book is anonymous, so in a request about one a party is shown no other's name:
    `asker` and `waits_for` are then null, and `parties` has only its own. `asked_by` and
    `waits_on` always tell the side. `summary` says what was asked, `reason` is the asker's own
    words, and `outcome` says why it is in its `state`.
    """

    id: int
    account: str | None
    kind: RequestKind
    state: RequestState
    symbol: str
    summary: str
    reason: str
    outcome: str
    terms: RequestTerms
    asked_by: Literal["you", "party", "operator"]
    waits_on: Literal["you", "party", "operator"] | None
    asker: str | None
    waits_for: str | None
    parties: list[str]
    may_withdraw: bool
    asked_at: str
    updated_at: str
    deadline: str | None
    advice: RequestAdvice | None
    decision: RequestDecision | None


class RequestPreview(Struct):
    """A request that was not sent. It has `advice` if it would go straight to the operator."""

    summary: str
    deadline: str | None
    advice: RequestAdvice | None


class Remedies(Struct):
    """The `kinds` of request that a trade takes, under the rules of its `venue`.

    A review is asked for by `review_by`. The `fine` is paid only if the trade is changed.
    """

    kinds: list[RequestKind]
    venue: str
    review_by: str | None
    fine: str | None
    fine_currency: str | None


class RequestStep(Struct):
    """One change. Only the operator is shown `by`, the user whose command made it."""

    time: str
    state: RequestState
    outcome: str
    by: str | None


class RequestStory(Struct):
    """A request, and its steps, oldest first."""

    request: MarketRequest
    steps: list[RequestStep]


class RequestChanges(Struct):
    """A `requests:NAME` stream: whole requests, which replace those of the same `id`."""

    requests: list[MarketRequest]


class OperatorQueue(Struct):
    """The `operator` stream. With `automatic`, the rule decides the requests that it can."""

    requests: list[MarketRequest]
    automatic: bool


class Deciding(Struct, forbid_unknown_fields=True):
    """With `automatic`, the rule decides the requests that it can, without the operator."""

    automatic: bool
