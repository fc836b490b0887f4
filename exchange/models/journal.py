"""What a host writes. `exchange.storage.formats` says what is inside `data`."""

from django.db import models

from exchange.models.sessions import Session


class Commit(models.Model):
    """The journal entries that were written together. `sequence` is the last one's."""

    session = models.ForeignKey(Session, on_delete=models.CASCADE, db_index=False)
    sequence = models.BigIntegerField()
    version = models.PositiveSmallIntegerField()
    data = models.BinaryField()
    written_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        # Of two writers that went on from the same entry, the second fails.
        constraints = [models.UniqueConstraint(fields=["session", "sequence"], name="one_commit")]

    def __str__(self) -> str:
        return f"Commit to entry {self.sequence}"


class Snapshot(models.Model):
    """A market after entry `sequence`. A closing one is what a day's settlement reads."""

    session = models.ForeignKey(Session, on_delete=models.CASCADE, db_index=False)
    sequence = models.BigIntegerField()
    version = models.PositiveSmallIntegerField()
    data = models.BinaryField()
    closing = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["session", "sequence"], name="one_snapshot")]

    def __str__(self) -> str:
        return f"Snapshot after entry {self.sequence}"


class Progress(models.Model):
    """A started session's clock. It is apart from `Session`, so that no form can overwrite it."""

    session = models.OneToOneField(Session, on_delete=models.CASCADE, primary_key=True)
    status = models.CharField(max_length=16)
    speed = models.PositiveSmallIntegerField()
    time = models.BigIntegerField()

    def __str__(self) -> str:
        return self.status
