"""Giving a command what it needs of the past. A sender's own evidence is never used."""

import logging

from django.db import OperationalError
from msgspec.structs import replace

from engine.commands import Command
from engine.operations.errors.gathering import Evidenced, needs_past, with_evidence
from exchange.host.writer import Writer
from exchange.refusals import LeaseLost, fault
from exchange.storage.past import past_with

logger = logging.getLogger(__name__)


def evidenced(writer: Writer, command: Command) -> Command:
    """Raises `Refused` if the past can't be read."""
    if not isinstance(command, Evidenced):
        return command
    if not needs_past(writer.market, command):
        return replace(command, evidence=None)
    try:
        with past_with(writer.session_id, writer.changes, writer.fence) as past:
            return with_evidence(writer.market, past, command)
    except (OperationalError, LeaseLost):
        raise  # the host stalls or gives way, as it would at the commit
    except Exception as error:  # it changed nothing, so the market is still sound
        logger.exception("Session %s found no evidence for %r", writer.session_id, command)
        raise fault() from error
