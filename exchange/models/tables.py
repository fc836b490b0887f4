"""Projections of the journal, for queries. Only `exchange.storage.tables` writes them.

Prices and times are the engine's integers. `decimals` is how many a price is shown with.
"""

from typing import Self

from django.db import models

from exchange.models.sessions import Session


class Row(models.Model):
    session = models.ForeignKey(Session, on_delete=models.CASCADE, db_index=False)

    class Meta:
        abstract = True


class ContractRow(Row):
    symbol = models.CharField(max_length=64)
    decimals = models.PositiveSmallIntegerField()

    class Meta:
        abstract = True


class Order(ContractRow):
    number = models.BigIntegerField()
    account = models.CharField(max_length=160)
    side = models.CharField(max_length=4)
    type = models.CharField(max_length=16)
    validity = models.CharField(max_length=8)
    quantity = models.BigIntegerField()
    price = models.BigIntegerField()
    trigger = models.BigIntegerField(null=True)
    expires_on = models.DateField(null=True)
    minimum = models.BigIntegerField(null=True)
    display = models.BigIntegerField(null=True)
    label = models.CharField(max_length=64, blank=True)
    status = models.CharField(max_length=16)
    placed_at = models.BigIntegerField()
    updated_at = models.BigIntegerField()
    sender = models.CharField(max_length=160)
    client_id = models.CharField(max_length=64, blank=True)
    filled = models.BigIntegerField()
    value = models.BigIntegerField()
    reason = models.TextField(blank=True)
    quote = models.BooleanField(default=False)
    broker_order = models.BigIntegerField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["session", "number"], name="one_order")]
        indexes = [models.Index(fields=["session", "account", "number"], name="account_orders")]

    def __str__(self) -> str:
        return f"Order {self.number}"


class TradedRow(ContractRow):
    """One that no longer stands has its `struck_at`. One entered again `replaces` a trade."""

    status = models.CharField(max_length=16, default="standing")
    struck_at = models.BigIntegerField(null=True, default=None)
    replaces = models.BigIntegerField(null=True, default=None)
    replaced_by = models.BigIntegerField(null=True, default=None)

    class Meta:
        abstract = True

    def rewind(self, time: int) -> Self:
        """The row, which is not to be saved, goes back to how it stood then."""
        if self.struck_at is not None and self.struck_at > time:
            self.status, self.struck_at, self.replaced_by = "standing", None, None
        return self


class Trade(TradedRow):
    """One that was entered again has the time of its `origin`, the trade that was first made.

    The near month's trade of an implied pair has the `calendar` that it filled, and at what price.
    """

    number = models.BigIntegerField()
    sequence = models.BigIntegerField()
    time = models.BigIntegerField()
    price = models.BigIntegerField()
    quantity = models.BigIntegerField()
    buy_order = models.BigIntegerField()
    sell_order = models.BigIntegerField()
    buyer = models.CharField(max_length=160)
    seller = models.CharField(max_length=160)
    aggressor = models.CharField(max_length=4, blank=True)
    self_trade = models.BooleanField()
    kind = models.CharField(max_length=16, default="book")
    origin = models.BigIntegerField(null=True, default=None)
    at_fault = models.CharField(max_length=160, blank=True, default="")
    calendar = models.CharField(max_length=64, blank=True, default="")
    calendar_price = models.BigIntegerField(null=True, default=None)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["session", "number"], name="one_trade")]
        indexes = [models.Index(fields=["session", "symbol", "time"], name="contract_trades")]

    def __str__(self) -> str:
        return f"Trade {self.number}"


class Fill(TradedRow):
    """One side of a trade. `number` is twice the trade's, plus one for the seller.

    Each of a spread's `legs` is a symbol, a price as text, and lots, which are negative if sold.
    """

    number = models.BigIntegerField()
    sequence = models.BigIntegerField()
    time = models.BigIntegerField()
    trade_number = models.BigIntegerField()
    order_number = models.BigIntegerField()
    account = models.CharField(max_length=160)
    side = models.CharField(max_length=4)
    price = models.BigIntegerField()
    quantity = models.BigIntegerField()
    role = models.CharField(max_length=8)
    legs = models.JSONField(default=list)
    kind = models.CharField(max_length=16, default="book")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["session", "account", "number"], name="one_fill")
        ]
        indexes = [models.Index(fields=["session", "order_number"], name="order_fills")]

    def __str__(self) -> str:
        return f"{self.account}'s fill in trade {self.trade_number}"


class Position(ContractRow):
    """`cost`, `realised` and `point_value` are in sen. A symbol recurs after ten years."""

    account = models.CharField(max_length=160)
    last_day = models.DateField()
    currency = models.CharField(max_length=3)
    point_value = models.BigIntegerField()
    quantity = models.BigIntegerField()
    cost = models.BigIntegerField()
    realised = models.BigIntegerField()
    bought = models.BigIntegerField()
    sold = models.BigIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["session", "account", "symbol", "last_day"], name="one_position"
            )
        ]

    def __str__(self) -> str:
        return f"{self.account} in {self.symbol}"


class PositionChange(Row):
    """A `Change` that no trade made. With no `account`, it is of the whole contract."""

    account = models.CharField(max_length=160, blank=True)
    symbol = models.CharField(max_length=64)
    sequence = models.BigIntegerField()
    data = models.JSONField()

    class Meta:
        indexes = [models.Index(fields=["session", "account", "symbol"], name="position_changes")]

    def __str__(self) -> str:
        return f"A change in {self.symbol}"


class Settlement(ContractRow):
    day = models.DateField()
    price = models.BigIntegerField()
    method = models.CharField(max_length=16)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["session", "day", "symbol"], name="one_settlement")
        ]

    def __str__(self) -> str:
        return f"{self.symbol} on {self.day}"


class LedgerEntry(Row):
    """One side of a payment. `amount` is in sen, and negative for the payer."""

    account = models.CharField(max_length=160)
    kind = models.CharField(max_length=16)
    currency = models.CharField(max_length=3)
    amount = models.BigIntegerField()
    time = models.BigIntegerField()
    symbol = models.CharField(max_length=64, blank=True)
    trade_number = models.BigIntegerField(null=True)
    note = models.TextField(blank=True)
    sequence = models.BigIntegerField(default=0)  # 0 in rows that format 1 wrote

    class Meta:
        verbose_name_plural = "ledger entries"
        indexes = [
            models.Index(fields=["session", "account", "id"], name="account_ledger"),
            models.Index(fields=["session", "sequence"], name="day_ledger"),
        ]

    def __str__(self) -> str:
        return f"{self.account}'s {self.kind}"


class Receipt(Row):
    """The first answer to a client id: what it acted on, or why it was refused."""

    sender = models.CharField(max_length=160)
    client_id = models.CharField(max_length=64)
    action = models.CharField(max_length=16, blank=True)
    order_number = models.BigIntegerField(null=True)
    broker_order = models.BigIntegerField(null=True)
    request_number = models.BigIntegerField(null=True)
    symbol = models.CharField(max_length=64, blank=True)
    code = models.CharField(max_length=32, blank=True)
    detail = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["session", "sender", "client_id"], name="one_receipt")
        ]

    def __str__(self) -> str:
        return f"{self.sender}'s {self.client_id}"
