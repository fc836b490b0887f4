"""What a client sends over a socket. `docs/socket.md` is the contract."""

from concurrent.futures import Future
from typing import Annotated, ClassVar

from msgspec import Meta, Struct

from engine.terms import Side
from exchange import dealing, gateway
from exchange.access import Access
from exchange.host.messages import Accepted, ReadPreview
from exchange.operations import requesting
from exchange.permissions import Permission
from exchange.refusals import Refused
from exchange.throttle import Kind, throttle
from exchange.wire import board_views, funds_views
from exchange.wire.broker_inputs import (
    BranchChanges,
    NewBrokerOrder,
    OrdersToCancel,
    PositionToClose,
)
from exchange.wire.funds_inputs import CostedOrder, NewInstruction, NewTender
from exchange.wire.inputs import AccountName, Name, NewOrder, OrderChanges, OrderNumber
from exchange.wire.reading import read_json
from exchange.wire.request_inputs import NewDecision, NewRequest, NewReview, Words
from exchange.wire.spread_inputs import NewQuoteRequest, NewQuotes, NewSpread

MAX_FRAME = 32 * 1024

Stream = Annotated[str, Meta(max_length=200)]


class Incoming(Struct, frozen=True, tag_field="type", tag=str.lower, forbid_unknown_fields=True):
    """Each states who may send it, and the socket checks that first."""

    needs: ClassVar[Permission]


class Dealing(Incoming, frozen=True):
    needs = Permission.DEALER


class Subscribe(Incoming, frozen=True):
    needs = Permission.MEMBER
    stream: Stream
    after: Annotated[int, Meta(ge=0, le=2**53)] | None = None


class Unsubscribe(Incoming, frozen=True):
    needs = Permission.MEMBER
    stream: Stream


class Place(Dealing, frozen=True):
    id: Name
    order: NewOrder

    def send(self, access: Access) -> Future[Accepted]:
        _check_id(self.id, self.order.client_order_id, "client_order_id")
        return dealing.place(access, self.order, self.id)


class Amend(Dealing, frozen=True):
    id: Name
    order_id: OrderNumber
    changes: OrderChanges

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.amend(access, self.order_id, self.changes, self.id)


class Cancel(Dealing, frozen=True):
    id: Name
    order_id: OrderNumber

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.cancel(access, self.order_id, self.id)


class Deactivate(Cancel, frozen=True):
    def send(self, access: Access) -> Future[Accepted]:
        return dealing.set_active(access, self.order_id, False, self.id)


class Activate(Cancel, frozen=True):
    def send(self, access: Access) -> Future[Accepted]:
        return dealing.set_active(access, self.order_id, True, self.id)


class Hold(Dealing, frozen=True):
    id: Name
    order: NewBrokerOrder

    def send(self, access: Access) -> Future[Accepted]:
        _check_id(self.id, self.order.client_id, "client_id")
        return dealing.hold(access, self.order, self.id)


class AmendHeld(Dealing, frozen=True, tag="amend-held"):
    id: Name
    broker_order: OrderNumber
    changes: BranchChanges

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.amend_held(access, self.broker_order, self.changes, self.id)


class CancelHeld(Dealing, frozen=True, tag="cancel-held"):
    id: Name
    broker_order: OrderNumber

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.cancel_held(access, self.broker_order, self.id)


class CancelAll(Dealing, frozen=True, tag="cancel-all"):
    id: Name
    account: AccountName | None = None
    symbol: Name | None = None
    side: Side | None = None

    def send(self, access: Access) -> Future[Accepted]:
        which = OrdersToCancel(self.account, self.symbol, self.side)
        return dealing.cancel_all(access, which, self.id)


class Flatten(Dealing, frozen=True):
    id: Name
    symbol: Name
    reverse: bool = False
    account: AccountName | None = None

    def send(self, access: Access) -> Future[Accepted]:
        position = PositionToClose(self.symbol, self.account)
        return dealing.flatten(access, position, self.reverse, self.id)


class KeepOrders(Dealing, frozen=True, tag="keep-orders"):
    id: Name
    account: AccountName | None = None

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.keep_orders(access, self.account, self.id)


class Line(Dealing, frozen=True):
    id: Name
    line: str
    account: AccountName | None = None

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.run_line(access, self.line, self.account, self.id)


class Resolve(Incoming, frozen=True):
    needs = Permission.MEMBER
    id: Name

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.resolve(access, self.id)


class Spread(Dealing, frozen=True):
    id: Name
    spread: NewSpread

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.define_spread(access, self.spread, self.id)


class Quote(Dealing, frozen=True):
    id: Name
    quote: NewQuotes

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.mass_quote(access, self.quote, self.id)


class Rfq(Dealing, frozen=True):
    id: Name
    request: NewQuoteRequest

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.request_quote(access, self.request, self.id)


