"""Telling a deposit that is sent again from another that reuses its client id."""

from engine.commands import Deposit
from engine.terms import LedgerKind
from exchange.models import Commit, LedgerEntry
from exchange.storage.formats import decode_entries


def was_paid(session_id: int, sender: str, client_id: str | None, deposit: Deposit) -> bool:
    """A receipt keeps no amount, so the like payments are looked up in the journal."""
    if isinstance(deposit.amount, str):
        return False
    alike = LedgerEntry.objects.filter(
        session_id=session_id,
        account=deposit.account,
        kind=LedgerKind.DEPOSIT,
        currency=deposit.currency,
        amount=deposit.amount,
    )
    commits = Commit.objects.filter(session_id=session_id).order_by("sequence")
    for sequence in alike.order_by("-id").values_list("sequence", flat=True):
        commit = commits.filter(sequence__gte=sequence)[0]
        for entry in decode_entries(commit.version, bytes(commit.data)):
            if (entry.sequence, entry.sender, entry.client_id) == (sequence, sender, client_id):
                return True
    return False
