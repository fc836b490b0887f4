"""Whose screen somebody may look at. A seat is one person's accounts, and goes by the first."""

from django.utils.translation import gettext as _
from msgspec import Struct
from msgspec.structs import replace

from exchange.access import Access
from exchange.models import Account
from exchange.refusals import Refused, not_found

NO_SEAT = "~"  # the market alone. No account can have this name.


class Seat(Struct, frozen=True):
    name: str
    person: str
    dealer_id: int
    accounts: tuple[str, ...]


def seats_of(session_id: int) -> list[Seat]:
    """With those of people who have since left."""
    found: dict[int, Seat] = {}
    for account in Account.objects.filter(session_id=session_id).select_related("dealer"):
        dealer = account.dealer
        person = dealer.get_full_name() or dealer.username
        seat = found.get(dealer.id) or Seat(account.name, person, dealer.id, ())
        found[dealer.id] = replace(seat, accounts=(*seat.accounts, account.name))
    return list(found.values())


def find_seat(access: Access, name: str | None) -> Seat | None:
    """With no name it is the caller's own, if they have one. Only an instructor gets another's."""
    name = name or next(iter(access.accounts), NO_SEAT)
    if name == NO_SEAT:
        return None
    if not access.instructs and name not in access.accounts:
        raise Refused("forbidden", _("You can see only your own seat."))
    for seat in seats_of(access.session_id):
        if name in seat.accounts:
            return seat if access.instructs else replace(seat, accounts=access.accounts)
    raise not_found(_("This session has no seat of that name."))


def watched_seat(access: Access, name: str) -> Seat:
    if not access.instructs:
        raise Refused("forbidden", _("Only the session's instructor can watch a screen."))
    if (seat := find_seat(access, name)) is None:
        raise not_found(_("This session has no seat of that name."))
    return seat


def seated(access: Access, seat: Seat | None) -> Access:
    """What the seat's dealer may read, and no more. Nothing may be sent with it."""
    return replace(access, accounts=seat.accounts if seat else (), instructs=False)


def read_only() -> Refused:
    return Refused("read_only", _("This screen is only for looking at. Nothing can be sent."))
