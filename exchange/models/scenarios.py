"""An instructor's library of scenarios."""

from django.conf import settings
from django.db import models


class Scenario(models.Model):
    """`text` is the scenario's file, which says its own format's version.

    It may be saved with faults, since a change to one part often needs a change to another.
    """

    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="scenarios"
    )
    title = models.CharField(max_length=100)
    text = models.TextField()
    sound = models.BooleanField(default=True)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["title", "id"]

    def __str__(self) -> str:
        return self.title
