"""A dealer's socket to one session."""

import asyncio
import logging
import random
from collections.abc import Coroutine, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer

from exchange import gateway
from exchange.access import Access
from exchange.host.messages import Accepted, ReadClock
from exchange.refusals import Refused
from exchange.server.sending import SEND_TEXTS
from exchange.streams.doorbell import doorbell_of
from exchange.streams.hub import Framed, hub
from exchange.streams.presence import presence
from exchange.throttle import Kind, throttle
from exchange.wire import frames
from exchange.wire.board_views import Preview
from exchange.wire.funds_views import OrderCost
from terminal.socket import admission, requests
from terminal.socket.disconnect_guard import DisconnectGuard
from terminal.socket.outbox import Outbox
from terminal.socket.subscriptions import Subscriptions

logger = logging.getLogger(__name__)

MAX_SOCKETS = 20
MAX_AWAITING = 500
RECHECK_EVERY = 60.0  # seconds; it finds what another process changed

UNREADABLE = 4400
NOT_READING = 4408
ACCESS_CHANGED = 4409
TOO_MANY_SOCKETS = 4429
SERVER_FAULT = 4500


class TerminalConsumer(AsyncWebsocketConsumer):
    """It has no channel of its own: the process's hub listens for every socket."""

    access: Access
    session_id: int
    user_id: int
    own_screen = True  # so its user counts as connected

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        """The stock loop goes through the shared sync thread, where one slow query stalls all."""
        self.scope, self.base_send = scope, send
        self._at_once = scope.get("extensions", {}).get(SEND_TEXTS, {}).get("at_once")
        self._outbox = Outbox(self._at_once)
        self._subscriptions = Subscriptions(self, self._outbox)
        self._tasks: set[asyncio.Task[None]] = set()
        self._recheck = asyncio.Event()
        self._doorbell = doorbell_of(asyncio.get_running_loop())
        self._awaiting = 0
        self._open = False
        try:
            while (message := await receive())["type"] != "websocket.disconnect":
                if message["type"] == "websocket.connect":
                    await self.connect()
                elif self._open:
                    await self.receive(message.get("text"))
        finally:
            self._leave()
            for task in self._tasks:
                task.cancel()

    async def connect(self) -> None:
        if not admission.from_this_site(self.scope):
            return await self.close()
        admitted = await database_sync_to_async(self.admit)()
        await self.accept()
        if isinstance(admitted, int):
            return await self.close(admitted)
        self.user_id, self.access = admitted
        self.session_id = self.access.session_id
        try:
            clock = await gateway.arrival(gateway.post(self.session_id, ReadClock()))
        except Refused:
            return await self.close(SERVER_FAULT)
        if sum(each.user_id == self.user_id for each in hub.listeners) >= MAX_SOCKETS:
            return await self.close(TOO_MANY_SOCKETS)
        self._open, self._guard = True, DisconnectGuard(self.access)
        self._say(frames.Hello(frames.PROTOCOL, self.access.user, self.access.view(clock)))
        hub.join(self)
        if self.own_screen:
            presence.arrive(self.session_id, self.user_id)
        self._spawn(self._outbox.drain(self._send_texts))
        self._spawn(self._watch_access())
        self._spawn(self._guard.keep_reporting())
        return None

    def admit(self) -> tuple[int, Access] | int:
        return admission.admit(self.scope)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        try:
            frame = requests.read_frame(text_data)
        except Refused as refusal:
            self._refuse(refusal, requests.id_in(text_data))
            try:
                throttle.count(self.access.user, Kind.UNREADABLE)
            except Refused:
                await self._shut(UNREADABLE)
        else:
            self._take(frame)
        if self._outbox.abandoned:
            await self._shut(NOT_READING)

    def deliver(self, updates: Sequence[Framed]) -> None:
        self._subscriptions.deliver(updates)

    def resync(self) -> None:
        self._subscriptions.resync()

    def recheck(self) -> None:
        self._recheck.set()

    def _take(self, frame: requests.Frame) -> None:
        if isinstance(frame, requests.Unsubscribe):
            self._subscriptions.close(frame.stream)
        elif isinstance(frame, requests.Subscribe):
            self._subscribe(frame.stream, frame.after)
        else:
            self._request(frame)

    def _subscribe(self, stream: str, after: int | None) -> None:
        try:
            throttle.count(self.access.user, Kind.OTHER)
            early = self._subscriptions.open(self.access, stream, after)
        except Refused as refusal:
            self._say(frames.Error(refusal.code, refusal.detail, stream))
        else:
            self._spawn(self._subscriptions.start(self.access, stream, early, after))

    def _request(self, request: requests.Request) -> None:
        try:
            if self._awaiting >= MAX_AWAITING:
                detail = f"{MAX_AWAITING} of your requests await a reply. Nothing changed."
                raise Refused("throttle", detail)
            admission.check(self.access, request)
            reply = self._send_on(request)
        except Refused as refusal:
            self._refuse(refusal, request.id)
        else:
            self._awaiting += 1
            reply.add_done_callback(partial(self._doorbell.ring, partial(self._answer, request.id)))

    def _send_on(self, request: requests.Request) -> Future[Any]:
        if isinstance(request, requests.CancelOnDisconnect):
            return self._guard.turn(request.on)
        return request.send(self._guard.access)

    def _answer(self, request_id: str, reply: Future[Any]) -> None:
        """A callback, since a task for each request would cost more than its matching."""
        self._awaiting -= 1
        try:
            self._say(_reply(request_id, reply.result()))
        except Refused as refusal:
            self._refuse(refusal, request_id)
        except Exception as error:
            self._fail(error)

    async def _send_texts(self, texts: list[str]) -> None:
        if self._at_once is not None:
            message: Any = {"type": SEND_TEXTS, "texts": texts}
            await self.base_send(message)
        else:
            for text in texts:
                await self.send(text)

    async def _watch_access(self) -> None:
        while self._open:
            with suppress(TimeoutError):
                # Unevenly, or a class that connected together would be checked together.
                await asyncio.wait_for(self._recheck.wait(), RECHECK_EVERY * random.uniform(0.5, 1))
            self._recheck.clear()
            admitted = await database_sync_to_async(self.admit)()
            if admitted != (self.user_id, self.access):
                await self._shut(admitted if isinstance(admitted, int) else ACCESS_CHANGED)

    def _refuse(self, refusal: Refused, request_id: str | None) -> None:
        if request_id is None:
            self._say(frames.Error(refusal.code, refusal.detail))
        else:
            self._say(frames.NotDone(request_id, False, refusal.code, refusal.detail))

    def _say(self, frame: frames.Frame) -> None:
        self._outbox.put(frames.encode(frame))

    def _spawn(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._finished)

    def _finished(self, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and (error := task.exception()) is not None:
            self._fail(error)

    def _fail(self, error: BaseException) -> None:
        if self._open:
            logger.error("%s's socket failed", self.access.user, exc_info=error)
            self._spawn(self._shut(SERVER_FAULT))

    async def _shut(self, code: int) -> None:
        if self._open:
            self._leave()
            await self.close(code)

    def _leave(self) -> None:
        if self._open:
            self._open = False
            self._guard.dropped()
            self._subscriptions.close_all()
            hub.leave(self)
            if self.own_screen:
                presence.leave(self.session_id, self.user_id)


def _reply(request_id: str, done: Accepted | Preview | OrderCost) -> frames.Frame:
    if isinstance(done, OrderCost):
        return frames.Costed(request_id, True, "cost", done)
    if isinstance(done, Preview):
        return frames.Previewed(request_id, True, "preview", done)
    about = (done.order, done.instrument, done.broker_order, done.swept, done.request_id)
    return frames.Done(request_id, True, done.action, done.repeated, *about)
