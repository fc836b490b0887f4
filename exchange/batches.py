"""A dealer's batch: one message to the host, so one commit, with an answer for each request."""

from collections import Counter
from collections.abc import Sequence

from engine.commands import CancelOrder, DealerCommand
from engine.values import OrderId
from exchange import dealing, gateway
from exchange.access import Access
from exchange.host.messages import NOW, Accepted, Batch, Submit
from exchange.refusals import Refused, invalid
from exchange.throttle import Kind, throttle
from exchange.wire.batch_shapes import BatchAmend, BatchAnswer, BatchCancel, BatchItem, BatchPlace
from exchange.wire.views import Refusal


def run(access: Access, items: Sequence[BatchItem]) -> list[BatchAnswer]:
    """It raises `Refused` only for the whole batch."""
    _count(access, items)
    ids = [_client_id(each) for each in items]
    if twice := [each for each, times in Counter(ids).items() if each and times > 1]:
        raise invalid(f"Two requests in the batch have the id {twice[0]}. Nothing changed.")
    prepared = [_prepared(access, *each) for each in zip(items, ids, strict=True)]
    batch = Batch(tuple(each for each in prepared if isinstance(each, Submit)))
    answers = iter(gateway.wait(gateway.post(access.session_id, batch)))
    return [
        _answer(item, client_id, next(answers) if isinstance(sent, Submit) else sent)
        for item, client_id, sent in zip(items, ids, prepared, strict=True)
    ]


def _count(access: Access, items: Sequence[BatchItem]) -> None:
    cancellations = sum(isinstance(each, BatchCancel) for each in items)
    if orders := len(items) - cancellations:
        throttle.count(access.user, Kind.ORDERS, orders)
    if cancellations:
        throttle.count(access.user, Kind.CANCELLATIONS, cancellations)


def _client_id(item: BatchItem) -> str | None:
    own = item.order.client_order_id if isinstance(item, BatchPlace) else None
    if item.id and own and item.id != own:
        raise invalid(f"A request's `id` is its `client_order_id`, but {item.id} has {own}.")
    return item.id or own


def _prepared(access: Access, item: BatchItem, client_id: str | None) -> Submit | Refusal:
    try:
        return dealing.submission(access, _command(access, item), client_id)
    except Refused as refusal:
        return Refusal(refusal.code, refusal.detail)


def _command(access: Access, item: BatchItem) -> DealerCommand:
    if isinstance(item, BatchPlace):
        return item.order.command(NOW, access.account(item.order.account))
    if isinstance(item, BatchAmend):
        return item.changes.command(NOW, access.account(), OrderId(item.order_id))
    return CancelOrder(NOW, access.account(), OrderId(item.order_id))


def _answer(item: BatchItem, client_id: str | None, done: Accepted | Refusal) -> BatchAnswer:
    if isinstance(done, Refusal):
        return BatchAnswer(client_id, False, code=done.code, detail=done.detail)
    other_order = not isinstance(item, BatchPlace) and done.order and done.order.id != item.order_id
    if other_order or done.action != item.__struct_config__.tag:
        detail = f"The id {client_id} was used for another request: {done.action}."
        return BatchAnswer(client_id, False, code="id_used", detail=detail)
    return BatchAnswer(client_id, True, done.repeated, done.order)
