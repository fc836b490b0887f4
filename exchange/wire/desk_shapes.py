"""What the operator's desk is shown and sends: roles, a broker's accounts, the audit trail."""

from decimal import Decimal
from enum import StrEnum
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from engine.operations.reasons import LONGEST_REASON
from exchange.wire.funds_views import AccountLimits, Funds
from exchange.wire.inputs import PRINTABLE, AccountName, Count, Input, Name
from exchange.wire.views import Order, Position

Reason = Annotated[str, Meta(max_length=LONGEST_REASON, pattern=PRINTABLE)]
BrokerName = Annotated[str, Meta(min_length=1, max_length=80, pattern=PRINTABLE)]


class DeskRole(StrEnum):
    OPERATOR = "operator"
    RISK_OFFICER = "risk-officer"


class NewAppointment(Input, frozen=True):
    """A risk officer needs a `broker`, and the operator has none."""

    user: AccountName
    role: DeskRole
    broker: BrokerName | None = None
    reason: Reason = ""


class Appointed(Struct):
    id: int
    user: str
    role: DeskRole
    broker: str | None
    given_by: str
    reason: str


class NewNotice(Input, frozen=True):
    """A repeated `client_id` announces nothing more."""

    subject: Name
    text: Reason
    client_id: Name | None = None


class Posted(Struct):
    repeated: bool


class RiskChanges(Input, frozen=True):
    """`order_size` and `net_position` are lots, and the other two ringgit. Null lifts a limit."""

    reason: Reason
    order_size: Count | UnsetType | None = UNSET
    order_value: Decimal | UnsetType | None = UNSET
    net_position: Count | UnsetType | None = UNSET
    day_loss: Decimal | UnsetType | None = UNSET
    stopped: bool | UnsetType = UNSET


class Exposed(Struct):
    """`used` is the least limits that the account would be within: its largest live order by size
    and by value, its largest net position if its orders filled, and its loss today.
    """

    funds: Funds
    used: AccountLimits
    live_orders: int


class GuardedAccount(Struct):
    """`live` is null before the start. `own` is the caller's, which only others can change."""

    account: str
    dealer: str
    broker: str
    own: bool
    limits: AccountLimits
    stopped_by: Literal["instructor", "risk-officer"] | None
    stop_reason: str
    live: Exposed | None


class GuardedDetails(Struct):
    """Its open positions, and its newest live orders."""

    account: GuardedAccount
    positions: list[Position]
    orders: list[Order]


class AuditKind(StrEnum):
    REQUEST = "request"
    INTERVENTION = "intervention"
    SESSION = "session"
    CLEARING = "clearing"
    ACCOUNT = "account"
    ROLE = "role"
    LESSON = "lesson"
    ORDER = "order"


class AuditRecord(Struct):
    """`time` is the market's, and `written_at` the real time at which `entry` reached the journal.

    A `person` that begins `lantai:` is the system. With a `refusal`, it was tried and not done.
    """

    id: int
    entry: int
    time: str
    written_at: str
    person: str
    kind: AuditKind
    accounts: list[str]
    symbol: str
    text: str
    reason: str
    refusal: str
