from django.db import models

from exchange.models.tables import Row

PLACES = 4096  # lines that one entry can have


class AuditLine(Row):
    """One deed in the journal, in words. Dealers' orders have none: they are read when wanted.

    `number` is `PLACES` times its entry's sequence, plus its place there. `accounts` has a space
    on each side of each name. `words` is all its text in one letter case, for searching.
    """

    number = models.BigIntegerField()
    sequence = models.BigIntegerField()
    time = models.BigIntegerField()
    person = models.CharField(max_length=160)
    kind = models.CharField(max_length=16)
    accounts = models.TextField()
    symbol = models.TextField()
    text = models.TextField()
    reason = models.TextField()
    refusal = models.TextField()
    words = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["session", "number"], name="one_audit_line")]

    def __str__(self) -> str:
        return self.text
