"""A session's people, each with all their accounts."""

from collections.abc import Iterable, Sequence

from msgspec import Struct

from engine.lesson.records import EVERYBODY, Audience
from exchange.models import Account, Session, User
from exchange.refusals import Refused, invalid
from exchange.wire.room_inputs import Recipients

MOST_LISTED = 12


class Seat(Struct, frozen=True):
    """It goes by the name of its first account, which also has its role and team."""

    accounts: list[Account]

    @property
    def first(self) -> Account:
        return self.accounts[0]

    @property
    def name(self) -> str:
        return self.first.name

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.accounts]

    @property
    def dealer(self) -> User:
        return self.first.dealer

    @property
    def person(self) -> str:
        return self.dealer.get_full_name() or self.name

    @property
    def active(self) -> bool:
        return any(each.active for each in self.accounts)


def seats_of(session: Session) -> list[Seat]:
    """In the order that they joined, with those who have been taken out."""
    seats: dict[int, Seat] = {}
    for account in session.accounts.select_related("dealer"):
        seats.setdefault(account.dealer_id, Seat([])).accounts.append(account)
    return list(seats.values())


def seat_named(seats: Sequence[Seat], name: str) -> Seat:
    by_name = {each.name: each for each in seats}
    return by_name[_known("seat", [name], by_name)[0]]


def audience(seats: Sequence[Seat], to: Recipients | None, roles: Iterable[str] = ()) -> Audience:
    """Nobody is refused, since the market would take it for everybody."""
    if to is None:
        return EVERYBODY
    if not (to.seats or to.roles or to.teams):
        raise invalid("Name at least one seat, role or team, or send it to everybody.")
    teams = _known("team", to.teams, (each.first.team for each in seats))
    named = _known("seat", to.seats, (each.name for each in seats))
    named += [each.name for each in seats if each.first.team in teams]
    held = _known("role", to.roles, [*roles, *(each.first.role for each in seats)])
    return Audience(tuple(dict.fromkeys(named)), tuple(dict.fromkeys(held)))


def _known(what: str, asked: Sequence[str], known: Iterable[str]) -> list[str]:
    """As the session spells them."""
    exact = dict.fromkeys(filter(None, known))
    folded = {each.casefold(): each for each in exact}
    for name in asked:
        if name.casefold() not in folded:
            listed = f" It has: {', '.join(exact)}." if 0 < len(exact) <= MOST_LISTED else ""
            raise Refused("audience", f"This session has no {what} named {name}.{listed}")
    return [name if name in exact else folded[name.casefold()] for name in asked]
