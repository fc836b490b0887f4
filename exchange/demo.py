"""The session and the users that a new site starts with."""

import time as real
from concurrent.futures import Future
from datetime import date, time

from django.db import transaction

from exchange import control, people
from exchange.host.hosted import HostedSession, Letter
from exchange.models import Session, User

SLUG = "demo"
USERS = ("instructor", "dealer1", "dealer2")


@transaction.atomic
def create_if_new() -> dict[str, str]:
    """The new users' passwords. A site that has any user is left as it is."""
    if User.objects.exists():
        return {}
    users = [User(username=name, is_staff=name == USERS[0]) for name in USERS]
    passwords = {user.username: people.reset_password(user) for user in users}
    # The day that market scripts start on, so that the docs' symbols work in the demo.
    session = Session.objects.create(
        name="Demo",
        slug=SLUG,
        instructor=users[0],
        start_date=date(2012, 5, 21),
        start_time=time(9),
        bots=True,
        longest_wait=60,
    )
    session.listings.create(product="FKLI", reference="1600")
    for user in users:
        people.enrol(session, user)
    _start(session)
    return passwords


def _start(session: Session) -> None:
    """In the transaction that makes it, before the host runs, so no crash leaves it a draft."""
    hosted = HostedSession(session.id, lambda step: None, lambda *frames: None, real.monotonic)
    letter = Letter(session.id, control.opening(session, USERS[0]), Future())
    hosted.turn([letter])
    letter.reply.result()
