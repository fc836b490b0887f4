"""An export or an import that an instructor asks for over the web, with its limits."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django.db.models import Sum
from django.db.models.functions import Length
from django.http import FileResponse

from exchange.cluster.locks import SiteLock
from exchange.keeping import exporting
from exchange.keeping.archive import MB
from exchange.keeping.importing import ImportedSession, import_session
from exchange.keeping.limits import LARGEST_DOWNLOAD, LARGEST_UPLOAD
from exchange.models import Commit, Session, Snapshot, User
from exchange.refusals import Refused

CONTENT_TYPE = "application/octet-stream"  # or a browser might unpack it
UNPACKS_TO = 4  # times its size
LONGEST_WAIT = 10  # seconds, for another to be finished

_moving = SiteLock("moving")


def download(session: Session) -> FileResponse:
    histories = (each.objects.filter(session=session) for each in (Commit, Snapshot))
    size = sum(each.aggregate(size=Sum(Length("data")))["size"] or 0 for each in histories)
    if size > LARGEST_DOWNLOAD:
        raise _too_large("A download", LARGEST_DOWNLOAD, size, f"export {session.slug} FILE")
    file = tempfile.TemporaryFile()  # noqa: SIM115  The response closes it.
    try:
        with _one_at_a_time():
            exporting.write(session.id, file)
    except BaseException:
        file.close()
        raise
    file.seek(0)
    name, headers = f"{session.slug}.lantai", {"Cache-Control": "private, no-store"}
    return FileResponse(
        file, as_attachment=True, filename=name, content_type=CONTENT_TYPE, headers=headers
    )


def upload(
    file: IO[bytes], size: int, instructor: User, slug: str | None, same_people: bool
) -> ImportedSession:
    if size > LARGEST_UPLOAD:
        raise _too_large("An upload", LARGEST_UPLOAD, size, "import FILE")
    with _one_at_a_time():
        return import_session(file, instructor, UNPACKS_TO * LARGEST_UPLOAD, slug, same_people)


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    if not _moving.acquire(timeout=LONGEST_WAIT):
        raise Refused("throttle", "Another export or import is under way. Try again in a minute.")
    try:
        yield
    finally:
        _moving.release()


def _too_large(what: str, most: int, size: int, command: str) -> Refused:
    return Refused(
        "too_large",
        f"{what} has at most {most // MB} MB, and this has {size / MB:,.1f}. "
        f"On the server, `lantai {command}` takes more.",
    )
