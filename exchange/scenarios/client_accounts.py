"""Whoever has a client's order to work gets an account for it, however late they join."""

from collections.abc import Sequence

from django.db import transaction

from engine.lesson.records import Audience
from exchange import people
from exchange.models import Session
from exchange.room.seating import Seat, seats_of


def open_client_accounts(session: Session, audiences: Sequence[Audience]) -> bool:
    """Whether anybody was without one."""
    if not (audiences and _lacking(session, audiences)):
        return False
    with transaction.atomic():  # looked up again, since the host and a request may both be here
        for seat in _lacking(session, audiences):
            people.add_client_account(seat.first)
    return True


def _lacking(session: Session, audiences: Sequence[Audience]) -> list[Seat]:
    return [
        seat
        for seat in seats_of(session)
        if seat.active
        and not any(each.for_clients for each in seat.accounts)
        and any(each.includes(seat.name, seat.first.terms) for each in audiences)
    ]