class Preview(Incoming, frozen=True):
    needs = Permission.MEMBER
    id: Name
    spread: NewSpread

    def send(self, access: Access) -> Future[board_views.Preview]:
        throttle.count(access.user, Kind.OTHER)
        return gateway.post(access.session_id, ReadPreview(*self.spread.asked()))


class Exercise(Dealing, frozen=True):
    id: Name
    instruction: NewInstruction

    def send(self, access: Access) -> Future[Accepted]:
        _check_id(self.id, self.instruction.client_id, "client_id")
        return dealing.instruct(access, self.instruction, self.id)


class Tender(Dealing, frozen=True):
    id: Name
    delivery_id: OrderNumber = 0
    tender: NewTender = NewTender()

    def send(self, access: Access) -> Future[Accepted]:
        _check_id(self.id, self.tender.client_id, "client_id")
        return dealing.tender(access, self.delivery_id, self.tender, self.tender.account, self.id)


class AnswerTender(Dealing, frozen=True, tag="answer-tender"):
    id: Name
    task_id: OrderNumber
    accept: bool
    account: AccountName | None = None

    def send(self, access: Access) -> Future[Accepted]:
        return dealing.answer_tender(access, self.task_id, self.accept, self.account, self.id)


class Cost(Dealing, frozen=True):
    id: Name
    order: CostedOrder

    def send(self, access: Access) -> Future[funds_views.OrderCost]:
        return dealing.cost(access, self.order)


class Ask(Dealing, frozen=True, tag="request"):
    id: Name
    request: NewRequest

    def send(self, access: Access) -> Future[Accepted]:
        _check_id(self.id, self.request.client_id, "client_id")
        return requesting.make(access, self.request, self.id)


class AnswerRequest(Dealing, frozen=True, tag="answer-request"):
    id: Name
    request_id: OrderNumber
    agrees: bool
    reason: Words = ""

    def send(self, access: Access) -> Future[Accepted]:
        return requesting.answer(access, self.request_id, self.agrees, self.reason, self.id)


class WithdrawRequest(Dealing, frozen=True, tag="withdraw-request"):
    id: Name
    request_id: OrderNumber
    reason: Words = ""

    def send(self, access: Access) -> Future[Accepted]:
        return requesting.withdraw(access, self.request_id, self.reason, self.id)


class Decide(Incoming, frozen=True):
    needs = Permission.OPERATOR
    id: Name
    request_id: OrderNumber
    decision: NewDecision

    def send(self, access: Access) -> Future[Accepted]:
        _check_id(self.id, self.decision.client_id, "client_id")
        return requesting.decide(access, self.request_id, self.decision, self.id)


class StartReview(Incoming, frozen=True, tag="start-review"):
    needs = Permission.OPERATOR
    id: Name
    review: NewReview

    def send(self, access: Access) -> Future[Accepted]:
        _check_id(self.id, self.review.client_id, "client_id")
        return requesting.start_review(access, self.review, self.id)


class SetDeciding(Incoming, frozen=True, tag="set-deciding"):
    needs = Permission.OPERATOR
    id: Name
    automatic: bool

    def send(self, access: Access) -> Future[Accepted]:
        return requesting.set_deciding(access, self.automatic, self.id)


class CancelOnDisconnect(Dealing, frozen=True, tag="cancel-on-disconnect"):
    """It is about the socket itself, which therefore sends it on."""

    id: Name
    on: bool = True


Request = (
    Place
    | Amend
    | Cancel
    | Deactivate
    | Activate
    | Hold
    | AmendHeld
    | CancelHeld
    | CancelAll
    | Flatten
    | KeepOrders
    | Line
    | Resolve
    | Spread
    | Quote
    | Rfq
    | Preview
    | Exercise
    | Tender
    | AnswerTender
    | Cost
    | CancelOnDisconnect
    | Ask
    | AnswerRequest
    | WithdrawRequest
    | Decide
    | StartReview
    | SetDeciding
)
Frame = Subscribe | Unsubscribe | Request


class _Identified(Struct):
    id: Name


def read_frame(text: str | None) -> Frame:
    return read_json(checked(text), Frame)


def checked(text: str | None) -> bytes:
    if text is None:
        raise Refused("malformed", "A frame is JSON text, not binary data.")
    data = text.encode()
    if len(data) > MAX_FRAME:
        detail = f"A frame has at most {MAX_FRAME:,} bytes, and this has {len(data):,}."
        raise Refused("too_large", detail)
    return data


def id_in(text: str | None) -> str | None:
    """The id of a request that is otherwise unreadable, so that it still gets its reply."""
    if text is None or len(text) > MAX_FRAME:
        return None
    try:
        return read_json(text.encode(), _Identified).id
    except Refused:
        return None


def _check_id(request_id: str, given: str | None, field: str) -> None:
    if given not in (None, request_id):
        raise Refused("invalid", f"On a socket, the request's `id` is the `{field}`.")
