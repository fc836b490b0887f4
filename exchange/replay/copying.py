"""Giving a new session another's set-up, and its history up to an entry."""

import time
from collections.abc import Iterator
from itertools import takewhile
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import Model
from msgspec.structs import asdict

from engine.account_terms import AccountTerms, BrokerLimits
from engine.blotter import Blotter
from engine.market import Market
from engine.times import Time
from exchange.marks.following import followed
from exchange.models import Account, Appointment, Listing, Session, Snapshot, StockListing
from exchange.models.marks import Dismissal
from exchange.refusals import Refused
from exchange.replay import timeline
from exchange.replay.worker import give_way
from exchange.storage import journal, runs, tables
from exchange.storage.changes import Changes
from exchange.storage.formats import Entry
from exchange.storage.rows import Rows

M = TypeVar("M", bound=Model)

AT_ONCE = 500  # events in a transaction, which a live session's commit may have to wait for
REST = 0.02  # seconds after each, since SQLite keeps no queue for its lock


def twin(row: M, **changes: Any) -> M:
    """Not yet saved."""
    kept = (each.attname for each in row._meta.concrete_fields if not each.primary_key)
    return type(row)(**{name: getattr(row, name) for name in kept} | changes)


def copy_history(source_id: int, branch_id: int, last: int) -> None:
    """Its tables are made from the stored events, so they are as they then were."""
    entries = takewhile(lambda each: each.sequence <= last, timeline.after(source_id, 0))
    blotter, written_at = Blotter(), 0.0
    for batch in _batches(entries):
        changes = Changes(blotter)
        for entry in batch:
            changes.add(entry)
            give_way()
        rows = Rows(branch_id, changes)
        time.sleep(max(0.0, written_at + REST - time.monotonic()))
        with transaction.atomic():
            journal.append(branch_id, batch)
            tables.write(rows)
            for entry in batch:
                runs.mark_done(branch_id, entry)
        written_at = time.monotonic()
    keyframes = Snapshot.objects.filter(session_id=source_id, sequence__lt=last)
    for number in list(keyframes.values_list("id", flat=True)):
        Snapshot.objects.bulk_create(
            twin(each, session_id=branch_id) for each in keyframes.filter(id=number)
        )


def copy_setup(source: Session, branch: Session, market: Market, dealer_id: int | None) -> None:
    """With every account, or only one dealer's."""
    Listing.objects.bulk_create(twin(e, session_id=branch.id) for e in source.listings.all())
    StockListing.objects.bulk_create(twin(e, session_id=branch.id) for e in source.stocks.all())
    Account.objects.bulk_create(_accounts(source, branch, market, dealer_id))
    roles = source.appointments.filter(active=True) if dealer_id is None else ()
    Appointment.objects.bulk_create(twin(each, session_id=branch.id) for each in roles)


def dismissals_by(source: Session, at: Time, dealer_id: int | None) -> list[Dismissal]:
    """Of everybody's or one dealer's flags up to then. A later flag's id may be another's there."""
    if not (made := list(source.dismissals.all())):
        return []
    seats = {each.name for each in source.accounts.all() if dealer_id in (None, each.dealer_id)}
    try:
        with followed(source) as scorer:
            shared = {each.id for each in scorer.flags() if each.time <= at and each.seat in seats}
    except Refused:  # its journal is damaged later on, and a branch is how its class goes on
        return []
    return [each for each in made if each.flag in shared]


def _batches(entries: Iterator[Entry]) -> Iterator[list[Entry]]:
    batch, size = [], 0
    for entry in entries:
        batch.append(entry)
        size += len(entry.events) or 1
        if size >= AT_ONCE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _accounts(
    source: Session, branch: Session, market: Market, dealer_id: int | None
) -> Iterator[Account]:
    """On the terms that they then had, or the host would pay in what was granted later."""
    for account in source.accounts.all():
        if dealer_id in (None, account.dealer_id):
            terms = market.accounts.get(account.name)
            yield twin(account, session_id=branch.id, **(_columns(terms) if terms else {}))


def _columns(terms: AccountTerms) -> dict[str, Any]:
    return {
        "account_class": terms.account_class.value,
        "short": terms.short.value if terms.short else "",
        "duties": {each.product: each.kind.value for each in terms.duties},
        "exemptions": {each.product: each.lots for each in terms.exemptions},
        **{n: getattr(terms, n) for n in ("cash", "broker", "stopped", "role", "for_clients")},
        **{name: getattr(terms, name) for name in ("stopped_by_officer", "stop_reason")},
        **asdict(terms.limits or BrokerLimits()),
    }
