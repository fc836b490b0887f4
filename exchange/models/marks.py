"""What an instructor has decided about marks. All the rest is worked out from the journal."""

from django.conf import settings
from django.db import models

from exchange.models.sessions import Session

LONGEST_REASON = 200


class Dismissal(models.Model):
    """A conduct flag that costs no marks. `flag` is its id."""

    session = models.ForeignKey(Session, on_delete=models.CASCADE, related_name="dismissals")
    flag = models.CharField(max_length=80)
    reason = models.CharField(max_length=LONGEST_REASON, blank=True)
    by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["session", "flag"], name="one_dismissal")]

    def __str__(self) -> str:
        return self.flag
