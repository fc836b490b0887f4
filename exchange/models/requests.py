"""Projections of the requests to the operator. `data` is the engine's own record, as JSON."""

from django.db import models
from msgspec import convert

from engine.operations import records
from exchange.models.tables import ContractRow

OPERATOR = ""  # the `account` of the operator's row


class _Recorded(ContractRow):
    number = models.BigIntegerField()
    sequence = models.BigIntegerField()
    time = models.BigIntegerField()
    data = models.JSONField()

    class Meta:
        abstract = True

    @property
    def record(self) -> records.Request:
        return convert(self.data, records.Request)


class Request(_Recorded):
    """As it last stood, once for each party and once for the operator.

    `since` is the entry in which that account first had it.
    """

    account = models.CharField(max_length=160, blank=True)
    since = models.BigIntegerField()
    state = models.CharField(max_length=16)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["session", "account", "number"], name="one_request")
        ]

    def __str__(self) -> str:
        return f"Request {self.number}"


class RequestStep(_Recorded):
    """A request after one change, and whose command made that."""

    sender = models.CharField(max_length=160)

    class Meta:
        indexes = [models.Index(fields=["session", "number"], name="request_steps")]

    def __str__(self) -> str:
        return f"Request {self.number} in entry {self.sequence}"
