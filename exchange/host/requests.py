"""Taking a sender's command once, however often it is sent."""

from collections.abc import Iterable

from msgspec import json
from msgspec.structs import replace

from engine.commands import (
    AmendBrokerOrder,
    CancelBrokerOrder,
    Command,
    MassQuote,
    OpenMarket,
    OwnOrderCommand,
)
from engine.events import (
    OrderAmended,
    OrderCancelled,
    OrderPlaced,
    SpreadDefined,
)
from engine.terms import RejectCode, SessionStatus
from engine.times import Time
from engine.values import OrderId
from exchange import models
from exchange.host.conduct import check_conduct
from exchange.host.evidence import evidenced
from exchange.host.messages import Accepted, Batch, Resolve, Submit
from exchange.host.parties import in_capacity
from exchange.host.writer import Writer
from exchange.refusals import Refused
from exchange.storage.changes import Answer
from exchange.storage.receipts import stored_answers
from exchange.storage.rows import order_row
from exchange.wire import broker_views, from_broker, from_market, from_tables, views


class Requests:
    """The requests of one commit. Their earlier answers are fetched together."""

    def __init__(self, writer: Writer, messages: Iterable[object]) -> None:
        self._writer = writer
        keys = [
            (message.sender, message.client_id)
            for sent in messages
            for message in (sent.requests if isinstance(sent, Batch) else (sent,))
            if isinstance(message, Submit | Resolve) and message.client_id is not None
        ]
        self._stored = stored_answers(writer.session_id, keys)

    def answered(self, message: object) -> Accepted | Refused | None:
        """The first answer again, if the message has a client id that has had one."""
        if not isinstance(message, Submit | Resolve) or message.client_id is None:
            return None
        key = (message.sender, message.client_id)
        answer = self._writer.changes.answers.get(key) or self._stored.get(key)
        if answer is None:
            return None
        return Refused(answer.code, answer.detail) if answer.code else self._reply(answer, True)

    def take(self, message: Submit | Resolve, now: Time) -> Accepted:
        command = self._command(message, now) if isinstance(message, Submit) else None
        reason = ""
        if isinstance(message, Submit):
            check_conduct(self._writer.market, message)
            reason = message.reason
        entry = self._writer.run(message.sender, command, message.client_id, reason)
        known = any(isinstance(event, SpreadDefined) and not event.new for event in entry.events)
        changes, client_id = self._writer.changes, message.client_id
        answer = (
            changes.answer(entry)
            if client_id is None
            else changes.answers[message.sender, client_id]
        )
        reply = self._reply(answer, repeated=known and answer.order_number is None)
        if isinstance(command, MassQuote):
            kinds = (OrderPlaced, OrderAmended, OrderCancelled)
            numbers = [event.order_id for event in entry.events if isinstance(event, kinds)]
            own = (self._order(number) for number in dict.fromkeys(numbers))
            return replace(reply, orders=[each for each in own if each.account == command.account])
        return reply

    def _command(self, message: Submit, now: Time) -> Command:
        command = message.command
        if isinstance(command, OpenMarket) and self._writer.market.status is SessionStatus.DRAFT:
            return command  # its time is where the clock starts
        if isinstance(command, OwnOrderCommand):
            number = self._named(message) if message.label else command.order_id
            order = self._writer.blotter.orders.get(number)
            owned = order is not None and order.account in message.accounts
            account = order.account if order and owned else command.account
            return replace(command, time=now, order_id=number, account=account)
        if isinstance(command, AmendBrokerOrder | CancelBrokerOrder):
            held = self._writer.market.broker.live.get(command.broker_order)
            if held is not None and held.account in message.accounts:
                return replace(command, time=now, account=held.account)
        command = replace(in_capacity(self._writer, command, message.accounts), time=now)
        return evidenced(self._writer, command)

    def _named(self, message: Submit) -> OrderId:
        label = (message.label or "").casefold()
        named = [
            order.id
            for account in message.accounts
            for order in self._writer.blotter.orders_of(account)
            if (order.label or "").casefold() == label
        ]
        if not named:
            detail = f"You have no live order named {message.label}."
            raise Refused(RejectCode.UNKNOWN_ORDER, detail)
        return max(named)

    def _reply(self, answer: Answer, repeated: bool) -> Accepted:
        if answer.code:
            raise Refused(answer.code, answer.detail)
        order = None if answer.order_number is None else self._order(OrderId(answer.order_number))
        market = self._writer.market
        contract = market.instruments.get(answer.symbol)
        shown = from_market.instrument(market, contract, market.time) if contract else None
        held = None if answer.broker_order is None else self._broker_order(answer.broker_order)
        swept = None
        if answer.action == "cancel-all":
            swept = json.decode(answer.detail or "{}", type=broker_views.Sweep)
        return Accepted(
            answer.action, order, repeated, shown, [], held, swept, answer.request_number
        )

    def _broker_order(self, number: int) -> broker_views.BrokerOrder:
        writer = self._writer
        if (changed := writer.changes.broker_orders.get(number)) is not None:
            decimals = writer.changes.decimals(changed.order.symbol)
            return from_broker.broker_order(changed.order, decimals, changed.time)
        rows = models.BrokerOrder.objects
        return from_broker.stored(rows.get(session_id=writer.session_id, number=number))

    def _order(self, number: OrderId) -> views.Order:
        writer = self._writer
        record = writer.changes.orders.get(number) or writer.blotter.orders.get(number)
        if record is None:
            rows = models.Order.objects
            return from_tables.order(rows.get(session_id=writer.session_id, number=number))
        decimals = writer.changes.decimals(record.symbol)
        return from_tables.order(order_row(writer.session_id, record, decimals))
