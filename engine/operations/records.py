"""Requests to the operator. Class and field names are part of the stored formats."""

from enum import StrEnum

from msgspec import Struct

from engine.terms import Side
from engine.times import Time
from engine.values import Money, Price, Quantity, Unfit


class _Terms(Struct, frozen=True, tag_field="kind", omit_defaults=True):
    pass


class Review(_Terms, frozen=True, tag="review"):
    """Of a trade that was made in error."""

    trade_id: int


class Agreement(_Terms, frozen=True, tag="agreement"):
    """To cancel a trade or `quantity` of it, or with a `price` to adjust it."""

    trade_id: int
    price: Price | Unfit | None = None
    quantity: Quantity | Unfit | None = None


class Claim(_Terms, frozen=True, tag="claim"):
    """For a loss, against the party at fault in an error trade."""

    trade_id: int
    amount: Money | Unfit


class Reallocation(_Terms, frozen=True, tag="move"):
    """Of the asker's side of a share trade, to another client of its broker."""

    trade_id: int
    to_account: str


class DealLeg(Struct, frozen=True):
    """`side` is the asker's."""

    symbol: str
    side: Side
    quantity: Quantity | Unfit
    price: Price | Unfit


class _Deal(_Terms, frozen=True):
    """A trade off the market. Only a large trade may have more than one leg."""

    other: str
    legs: tuple[DealLeg, ...]


class LargeTrade(_Deal, frozen=True, tag="large-trade"):
    pass


class Basis(StrEnum):
    """What futures are exchanged for: a physical, a swap or other futures."""

    EFP = "efp"
    EFS = "efs"
    EFF = "eff"


class RelatedExchange(_Deal, frozen=True, tag="related-position"):
    """`related` names one of the product's related positions, and `details` describes it."""

    basis: Basis
    related: str
    details: str = ""


class MarriedTrade(_Deal, frozen=True, tag="married-trade"):
    pass


class DirectBusiness(_Deal, frozen=True, tag="direct-business"):
    pass


Deal = LargeTrade | RelatedExchange | MarriedTrade | DirectBusiness
Terms = Review | Agreement | Claim | Reallocation | Deal


class RequestState(StrEnum):
    """The first three wait: for the other side, for the operator, and for a payment."""

    CONFIRMING = "confirming"
    DECIDING = "deciding"
    PAYING = "paying"
    DONE = "done"
    DECLINED = "declined"
    REFUSED = "refused"
    WITHDRAWN = "withdrawn"
    LAPSED = "lapsed"


WAITING = frozenset({RequestState.CONFIRMING, RequestState.DECIDING, RequestState.PAYING})


class Ruling(StrEnum):
    """A review ends in one of the last three."""

    APPROVE = "approve"
    REFUSE = "refuse"
    STAND = "stand"
    ADJUST = "adjust"
    CANCEL = "cancel"


class Advice(Struct, frozen=True, omit_defaults=True):
    """What the rule says of a request. With no `ruling`, it leaves that to the operator.

    `low` and `high` are the range around `fair_value`, and `price` is what it would adjust to.
    """

    text: str
    ruling: Ruling | None = None
    choices: tuple[Ruling, ...] = (Ruling.APPROVE, Ruling.REFUSE)
    fair_value: Price | None = None
    low: Price | None = None
    high: Price | None = None
    price: Price | None = None


class Decision(Struct, frozen=True, omit_defaults=True):
    """`price` and `fair_value` overrule the rule's own."""

    ruling: Ruling
    price: Price | Unfit | None = None
    fair_value: Price | Unfit | None = None
    reason: str = ""
    by_rule: bool = False


class Request(Struct, frozen=True, omit_defaults=True):
    """`asker` is empty if the operator began it. `parties` are all the accounts that may see it.

    `waits_for` is the account that must confirm or pay. `summary` says what was asked, `reason`
    is the asker's own words, and `outcome` says why the request is in its present state.
    """

    id: int
    terms: Terms
    asker: str
    asked_at: Time
    state: RequestState
    reason: str = ""
    symbol: str = ""
    summary: str = ""
    parties: tuple[str, ...] = ()
    waits_for: str = ""
    deadline: Time | None = None
    outcome: str = ""
    advice: Advice | None = None
    decision: Decision | None = None


class Operations(Struct, omit_defaults=True):
    """Only the requests that still wait are kept. With `automatic`, the rule decides for itself."""

    requests: dict[int, Request] = {}
    last_request_id: int = 0
    automatic: bool = False
    stood: dict[int, Time] = {}  # trades that a review lately let stand, and until when it is kept
    roles: list[tuple[str, str]] = []  # each a person and a broker, as in `SetRole`
