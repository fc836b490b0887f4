"""Carrying out a planned import. It hashes no password and writes in bulk, so it is quick."""

from collections.abc import Sequence

from django.db import transaction

from exchange import people, signals
from exchange.models import Session, User
from exchange.room.seating import seats_of
from exchange.roster import teams
from exchange.roster.planning import DETAILS, Line
from exchange.wire.roster_shapes import Placing


@transaction.atomic
def store(session: Session, lines: Sequence[Line]) -> None:
    """Plan the lines in the same transaction, or another request may take a name meanwhile."""
    found = [(line.user, line.student) for line in lines if line.user]
    new = [user for user, _ in found if user.id is None]
    old = [user for user, _ in found if user.id is not None]
    for user in new:
        user.set_unusable_password()
        user.imported_by = session.instructor
    User.objects.bulk_create(new)
    fields = [*DETAILS, "last_name"]
    # An upsert, because `bulk_update` takes seconds to build its query for a large class.
    User.objects.bulk_create(old, update_conflicts=True, update_fields=fields, unique_fields=["id"])
    here = set(session.accounts.values_list("dealer", flat=True))
    people.enrol_all(session, [(user, each.role) for user, each in found if user.id not in here])
    seats = {seat.dealer.id: seat.name for seat in seats_of(session)}
    teams.place(session, [Placing(seats[u.id], e.team or None, e.role or None) for u, e in found])
    signals.session_changed(session)  # writing in bulk sends no signal
