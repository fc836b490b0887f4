"""Who the people of an imported session are on this site."""

from collections.abc import Sequence
from typing import Literal

from django.contrib.auth.hashers import make_password
from msgspec import Struct

from exchange import people
from exchange.models import User

LONGEST_STEM = 140  # of a user name, with room for a number after it


class Arrival(Struct, frozen=True):
    """`was` is their user name in the file, and `user` is their name here."""

    was: str
    user: str
    outcome: Literal["new", "renamed", "matched", "instructor"]


def admit(
    listed: Sequence[User], teacher_id: int, instructor: User, same_people: bool
) -> tuple[dict[int, User], list[Arrival]]:
    """Each one's user here, by their id in the file. Call it in a transaction.

    A name proves nothing between sites, so a person is an existing user only if the instructor
    says so, and teaches that user already. A new user is a dealer with no password.
    """
    taken = people.taken_names()
    own = people.known_to(instructor).exclude(id=instructor.id) if same_people else ()
    known = {each.username.casefold(): each for each in own}
    # Those whose names are free go first, so that nobody's is taken for a renamed namesake.
    ordered = sorted(listed, key=lambda each: each.username.casefold() in taken)
    users, arrivals = {}, []
    for person in ordered:
        number, was = person.id, person.username
        if number == teacher_id:
            users[number], arrival = instructor, Arrival(was, instructor.username, "instructor")
        elif (match := known.pop(was.casefold(), None)) and not _told_apart(person, match):
            users[number], arrival = match, Arrival(was, match.username, "matched")
        else:
            name = people.free_name(taken, was[:LONGEST_STEM])
            taken.add(name.casefold())
            person.pk, person.username, person.imported_by = None, name, instructor
            person.password = make_password(None)
            users[number], arrival = person, Arrival(was, name, "new" if name == was else "renamed")
        arrivals.append(arrival)
    User.objects.bulk_create(each for each in users.values() if each.pk is None)
    return users, sorted(arrivals, key=lambda each: each.was.casefold())


def _told_apart(person: User, namesake: User) -> bool:
    ids = {each.student_id.casefold() for each in (person, namesake) if each.student_id}
    return len(ids) > 1
