from django.conf import settings
from django.db import models

LONGEST_TOKEN_NAME = 60


class TokenTerms(models.Model):
    """An API token's name and reach. One without this row has no name, and can write."""

    token = models.OneToOneField(
        settings.KNOX_TOKEN_MODEL, models.CASCADE, primary_key=True, related_name="terms"
    )
    name = models.CharField(max_length=LONGEST_TOKEN_NAME, blank=True)
    read_only = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name
