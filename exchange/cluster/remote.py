"""The hosts as a gateway sees them when scaled out: it posts to whichever has the lease."""

import atexit
import logging
import secrets
import threading
import time
from concurrent.futures import Future
from contextlib import suppress

from django.db import Error, close_old_connections, connection
from redis import RedisError

from exchange.cluster import codec, leases
from exchange.cluster.connections import key, new_name, redis, use_own_connection
from exchange.cluster.in_flight import ANSWER_LOST, IN_DOUBT, InFlight, Request
from exchange.cluster.leases import Grant
from exchange.cluster.mailbox import Item, Mailbox
from exchange.host.host import MAX_WAITING
from exchange.host.messages import Accepted, ChaseStep, Message, Reconfigure, Write
from exchange.refusals import Refused, fault, not_found

logger = logging.getLogger(__name__)

LOOK_EVERY = 0.25  # seconds, as are the rest
WAIT_FOR_HOST = 5.0
WAIT_FOR_ANSWER = 30.0
WAIT_AT_EXIT = 2.0

NO_HOST = "No host is running."
SILENT = "PostgreSQL or Redis does not answer."


class RemoteHosts:
    """It starts when it is first used, so that a command that needs no host reaches for none."""

    def __init__(self) -> None:
        self._mailbox = Mailbox(new_name("gateway"), self._receive)
        self._flight = InFlight(self._mailbox.send, time.monotonic)
        self._starting, self._wake = threading.Lock(), threading.Event()
        self._looked = threading.Event()
        self._trouble: str | None = None
        self._sound_at = self._looked_at = time.monotonic()
        self._epoch: bytes | None = None
        self._owed: set[int] = set()  # sessions whose host was not told of a change

    @property
    def trouble(self) -> str | None:
        self._start()
        return self._why() if self._looked.wait(WAIT_FOR_HOST) else "The site is starting."

    def _why(self) -> str | None:
        """A server that has frozen gives no error: the router just never comes back from it."""
        return SILENT if time.monotonic() - self._looked_at > WAIT_FOR_HOST else self._trouble

    def post(self, session_id: int, message: Message) -> "Future[object]":
        self._start()
        why = self._why() if time.monotonic() - self._sound_at > WAIT_FOR_HOST else None
        if self._flight.size >= MAX_WAITING:
            why = f"The server has {MAX_WAITING:,} requests waiting."
        if why is not None:
            self._owe(session_id, message)
            raise Refused("unavailable", f"{why} Nothing changed.")
        reply: Future[object] = Future()
        reply.set_running_or_notify_cancel()  # a sender that gives up doesn't take it back
        try:
            if not self._flight.add(session_id, message, reply):
                self._wake.set()
        except codec.Unsendable as error:
            logger.error("%r can't be sent to a host: %s", message, error)
            raise fault() from error
        return reply

    def _start(self) -> None:
        if self._starting.acquire(blocking=False):  # and never released
            self._sound_at = self._looked_at = time.monotonic()
            self._mailbox.open()
            threading.Thread(target=self._keep_time, name="deadlines", daemon=True).start()
            threading.Thread(target=self._follow_leases, name="router", daemon=True).start()
            atexit.register(self._finish)

    def _finish(self) -> None:
        """A short command may have changed an account just before it ended."""
        deadline = time.monotonic() + WAIT_AT_EXIT
        while self._flight.size and not self._trouble and time.monotonic() < deadline:
            time.sleep(0.01)

    def _receive(self, host: str, items: list[Item]) -> None:
        for item in items:
            if item.body is None:
                self._flight.bounced(item)
                self._wake.set()
            elif (request := self._flight.answered(item)) is not None:
                try:
                    self._answer(request, _truthful(request, codec.decode(item.body)))
                except codec.Unsendable as error:
                    logger.error("An answer from %s can't be read: %s", host, error)
                    self._answer(request, Refused("internal", ANSWER_LOST))
        close_old_connections()  # whoever was called back may have used one

    def _follow_leases(self) -> None:
        use_own_connection(self._mailbox.name)
        while True:
            self._wake.clear()
            try:
                trouble = self._look()
            except RedisError:
                trouble = "Redis can't be reached."
            except Error as error:
                if self._trouble is None:
                    logger.error("PostgreSQL can't be used: %s", error)
                trouble = "PostgreSQL can't be reached."
                connection.close()
            self._trouble, self._looked_at = trouble, time.monotonic()
            self._looked.set()
            if trouble is None:
                self._sound_at = time.monotonic()
                self._pay_owed()
            self._wake.wait(LOOK_EVERY)

    def _keep_time(self) -> None:
        """Apart from the router, which may itself be what is stuck."""
        while True:
            time.sleep(LOOK_EVERY)
            self._give_up_on_overdue()
            close_old_connections()

    def _look(self) -> str | None:
        sessions = self._flight.sessions()
        hosts, found = leases.loads(), leases.grants(sessions) if sessions else {}
        epoch = self._read_epoch()
        emptied, self._epoch = self._epoch not in (None, epoch), epoch
        for session_id in sessions:
            grant = found.get(session_id, Grant(None, 0))
            if grant.holder is None and session_id in found and self._flight.wants_host(session_id):
                grant = leases.place(session_id, grant) or grant
            for request in self._flight.route(session_id, grant, afresh=emptied):
                self._answer(request, Refused("unavailable", IN_DOUBT))
            if session_id not in found:
                self._answer_missing(session_id)
            elif grant.holder is None:
                for request in self._flight.take_where(_is_idle_chase, session_id):
                    self._answer(request, Accepted())
        return None if hosts else NO_HOST

    def _read_epoch(self) -> bytes:
        """It changes when Redis has lost what it held."""
        commands = redis().pipeline(transaction=False)
        commands.set(key("epoch"), secrets.token_hex(8), nx=True).get(key("epoch"))
        return bytes(commands.execute()[1] or b"")

    def _answer_missing(self, session_id: int) -> None:
        for request in self._flight.take_where(lambda each: True, session_id):
            self._answer(request, not_found("There is no such session."))

    def _give_up_on_overdue(self) -> None:
        now = time.monotonic()

        def overdue(request: Request) -> bool:
            unsent = request.fence is None and now - request.queued_at > WAIT_FOR_HOST
            return unsent or now - request.posted_at > WAIT_FOR_ANSWER

        for request in self._flight.take_where(overdue):
            self._owe(request.session_id, request.message)
            untouched = request.fence is None and not request.in_doubt
            why = f"{self._why() or NO_HOST} Nothing changed." if untouched else IN_DOUBT
            self._answer(request, Refused("unavailable", why))

    def _owe(self, session_id: int, message: Message) -> None:
        """Nobody sends it again, and a host that was only out of reach would never know."""
        if isinstance(message, Reconfigure):
            self._owed.add(session_id)

    def _pay_owed(self) -> None:
        for session_id in list(self._owed):
            self._owed.discard(session_id)
            with suppress(Refused):
                self.post(session_id, Reconfigure())

    @staticmethod
    def _answer(request: Request, answer: object) -> None:
        if isinstance(answer, Refused):
            request.reply.set_exception(answer)
        else:
            request.reply.set_result(answer)


def _truthful(request: Request, answer: object) -> object:
    """A host that never looked for its receipt can't say that nothing changed."""
    unread = isinstance(answer, Refused) and answer.code in ("unavailable", "internal")
    if unread and request.in_doubt and isinstance(request.message, Write):
        return Refused("unavailable", IN_DOUBT)
    return answer


def _is_idle_chase(request: Request) -> bool:
    return request.message == ChaseStep(wake=False)
