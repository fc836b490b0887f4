"""A batch of orders, amendments and cancellations, whose items read as the socket's requests."""

from typing import Annotated

from msgspec import Meta, Struct

from exchange.wire import views
from exchange.wire.inputs import Input, Name, NewOrder, OrderChanges, OrderNumber

MOST_IN_A_BATCH = 200


class BatchPlace(Input, frozen=True, tag="place"):
    order: NewOrder
    id: Name | None = None


class BatchAmend(Input, frozen=True, tag="amend"):
    order_id: OrderNumber
    changes: OrderChanges
    id: Name | None = None


class BatchCancel(Input, frozen=True, tag="cancel"):
    order_id: OrderNumber
    id: Name | None = None


BatchItem = BatchPlace | BatchAmend | BatchCancel


class NewBatch(Input, frozen=True):
    """Each request's `id` is its client id, which makes sending the batch again safe."""

    requests: Annotated[list[BatchItem], Meta(min_length=1, max_length=MOST_IN_A_BATCH)]


class BatchAnswer(Struct):
    """The order as its request left it, or a `code` and `detail` that say why it was refused."""

    id: str | None
    ok: bool
    repeated: bool = False
    order: views.Order | None = None
    code: str | None = None
    detail: str | None = None


class BatchAnswers(Struct):
    """One for each request, in their order."""

    results: list[BatchAnswer]
