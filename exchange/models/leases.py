"""Which host runs which session, when scaled out. Only `exchange.cluster.leases` writes these."""

from django.db import models

from exchange.models.sessions import Session


class LiveHost(models.Model):
    """A host holds its leases for as long as it has a row. A name never comes back."""

    name = models.CharField(max_length=63, primary_key=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name


class Lease(models.Model):
    """`fence` goes up each time that the session is given to a host."""

    session = models.OneToOneField(Session, on_delete=models.CASCADE, primary_key=True)
    holder = models.CharField(max_length=63, blank=True, db_index=True)
    fence = models.BigIntegerField()

    def __str__(self) -> str:
        return f"Lease {self.fence} to {self.holder}"
