"""Students' attempts at drills. An exercise itself is made afresh from its seed."""

from django.conf import settings
from django.db import models


class Attempt(models.Model):
    """It is stored when the exercise is set, so that the same one is there until it is answered.

    `version` is the generator's. `answers` has a `[given, right answer, whether right]` by each
    question's name, which outlasts that version.
    """

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="attempts"
    )
    kind = models.CharField(max_length=20)
    level = models.PositiveSmallIntegerField()
    seed = models.PositiveBigIntegerField()
    version = models.PositiveSmallIntegerField()
    set_at = models.DateTimeField(auto_now_add=True)
    answered_at = models.DateTimeField(null=True)
    answers = models.JSONField(default=dict)
    right = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["user", "kind", "level"],
                condition=models.Q(answered_at=None),
                name="one_open_attempt",
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.level}"

    def get_absolute_url(self) -> str:
        return f"/drills/attempts/{self.id}/"
