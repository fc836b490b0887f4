from django.contrib.auth.models import AbstractUser
from django.db import models

LONGEST_STUDENT_ID = 40


class User(AbstractUser):
    """A dealer, or an instructor if they are staff. A superuser sees every session."""

    # From a class list. `roster_login` is their user name there, which may be taken here.
    student_id = models.CharField(max_length=LONGEST_STUDENT_ID, blank=True, default="")
    roster_login = models.CharField(max_length=254, blank=True, default="")
    imported_by = models.ForeignKey(
        "self", null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )

    @property
    def is_instructor(self) -> bool:
        return self.is_active and self.is_staff


class Preference(models.Model):
    """Something that a user has set in the terminal, such as a layout, in format `version`."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="preferences")
    name = models.CharField(max_length=100)
    version = models.PositiveSmallIntegerField()
    data = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "name"], name="one_preference")]

    def __str__(self) -> str:
        return self.name
