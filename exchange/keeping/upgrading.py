"""Giving a session that an earlier release stored the tables that it didn't have."""

import logging

from django.db.models import Exists, OuterRef

from exchange.audit.sentences import STARTED
from exchange.models import AuditLine, Commit, Session
from exchange.storage import soundness, tables
from exchange.storage.formats import Unreadable

logger = logging.getLogger(__name__)

TABLES_SINCE = 3  # the journal's format when a table was last added


def complete_tables() -> None:
    """Before any host runs. Each session is done whole, so one that is cut short is done again."""
    first = Commit.objects.filter(session=OuterRef("id")).order_by("sequence").values("version")
    done = AuditLine.objects.filter(session=OuterRef("id"), text=STARTED, refusal="")
    old = Session.objects.annotate(format=first[:1]).filter(format__lt=TABLES_SINCE)
    for session_id in list(old.exclude(Exists(done)).values_list("id", flat=True)):
        try:
            entries = max(soundness.sound_commits(session_id))
            logger.info("Upgrading the tables of session %s: %s entries", session_id, entries)
            tables.rebuild(session_id)
        except Unreadable as error:
            logger.error("Session %s keeps the tables that it has. %s", session_id, error)
