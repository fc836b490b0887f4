"""A host that runs only the sessions leased to it, and only while it knows that they still are."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from math import inf

from django.db import Error, connection, transaction
from psycopg import OperationalError

from engine.operations.connections import tied_connections
from exchange.cluster import leases
from exchange.cluster.connections import use_own_connection
from exchange.cluster.leases import Grant
from exchange.host.host import LONGEST_SLEEP, Host
from exchange.host.hosted import Letter
from exchange.host.timetable import AskForStep
from exchange.host.writer import Fence
from exchange.refusals import LeaseLost

logger = logging.getLogger(__name__)

# Seconds. An empty message shows a listener that it missed the last one, however quiet the market.
SPEAK_EVERY = 1.0

# A session's id, the frames, and the lease's fence.
PublishLeased = Callable[[int, list[tuple[str, str]], int], None]


class NotHere(Exception):
    """A letter's reply: it was not run, and no later one with its fence will be."""


class LeasedLetter(Letter, frozen=True):
    fence: int


class LeasedHost(Host):
    """It lasts as long as its name does. Once `deposed` it does nothing, and answers nobody.

    The gateway sees the lease move, and asks the next host, which has the journal's receipts.
    """

    def __init__(self, name: str, ask: AskForStep, publish: PublishLeased) -> None:
        super().__init__(ask, self._publish_if_held)
        self.name = name
        self.sure_until = -inf  # nobody can have taken its leases before then
        self.deposed = False
        self.overloaded = False
        self._publish_leased = publish
        self._fences: dict[int, int] = {}
        self._spoke_at = -inf

    @property
    def sure(self) -> bool:
        return not self.deposed and self._real_time() < self.sure_until

    def depose(self) -> None:
        self.deposed = self._stopping = True

    @property
    def crashed(self) -> bool:
        return not (self.alive or self._stopping)

    def deliver(self, letter: Letter) -> None:
        if self._stopping:
            _bounce([letter])
        else:
            super().deliver(letter)

    def load_running(self) -> None:
        """It is sent a letter for each session that it is given."""

    def turn(self, wait: float = 0, only_due: bool = False) -> None:
        try:
            if self.overloaded and self.sure:
                self.overloaded = False
                self._hand_one_on()
            super().turn(wait, only_due)
        except Error as error:
            logger.error("Host %s can't use PostgreSQL: %s", self.name, error)
            self.depose()
        if self._real_time() - self._spoke_at >= SPEAK_EVERY:
            self._spoke_at = self._real_time()
            for session_id in self._sessions:
                self._publish_if_held(session_id, [])

    def _hand_one_on(self) -> None:
        """The least lately used. Not one with cancel on disconnect, whose orders a move cancels."""
        free = (each for each in self._sessions.values() if not tied_connections(each.market))
        if (chosen := min(free, key=lambda each: each.used_at, default=None)) is not None:
            self._unload(chosen.setup.id)

    def _run(self) -> None:
        use_own_connection(self.name)
        super()._run()

    def _collect(self, wait: float) -> list[Letter]:
        kept: list[Letter] = []
        for letter in super()._collect(wait):
            assert isinstance(letter, LeasedLetter)
            if not self._stopping and self._holds(letter.session_id, letter.fence):
                kept.append(letter)
            else:
                letter.reply.set_exception(NotHere())
        return kept

    def _holds(self, session_id: int, fence: int) -> bool:
        if self._fences.get(session_id) != fence:
            if leases.grants([session_id]).get(session_id) != Grant(self.name, fence):
                return False
            self._drop(session_id)  # another host may have run it in between
            self._fences[session_id] = fence
            about = {"session": session_id, "fence": fence}
            logger.info("Host %s takes session %s", self.name, session_id, extra=about)
        return True

    def _turn(self, session_id: int, letters: list[Letter]) -> None:
        """Its letters came before the check, so what it reads for them is not stale."""
        while not (self.sure or self._stopping):
            time.sleep(LONGEST_SLEEP)
        if self.sure and session_id in self._fences:
            super()._turn(session_id, letters)
        else:
            _bounce(letters)

    def _failed(self, session_id: int, letters: list[Letter], error: Exception) -> None:
        if isinstance(error, Error | LeaseLost) and not _still_connected(error):
            logger.error("Host %s has lost its connection to PostgreSQL: %s", self.name, error)
            self.depose()
        elif isinstance(error, LeaseLost):
            self._drop(session_id)
            del self._fences[session_id]
            _bounce(letters)
        else:
            super()._failed(session_id, letters, error)

    def _fence(self, session_id: int) -> Fence:
        return partial(fenced, session_id, self._fences[session_id])

    def _unload(self, session_id: int) -> None:
        """When it stops, all its leases go at once, or they could be given back to it."""
        super()._unload(session_id)
        if not self._stopping:
            leases.release(session_id, self._fences.pop(session_id))

    def _publish_if_held(self, session_id: int, frames: list[tuple[str, str]]) -> None:
        """A pause that was harmless loses no frame. Listeners ignore an old fence in any case."""
        while not (self.sure or self._stopping):
            time.sleep(LONGEST_SLEEP)
        if self.sure:
            self._publish_leased(session_id, frames, self._fences[session_id])


@contextmanager
def fenced(session_id: int, fence: int) -> Iterator[None]:
    """A transaction that commits only if the session has not been leased again."""
    connection.takes_turns = False  # type: ignore[attr-defined]
    try:
        with transaction.atomic():
            if not leases.hold(session_id, fence):
                raise LeaseLost(f"Session {session_id} is no longer under lease {fence}.")
            yield
    except Error as error:
        if _still_connected(error):
            raise
        raise LeaseLost(str(error)) from error
    finally:
        connection.takes_turns = True  # type: ignore[attr-defined]


def _still_connected(error: BaseException) -> bool:
    """Django connects again after a failed commit, so the error itself must be asked too.

    One that came from the server has a code. Classes 08 and 57 are those that end a connection.
    """
    cause: BaseException | None = error
    while cause is not None and not hasattr(cause, "sqlstate"):
        cause = cause.__cause__
    cut = isinstance(cause, OperationalError) and (cause.sqlstate or "08").startswith(("08", "57P"))
    return not cut and connection.is_usable()


def _bounce(letters: list[Letter]) -> None:
    for letter in letters:
        if not letter.reply.done():
            letter.reply.set_exception(NotHere())
