"""A started session with no host, whose journal a benchmark writes itself.

Import it only once Django is set up.
"""

from collections.abc import Iterable
from datetime import date, time

from exchange import control, people
from exchange.host.accounts import sync_setup
from exchange.host.writer import Writer
from exchange.models import Session, User


def start(slug: str, dealers: Iterable[str], **settings: object) -> tuple[Session, Writer]:
    """It lists FKLI and OKLI. Nothing is committed yet."""
    session = Session.objects.create(
        slug=slug,
        instructor=User.objects.get(username="instructor"),
        start_date=date(2012, 5, 21),
        start_time=time(9),
        **settings,
    )
    session.listings.create(product="FKLI", reference="1600")
    session.listings.create(product="OKLI")
    for name in dealers:
        people.enrol(session, User.objects.get_or_create(username=name)[0])
    writer = Writer(session.id)
    writer.run("instructor", control.opening(session, "instructor").command)
    sync_setup(writer, session, session.starts_at)
    return session, writer
