"""Putting a session's seats in teams and roles."""

import random
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.db import transaction

from exchange import people
from exchange.models import Session
from exchange.refusals import invalid
from exchange.room.seating import seats_of
from exchange.roster.students import LONGEST_TEAM, one_line
from exchange.wire.roster_shapes import MOST_TEAMS, Placing


class TeamNames:
    """One spelling for a team, whatever its capitals or a full stop after it."""

    def __init__(self, known: Iterable[str]) -> None:
        self._spellings = {_folded(each): each for each in known}

    def spelt(self, typed: str) -> str:
        name = one_line(typed)
        if len(name) > LONGEST_TEAM or "\0" in name:
            raise invalid(f"A team’s name has at most {LONGEST_TEAM} characters, and no null.")
        return self._spellings.setdefault(_folded(name), name)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().rstrip(".") or name


@transaction.atomic
def place(session: Session, placings: Sequence[Placing]) -> int:
    """All of them or none. Returns how many seats changed."""
    seats = {seat.name: seat for seat in seats_of(session)}
    # A team whose every member is named can be spelt anew.
    named = {each.seat for each in placings if each.team is not None}
    names = TeamNames(seat.first.team for seat in seats.values() if seat.name not in named)
    moves, changed = defaultdict[str, list[int]](list), set[str]()
    for each in {each.seat: each for each in placings}.values():
        if (seat := seats.get(each.seat)) is None:
            raise invalid(f"This session has no seat named {each.seat}.")
        if each.role is not None and each.role.casefold() != seat.first.role.casefold():
            people.change_role(session, seat.dealer, each.role)
            changed.add(seat.name)
        if each.team is not None and (team := names.spelt(each.team)) != seat.first.team:
            moves[team].append(seat.dealer.id)
            changed.add(seat.name)
    for team, dealers in moves.items():
        session.accounts.filter(dealer__in=dealers).update(team=team)
    return len(changed)


@transaction.atomic
def deal(session: Session, count: int) -> None:
    """Sizes differ by one at most, and so does each role's number. The instructor sits out."""
    everybody = seats_of(session)
    seats = [e for e in everybody if e.active and e.dealer.id != session.instructor_id]
    if not seats:
        raise invalid("There are no students to deal into teams.")
    most = min(len(seats), MOST_TEAMS)
    if not 1 <= count <= most:
        raise invalid(f"These students can make from 1 to {most} teams.")
    random.shuffle(seats)
    seats.sort(key=lambda seat: seat.first.role)
    digits = len(str(count))  # so that the names sort in order
    dealt = {seat.name: f"Team {at % count + 1:0{digits}}" for at, seat in enumerate(seats)}
    place(session, [Placing(seat.name, dealt.get(seat.name, "")) for seat in everybody])
