"""Whose screen somebody may look at."""

from django.utils.translation import gettext as _
from msgspec.structs import replace

from exchange.access import Access
from exchange.models import Session
from exchange.refusals import Refused, not_found
from exchange.room.seating import Seat, seats_of

NO_SEAT = "~"  # the market alone. No account can have this name.


def find_seat(access: Access, name: str | None) -> Seat | None:
    """With no name it is the caller's own, if they have one. Only an instructor gets another's."""
    name = name or next(iter(access.accounts), NO_SEAT)
    if name == NO_SEAT:
        return None
    if not access.instructs and name not in access.accounts:
        raise Refused("forbidden", _("You can see only your own seat."))
    for seat in seats_of(Session.objects.get(id=access.session_id)):
        if name in seat.names:
            return seat
    raise not_found(_("This session has no seat of that name."))


def watched_seat(access: Access, name: str) -> Seat:
    if not access.instructs:
        raise Refused("forbidden", _("Only the session's instructor can watch a screen."))
    if (seat := find_seat(access, name)) is None:
        raise not_found(_("This session has no seat of that name."))
    return seat


def seated(access: Access, seat: Seat | None) -> Access:
    """What the seat's dealer may read, and no more. Nothing may be sent with it."""
    names = seat.names if seat else ()
    accounts = tuple(each for each in names if access.instructs or each in access.accounts)
    return replace(access, accounts=accounts, instructs=False, operates=False, risk_for=())


def read_only() -> Refused:
    return Refused("read_only", _("This screen is only for looking at. Nothing can be sent."))
