"""Making a session from an export. Nothing finds it until it is whole, and it comes paused."""

import logging
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import IO

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import validate_slug
from django.db import InterfaceError, OperationalError, transaction
from django.utils import timezone, translation
from msgspec import Struct

from engine.blotter import Blotter
from engine.commands import PauseSession
from engine.terms import SessionStatus
from engine.times import Time
from exchange.host.recovery import FAULTED
from exchange.host.writer import Writer
from exchange.keeping import archive, arrivals, contents
from exchange.keeping.arrivals import Arrival
from exchange.keeping.parcel import Parcel
from exchange.models import Commit, Progress, Session, Snapshot, User
from exchange.models.sessions import IMPORTING
from exchange.refusals import Refused, invalid
from exchange.replay.copying import AT_ONCE, REST, twin
from exchange.slugs import free_slug
from exchange.storage import journal, tables
from exchange.storage.changes import Changes
from exchange.storage.formats import Unreadable, decode_market
from exchange.storage.inserting import insert
from exchange.storage.rows import Rows

logger = logging.getLogger(__name__)

SENDER = "lantai:import"
LONGEST_SLUG = 50
ABANDONED_AFTER = timedelta(days=1)


class ImportedSession(Struct, frozen=True):
    """`was` is its slug in the file, and `entries` the length of its journal there."""

    slug: str
    was: str
    name: str
    status: SessionStatus
    entries: int
    people: list[Arrival]


def import_session(
    file: IO[bytes], instructor: User, most: int, slug: str | None = None, same_people: bool = False
) -> ImportedSession:
    """`most` is how many bytes the file may unpack to. A refusal leaves nothing behind."""
    _check_slug(slug)
    # The tables' sentences are in the site's language, not the importer's.
    with _faults_refused(), translation.override(settings.LANGUAGE_CODE):
        parcel = Parcel(file, most)
        hidden = Session._base_manager.filter(slug__startswith=IMPORTING)
        hidden.filter(created_at__lt=timezone.now() - ABANDONED_AFTER).delete()
        unseen = {"slug": IMPORTING + secrets.token_hex(8), "practice_of_id": None}
        [made] = Session.objects.bulk_create(
            [twin(parcel.session, instructor_id=instructor.id, **unseen)]
        )
        try:
            entries = _copy_history(parcel, made.id)
            writer = Writer(made.id)
            if writer.fault is not None:
                raise Unreadable(writer.fault.removeprefix(FAULTED).strip())
            with transaction.atomic():
                people = _copy_setup(parcel, made, instructor, same_people)
                _pause(writer)
                _check_slug(slug)
                made.slug = slug or _free(parcel.session.slug)
                Session._base_manager.bulk_update(
                    [made], ["slug", "practice_of", "decide_automatically"]
                )
        except BaseException:
            hidden.filter(id=made.id).delete()
            raise
    status = writer.market.status
    return ImportedSession(made.slug, parcel.session.slug, made.name, status, entries, people)


@contextmanager
def _faults_refused() -> Iterator[None]:
    try:
        yield
    except (Refused, OperationalError, InterfaceError, OSError):
        raise
    except Unreadable as error:
        raise invalid(f"The file's session can't be imported. {error}") from None
    except Exception as error:  # its checksum is right, so something else wrote it
        logger.info("An import was refused", exc_info=error)
        cause = f"{type(error).__name__}: {' '.join(str(error).split())[:200]}"
        raise archive.damaged(f"its rows don't make a session ({cause})") from error


def _check_slug(slug: str | None) -> None:
    if slug is None:
        return
    try:
        validate_slug(slug)
    except ValidationError:
        raise invalid("A slug has only letters, digits, hyphens and underscores.") from None
    if len(slug) > LONGEST_SLUG:
        raise invalid(f"A slug has at most {LONGEST_SLUG} characters, not {len(slug)}.")
    if Session.objects.filter(slug=slug).exists():
        raise Refused("conflict", f"The slug {slug} is taken. Choose another, or give none.")


def _free(slug: str) -> str:
    return slug if slug and not Session.objects.filter(slug=slug).exists() else free_slug(slug)


def _copy_history(parcel: Parcel, session_id: int) -> int:
    """In short transactions, so that other sessions trade meanwhile. Returns its last entry."""
    last, size, commits, changes = 0, 0, list[Commit](), Changes(Blotter())
    written_at = 0.0

    def write() -> float:
        rows = Rows(session_id, changes)
        time.sleep(max(0.0, written_at + REST - time.monotonic()))
        with transaction.atomic():
            insert(commits)
            tables.write(rows)
        return time.monotonic()

    for row in parcel.history():
        row.session_id = session_id
        if isinstance(row, Snapshot):
            if not 0 < row.sequence <= last:
                raise journal.missing(last + 1, row.sequence)
            decode_market(row.version, bytes(row.data))
            insert([row])
            continue
        for entry in journal.entries_of(row.sequence, row.version, bytes(row.data), last):
            changes.add(entry)
            size += len(entry.events) or 1
        last = row.sequence
        commits.append(row)
        if size >= AT_ONCE:
            written_at = write()
            size, commits, changes = 0, [], Changes(changes.blotter)
    write()
    return last


def _copy_setup(
    parcel: Parcel, made: Session, instructor: User, same_people: bool
) -> list[Arrival]:
    teacher = parcel.session.instructor_id
    users, people = arrivals.admit(parcel.people, teacher, instructor, same_people)
    if (student := parcel.session.practice_of_id) is not None:
        made.practice_of = users[student]
    for model, rows in parcel.setup.items():
        for row in rows:
            row.session_id = made.id
            for column in contents.people_columns(model):
                if (number := getattr(row, column)) is not None:
                    setattr(row, column, users[number].id)
        if model is Progress:  # whose key is the session
            Progress.objects.bulk_create(rows)
        else:
            insert(rows)
    return people


def _pause(writer: Writer) -> None:
    market = writer.market
    saved = Progress.objects.filter(session_id=writer.session_id).first()
    now = Time(max(market.time, saved.time if saved else market.time))
    if market.status is SessionStatus.RUNNING:
        now = Time(max(market.time, min(now, market.steps[0].time - 1)))
        writer.run(SENDER, PauseSession(now))
    writer.commit(now)
    writer.save_snapshot()
