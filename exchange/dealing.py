"""A dealer's requests on their way to the market, whichever route they came by."""

from concurrent.futures import Future

from msgspec.structs import replace

from engine.commands import (
    ActivateOrder,
    AmendOrder,
    AnswerTender,
    CancelBrokerOrder,
    CancelOrder,
    DeactivateOrder,
    DealerCommand,
    EnteringCommand,
    KeepOrders,
)
from engine.operations.throttle import counted_as
from engine.script.broker_lines import HoldLine
from engine.script.errors import ScriptError
from engine.script.order_lines import AmendLine, CancelLine, PlaceLine, parse_order_line
from engine.values import OrderId
from exchange import gateway
from exchange.access import Access
from exchange.host.messages import NOW, Accepted, ReadCost, Resolve, Submit
from exchange.refusals import Refused, invalid
from exchange.throttle import Kind, throttle
from exchange.wire.broker_inputs import (
    BranchChanges,
    NewBrokerOrder,
    OrdersToCancel,
    PositionToClose,
)
from exchange.wire.funds_inputs import CostedOrder, NewInstruction, NewTender
from exchange.wire.funds_views import OrderCost
from exchange.wire.inputs import NewOrder, OrderChanges, lots_from, optional_price, symbol_from
from exchange.wire.spread_inputs import NewQuoteRequest, NewQuotes, NewSpread

MAX_LABEL = 64
_MOST_DIGITS = 15


def place(access: Access, order: NewOrder, client_id: str | None) -> Future[Accepted]:
    return _submit(access, order.command(NOW, access.account(order.account)), client_id)


def amend(
    access: Access, number: int, changes: OrderChanges, client_id: str | None = None
) -> Future[Accepted]:
    return _submit(access, changes.command(NOW, access.account(), OrderId(number)), client_id)


def cancel(access: Access, number: int, client_id: str | None = None) -> Future[Accepted]:
    return _submit(access, CancelOrder(NOW, access.account(), OrderId(number)), client_id)


def set_active(
    access: Access, number: int, active: bool, client_id: str | None = None
) -> Future[Accepted]:
    kind = ActivateOrder if active else DeactivateOrder
    return _submit(access, kind(NOW, access.account(), OrderId(number)), client_id)


def hold(access: Access, order: NewBrokerOrder, client_id: str | None) -> Future[Accepted]:
    return _submit(access, order.command(NOW, access.account(order.account)), client_id)


def amend_held(
    access: Access, number: int, changes: BranchChanges, client_id: str | None = None
) -> Future[Accepted]:
    return _submit(access, changes.command(NOW, access.account(), number), client_id)


def cancel_held(access: Access, number: int, client_id: str | None = None) -> Future[Accepted]:
    return _submit(access, CancelBrokerOrder(NOW, access.account(), number), client_id)


def cancel_all(access: Access, which: OrdersToCancel, client_id: str | None) -> Future[Accepted]:
    return _submit(access, which.command(NOW, access.account(which.account)), client_id)


def flatten(
    access: Access, position: PositionToClose, reverse: bool, client_id: str | None
) -> Future[Accepted]:
    account = access.account(position.account)
    return _submit(access, position.command(NOW, account, reverse), client_id)


def keep_orders(
    access: Access, account: str | None, client_id: str | None = None
) -> Future[Accepted]:
    return _submit(access, KeepOrders(NOW, access.account(account)), client_id)


def define_spread(
    access: Access, spread: NewSpread, client_id: str | None = None
) -> Future[Accepted]:
    account = access.account(spread.order.account if spread.order else None)
    return _submit(access, spread.command(NOW, account), client_id)


def mass_quote(access: Access, quotes: NewQuotes, client_id: str | None = None) -> Future[Accepted]:
    return _submit(access, quotes.command(NOW, access.account(quotes.account)), client_id)


def request_quote(
    access: Access, request: NewQuoteRequest, client_id: str | None = None
) -> Future[Accepted]:
    return _submit(access, request.command(NOW, access.account()), client_id)


def instruct(access: Access, told: NewInstruction, client_id: str | None) -> Future[Accepted]:
    return _submit(access, told.command(NOW, access.account(told.account)), client_id)


def tender(
    access: Access, delivery_id: int, lots: NewTender, account: str | None, client_id: str | None
) -> Future[Accepted]:
    return _submit(access, lots.command(NOW, access.account(account), delivery_id), client_id)


def answer_tender(
    access: Access, task_id: int, accept: bool, account: str | None, client_id: str | None
) -> Future[Accepted]:
    return _submit(access, AnswerTender(NOW, access.account(account), task_id, accept), client_id)


def cost(access: Access, order: CostedOrder) -> Future[OrderCost]:
    throttle.count(access.user, Kind.OTHER)
    asked = ReadCost(
        access.account(order.account),
        symbol_from(order.symbol),
        order.side,
        lots_from(order.quantity),
        optional_price(order.price, "price"),
    )
    return gateway.post(access.session_id, asked)


def run_line(access: Access, text: str, account: str | None, client_id: str) -> Future[Accepted]:
    """An order line of the market script. It names an order by its number or its label."""
    try:
        line = parse_order_line(text)
    except ScriptError as error:
        raise Refused("line", str(error)) from None
    account = access.account(line.account or account)
    if isinstance(line, PlaceLine | HoldLine) and len(line.name or "") > MAX_LABEL:
        raise invalid(f"An order's name has at most {MAX_LABEL} characters.")
    if not isinstance(line, AmendLine | CancelLine):
        return _submit(access, line.command(NOW, account), client_id)
    if line.name.isascii() and line.name.isdigit() and len(line.name) <= _MOST_DIGITS:
        return _submit(access, line.command(NOW, account, OrderId(int(line.name))), client_id)
    return _submit(access, line.command(NOW, account, OrderId(0)), client_id, label=line.name)


def resolve(access: Access, client_id: str) -> Future[Accepted]:
    throttle.count(access.user, Kind.CANCELLATIONS)
    return gateway.post(access.session_id, Resolve(access.user, client_id))


def _submit(
    access: Access, command: DealerCommand, client_id: str | None, label: str | None = None
) -> Future[Accepted]:
    throttle.count(access.user, *counted_as(command))
    return gateway.post(access.session_id, submission(access, command, client_id, label))


def submission(
    access: Access, command: DealerCommand, client_id: str | None, label: str | None = None
) -> Submit:
    if access.connection is not None and isinstance(command, EnteringCommand):
        command = replace(command, connection=access.connection)
    if isinstance(command, AmendOrder) and command.new_account is not None:
        command = replace(command, new_account=access.account(command.new_account))
    return Submit(access.user, command, client_id, access.accounts, label)
