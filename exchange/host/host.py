"""The single writer: one thread that runs every session in turn."""

import logging
import threading
import time
from collections import defaultdict
from concurrent.futures import Future
from math import inf
from queue import Empty, Full, Queue

from django.db import IntegrityError, connection, transaction

from engine.terms import SessionStatus
from exchange.host.clock import RealTime
from exchange.host.hosted import HostedSession, Letter
from exchange.host.messages import Accepted, ChaseStep, Message
from exchange.host.publisher import Publish
from exchange.host.timetable import AskForStep
from exchange.host.writer import Fence
from exchange.models import Progress, Session
from exchange.monitoring import metrics
from exchange.refusals import Refused, fault, not_found
from exchange.wire import frames

logger = logging.getLogger(__name__)

MAX_WAITING = 20_000
MAX_PER_TURN = 400
LONGEST_SLEEP = 0.05  # real seconds, as are the next three
LONGEST_WITHOUT_TURN = 0.25
SHORTEST_SLEEP = 0.001
UNLOAD_AFTER = 300.0

STOPPING = "The server is stopping. Nothing changed."


class Host:
    def __init__(
        self, ask: AskForStep, publish: Publish, real_time: RealTime = time.monotonic
    ) -> None:
        self._ask, self._publish, self._real_time = ask, publish, real_time
        self._inbox: Queue[Letter] = Queue(MAX_WAITING)
        self._sessions: dict[int, HostedSession] = {}
        self._due_at: dict[int, float] = {}
        self._stopping = False
        self._thread = threading.Thread(target=self._run, name="host", daemon=True)

    def post(self, session_id: int, message: Message) -> "Future[object]":
        """From any thread. The answer is a result, or the exception `Refused`."""
        reply: Future[object] = Future()
        reply.set_running_or_notify_cancel()  # a sender that gives up doesn't take it back
        self.deliver(Letter(session_id, message, reply))
        return reply

    def deliver(self, letter: Letter) -> None:
        if self._stopping:
            raise Refused("unavailable", STOPPING)
        try:
            self._inbox.put_nowait(letter)
        except Full:
            detail = f"The server has {MAX_WAITING:,} requests waiting. Nothing changed."
            raise Refused("unavailable", detail) from None

    def start(self) -> None:
        """Recover the running sessions, and go on with them."""
        self.load_running()
        self._thread.start()
        metrics.WAITING.set_function(self._inbox.qsize)
        metrics.SESSIONS.set_function(self._sessions.__len__)
        metrics.JOURNAL_TAIL.set_function(
            lambda: max((each.writer.tail for each in list(self._sessions.values())), default=0)
        )

    def stop(self) -> None:
        self._stopping = True
        if self._thread.is_alive():
            self._thread.join()
        while not self._inbox.empty():
            for letter in self._collect(0):
                letter.answer(Refused("unavailable", STOPPING))
        for session_id in list(self._sessions):
            self._unload(session_id)

    @property
    def alive(self) -> bool:
        return self._thread.is_alive()

    @property
    def trouble(self) -> str | None:
        """Why no order can be taken, if none can."""
        if self._stopping or not self.alive:
            return "The host is not running."
        stalled = (each.storage_error for each in list(self._sessions.values()))
        return next((error.detail for error in stalled if error), None)

    def load_running(self) -> None:
        running = Progress.objects.filter(status=SessionStatus.RUNNING)
        for session_id in running.values_list("session_id", flat=True):
            self._turn(session_id, [])

    def turn(self, wait: float = 0, only_due: bool = False) -> None:
        """Give sessions a turn, with the letters that come within `wait` seconds."""
        letters = defaultdict(list)
        for letter in self._collect(wait):
            if letter.message == ChaseStep(wake=False) and letter.session_id not in self._sessions:
                letter.answer(Accepted())
            else:
                letters[letter.session_id].append(letter)
        now = self._real_time() if only_due else inf
        due = [each for each, at in self._due_at.items() if at <= now and each not in letters]
        for session_id in [*letters, *due]:
            self._turn(session_id, letters.get(session_id, []))

    def _run(self) -> None:
        """Only sessions with something to do have a turn, so idle ones slow no order."""
        while not self._stopping:
            wait = min(self._due_at.values(), default=inf) - self._real_time()
            self.turn(max(min(LONGEST_SLEEP, wait), SHORTEST_SLEEP), only_due=True)
        connection.close()

    def _collect(self, wait: float) -> list[Letter]:
        letters: list[Letter] = []
        try:
            while len(letters) < MAX_PER_TURN:
                letters.append(self._inbox.get(timeout=0 if letters else wait))
        except Empty:
            pass
        return letters

    def _turn(self, session_id: int, letters: list[Letter]) -> None:
        """Whatever goes wrong here, the journal is right: the session is loaded again from it."""
        self._due_at.pop(session_id, None)
        try:
            hosted = self._sessions.get(session_id) or self._load(session_id)
            try:
                hosted.turn(letters)
            except IntegrityError:
                # Whoever ended it may have deleted it before its last snapshot was written.
                Session.objects.only("id").get(id=session_id)
                raise
            rest = min(hosted.seconds_until_due(), LONGEST_WITHOUT_TURN)
            self._due_at[session_id] = self._real_time() + rest
            self._let_go_if_idle(session_id, hosted)
        except Session.DoesNotExist:
            self._sessions.pop(session_id, None)
            for letter in _unanswered(letters):
                letter.answer(not_found("There is no such session."))
        except Exception as error:
            self._failed(session_id, _unanswered(letters), error)

    def _failed(self, session_id: int, letters: list[Letter], error: Exception) -> None:
        logger.error("Session %s failed", session_id, exc_info=error, extra={"session": session_id})
        self._drop(session_id)
        self._publish(session_id, [(frames.CLOCK, frames.encode(frames.Resync()))])
        if len(letters) == 1:
            letters[0].answer(fault())
        else:  # one at a time, so that only the letter at fault is refused
            for letter in letters:
                self._turn(session_id, [letter])

    def _drop(self, session_id: int) -> None:
        self._sessions.pop(session_id, None)
        self._due_at.pop(session_id, None)

    def _fence(self, session_id: int) -> Fence:
        return transaction.atomic

    def _load(self, session_id: int) -> HostedSession:
        fence = self._fence(session_id)
        hosted = HostedSession(session_id, self._ask, self._publish, self._real_time, fence)
        self._sessions[session_id] = hosted
        return hosted

    def _let_go_if_idle(self, session_id: int, hosted: HostedSession) -> None:
        idle = self._real_time() - hosted.used_at > UNLOAD_AFTER
        if idle and hosted.market.status is not SessionStatus.RUNNING:
            self._unload(session_id)

    def _unload(self, session_id: int) -> None:
        self._due_at.pop(session_id, None)
        try:
            self._sessions.pop(session_id).stop()
        except Exception as error:
            logger.error("Session %s has no new snapshot, only its journal: %s", session_id, error)


def _unanswered(letters: list[Letter]) -> list[Letter]:
    return [letter for letter in letters if not letter.reply.done()]
