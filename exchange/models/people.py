from django.contrib.auth.models import AbstractUser


class User(AbstractUser):
    """A dealer, or an instructor if they are staff. A superuser sees every session."""

    @property
    def is_instructor(self) -> bool:
        return self.is_active and self.is_staff
