"""Joining a session with its code."""

import re
import unicodedata

from django.utils.translation import gettext as _
from msgspec import Struct

from exchange import people
from exchange.models import Session, User
from exchange.models.sessions import CODE_LENGTH
from exchange.refusals import Refused, not_found
from exchange.roster import join_limits
from exchange.scenarios import lessons

_LONGEST_TYPED = 100


class Visitor(Struct, frozen=True):
    """`person` tells one student from the others at an address, if anything does."""

    address: str
    person: str | None


def read_code(typed: str) -> str:
    plain = unicodedata.normalize("NFKC", typed[:_LONGEST_TYPED])
    return re.sub(r"[\W_]", "", plain).upper()


def session_with(typed: str, visitor: Visitor) -> Session:
    """Past a limit the right code is refused too, or guessing could go on."""
    limits = [(join_limits.limits.wrong_codes, visitor.address)]
    if visitor.person is not None:
        limits.append((join_limits.limits.own_wrong_codes, visitor.person))
    for limit, key in limits:
        limit.check(key)
    session = Session.objects.filter(code=read_code(typed)).first()
    if session is None:
        for limit, key in limits:
            limit.count(key)
        why = _(
            "No session has that code. It is %(length)s letters and digits: "
            "check it with your instructor."
        )
        raise not_found(why % {"length": CODE_LENGTH})
    return session


def is_in(session: Session, user: User) -> bool:
    return session.accounts.filter(dealer=user, active=True).exists()


def check_open(session: Session, user: User | None) -> None:
    if user is not None and session.accounts.filter(dealer=user).exists():
        why = _("Your instructor has taken you out of %(name)s. Ask them to put you back.")
    elif lessons.has_ended(session):
        why = _("%(name)s has ended, so nobody can join it.")
    elif not session.joinable:
        why = _(
            "%(name)s is closed to new dealers. Ask your instructor to open it, or to enrol you."
        )
    else:
        return
    raise Refused("forbidden", why % {"name": session.name})


def join(session: Session, user: User) -> None:
    if not is_in(session, user):
        check_open(session, user)
        people.enrol(session, user)
