"""A host's time under one name: its mailbox, and the renewal of its leases."""

import logging
import time
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial

from django.db import close_old_connections, connection

from exchange import tasks
from exchange.cluster import codec, leases
from exchange.cluster.connections import new_name
from exchange.cluster.in_flight import ANSWER_LOST
from exchange.cluster.leased_host import LeasedHost, LeasedLetter, NotHere
from exchange.cluster.leases import LEASE
from exchange.cluster.mailbox import Item, Mailbox
from exchange.host.messages import ChaseStep, Message, StepWanted
from exchange.refusals import Refused, fault
from exchange.streams import layer

logger = logging.getLogger(__name__)

DRIFT = 0.1  # seconds that this machine's clock may lose against PostgreSQL's in a lease
# After a cut every host has expired. The first one back gives the others this long to follow.
GRACE = LEASE / 2


class Term:
    def __init__(self) -> None:
        self.name = new_name("host")
        self.host = LeasedHost(self.name, self._ask, layer.publish)
        self._mailbox = Mailbox(self.name, self._receive)
        self._asking = ThreadPoolExecutor(1, "asking")  # so that no order waits for the broker
        self._woken: dict[int, int] = {}
        self._began_at = time.monotonic()

    def begin(self) -> None:
        self._began_at = self._mailbox.heard_at = time.monotonic()
        leases.enrol(self.name)
        self.host.sure_until = self._began_at + LEASE - DRIFT
        self.host.start()
        self._mailbox.open()

    def renew(self) -> str | None:
        """Why the term is over, if it is."""
        asked_at = time.monotonic()
        if self.host.deposed or self.host.crashed:
            return "it could not go on"
        if not leases.renew(self.name):
            return f"it was silent for over {LEASE:g} seconds"
        self.host.sure_until = asked_at + LEASE - DRIFT
        if asked_at - self._mailbox.heard_at > LEASE:
            return "it can't reach Redis"
        return None

    def share_out(self) -> None:
        """Take the dead hosts' sessions, and hand one on if another host has two fewer."""
        if time.monotonic() - self._began_at > GRACE:
            for name in leases.strike_off():
                logger.warning("Host %s has expired, so its sessions move", name)
        woken = {}
        for session_id, found in leases.running().items():
            grant = found if found.holder else leases.place(session_id, found)
            if grant is not None and grant.holder == self.name:
                woken[session_id] = grant.fence
                if self._woken.get(session_id) != grant.fence:
                    with suppress(Refused):  # beat wakes it, too
                        self._post(session_id, ChaseStep(wake=True), grant.fence)
        self._woken, loads = woken, leases.loads()
        self.host.overloaded = loads.get(self.name, 0) >= min(loads.values(), default=0) + 2

    def end(self, wait: float) -> None:
        """Answers that are ready have so many seconds to go."""
        self.host.depose()
        self._mailbox.close(wait)
        self._asking.shutdown(wait=False, cancel_futures=True)

    def _post(self, session_id: int, message: Message, fence: int) -> "Future[object]":
        reply: Future[object] = Future()
        self.host.deliver(LeasedLetter(session_id, message, reply, fence))
        return reply

    def _receive(self, gateway: str, items: list[Item]) -> None:
        for item in items:
            try:
                message = codec.decode(item.body or b"")
                if not isinstance(message, Message):
                    raise codec.Unsendable(f"A {type(message).__name__} is no message.")
                reply = self._post(item.session_id, message, item.fence)
            except codec.Unsendable as error:
                logger.error("A request from %s can't be read: %s", gateway, error)
                self._answer(gateway, item, fault())
            except Refused as refusal:
                self._answer(gateway, item, refusal)
            else:
                reply.add_done_callback(partial(self._replied, gateway, item))

    def _replied(self, gateway: str, item: Item, reply: "Future[object]") -> None:
        self._answer(gateway, item, reply.exception() or reply.result())

    def _answer(self, gateway: str, item: Item, answer: object) -> None:
        try:
            body = None if isinstance(answer, NotHere) else codec.encode(answer)
        except codec.Unsendable as error:
            logger.error("An answer for %s can't be sent: %s", gateway, error)
            body = codec.encode(Refused("internal", ANSWER_LOST))
        if not self.host.deposed:
            self._mailbox.send(gateway, Item(item.number, item.session_id, item.fence, body))

    def _ask(self, wanted: StepWanted) -> None:
        with suppress(RuntimeError):  # the term has ended
            self._asking.submit(self._ask_now, wanted)

    def _ask_now(self, wanted: StepWanted) -> None:
        # A unique key keeps a task's record single, so no clock need wait for a long import.
        connection.takes_turns = False  # type: ignore[attr-defined]
        try:
            if self.host.sure:
                tasks.ask_for_step(wanted)
        except Exception as error:
            logger.error("Session %s's step will be asked for again: %s", wanted.session_id, error)
        finally:
            close_old_connections()
