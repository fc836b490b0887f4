"""What each day's settlement leaves, and how its tasks went."""

from django.db import models
from msgspec import convert

from engine.clearing import records
from engine.steps import StepKind
from exchange.models.tables import Row


class Statement(Row):
    """It covers the account's fills and ledger entries after the last one's `sequence`, up to its
    own. Money is in sen of ringgit, and `data` is the journal's own record.
    """

    account = models.CharField(max_length=160)
    day = models.DateField()
    sequence = models.BigIntegerField()
    equity = models.BigIntegerField()
    margin = models.BigIntegerField()
    call = models.BigIntegerField(null=True)
    data = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["session", "account", "day"], name="one_statement")
        ]

    def __str__(self) -> str:
        return f"{self.account}'s statement of {self.day}"

    @property
    def record(self) -> records.Statement:
        return convert(self.data, records.Statement)


class ClearedDay(Row):
    """The exchange's figures. Like a statement, it covers the entries since the last one's."""

    day = models.DateField()
    sequence = models.BigIntegerField()
    data = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["session", "day"], name="one_cleared_day")]

    def __str__(self) -> str:
        return f"The report of {self.day}"

    @property
    def contracts(self) -> tuple[records.ContractDay, ...]:
        return convert(self.data, tuple[records.ContractDay, ...])


class TaskRun(Row):
    """One day's incentive or settlement. Only the commit that journals it can mark it done."""

    class Task(models.TextChoices):
        INCENTIVE = StepKind.INCENTIVE.value
        SETTLEMENT = StepKind.SETTLEMENT.value

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        FAILED = "failed"
        DONE = "done"

    day = models.DateField()
    task = models.CharField(max_length=16, choices=Task)
    status = models.CharField(max_length=8, choices=Status, default=Status.QUEUED)
    attempts = models.PositiveIntegerField(default=0)
    percent = models.PositiveSmallIntegerField(default=0)
    stage = models.CharField(max_length=80, blank=True)
    result = models.TextField(blank=True)
    error = models.TextField(blank=True, help_text="The last one, even if a later try worked.")
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["session", "day", "task"], name="one_run")]

    def __str__(self) -> str:
        return f"The {self.task} of {self.day}"
