from django.conf import settings
from django.db import models

from engine.operations.reasons import LONGEST_REASON
from exchange.models.sessions import Session


class Appointment(models.Model):
    """A student's role in a session: the risk officer of `broker`, or with none the operator.

    A role that is taken away keeps its row, from which the host tells the journal who took it.
    """

    session = models.ForeignKey(Session, on_delete=models.CASCADE, related_name="appointments")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="appointments"
    )
    broker = models.CharField(max_length=80, blank=True, default="")
    active = models.BooleanField(default=True)
    changed_by = models.CharField(max_length=150)
    reason = models.CharField(max_length=LONGEST_REASON, blank=True, default="")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["session", "user", "broker"], name="one_appointment")
        ]

    def __str__(self) -> str:
        return f"Risk officer of {self.broker}" if self.broker else "Operator"
