"""Projections for a dealer's own screen: each order's history, and the orders a broker holds."""

from django.db import models
from msgspec import convert, json

from engine.broker import records
from engine.events import Event
from exchange.models.tables import ContractRow, Row


class OrderEvent(Row):
    """Anything but a fill that befell a dealer's order. Bots' orders have none.

    `data` is the journal's own event, as JSON. If the order was left in a queue that it had just
    joined, `lots_ahead` and `orders_ahead` are its place. A stop has the trade that elected it.
    """

    order_number = models.BigIntegerField()
    sequence = models.BigIntegerField()
    sender = models.CharField(max_length=160)
    data = models.TextField()
    lots_ahead = models.BigIntegerField(null=True)
    orders_ahead = models.BigIntegerField(null=True)
    trade_number = models.BigIntegerField(null=True)

    class Meta:
        indexes = [models.Index(fields=["session", "order_number"], name="order_history")]

    def __str__(self) -> str:
        return f"Order {self.order_number} in entry {self.sequence}"

    @property
    def event(self) -> Event:
        return _EVENT.decode(self.data)


_EVENT = json.Decoder[Event](Event)


class BrokerOrder(ContractRow):
    number = models.BigIntegerField()
    account = models.CharField(max_length=160)
    status = models.CharField(max_length=16)
    updated_at = models.BigIntegerField()
    data = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["session", "number"], name="one_broker_order")
        ]

    def __str__(self) -> str:
        return f"Broker order {self.number}"

    @property
    def record(self) -> records.BrokerOrder:
        return convert(self.data, records.BrokerOrder)
