"""Closes a session whose journal is damaged before its last snapshot, or has lost its end."""

import time

from exchange.host.writer import Writer
from exchange.storage import soundness
from exchange.storage.formats import Unreadable

# Real seconds. A lesson's whole journal is read before it opens. The rest of a very long one is
# read between turns, so that a restart takes no longer as the history grows.
BEFORE_OPENING = 0.3
IN_A_TURN = 0.004
REST = 0.04


class Inspection:
    def __init__(self, writer: Writer) -> None:
        self._up_to = writer.sequence - writer.tail
        self._reached = 0
        self._rested_at = 0.0
        if writer.fault is None:
            try:
                soundness.check_end(writer.session_id, writer.market)
            except Unreadable as error:
                writer.close(error)
        self.go_on(writer, BEFORE_OPENING)

    def go_on(self, writer: Writer, seconds: float = IN_A_TURN) -> None:
        if self._reached >= self._up_to or writer.fault or time.monotonic() < self._rested_at:
            return
        deadline = time.monotonic() + seconds
        try:
            for reached in soundness.sound_commits(writer.session_id, self._reached):
                self._reached = reached
                if reached >= self._up_to or time.monotonic() > deadline:
                    break
        except Unreadable as error:
            writer.close(error)
        self._rested_at = time.monotonic() + REST
