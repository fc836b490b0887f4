"""A socket to a replay. It has no way to a host, so nothing can be sent through it."""

import asyncio
import logging
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from functools import partial
from time import monotonic
from typing import Any
from urllib.parse import parse_qs

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings
from django.utils import translation
from msgspec import Struct

from engine.times import Time
from exchange.access import Access
from exchange.language.choice import is_offered
from exchange.refusals import Refused
from exchange.replay import room
from exchange.replay.player import Player
from exchange.replay.seats import find_seat, read_only, seated
from exchange.replay.worker import in_turn
from exchange.storage.formats import Unreadable
from exchange.throttle import Kind, throttle
from exchange.wire import frames, replay_views
from exchange.wire.reading import read_json, read_query
from terminal.socket import admission, consumer, requests

logger = logging.getLogger(__name__)

MAX_WAITING = 500  # frames
RECHECK_EVERY = 5.0  # seconds

Asked = replay_views.Control | requests.Subscribe | requests.Unsubscribe | frames.Frame


class _Query(Struct):
    seat: str | None = None
    at: replay_views.Instant | None = None


class ReplayConsumer(AsyncWebsocketConsumer):
    """It works out nothing more until its reader has taken the last, so it needs no outbox."""

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        self.scope, self.base_send = scope, send
        self._asked: deque[Asked] = deque()
        self._woken = asyncio.Event()
        await receive()
        if not admission.from_this_site(scope):
            return await self.close()
        admitted = await database_sync_to_async(self._admit)()
        await self.accept()
        if isinstance(admitted, int):
            return await self.close(admitted)
        try:
            with room.place_for(admitted[0]):
                await self._serve(admitted, receive)
        except Refused:
            await self.close(consumer.TOO_MANY_SOCKETS)
        return None

    def _admit(self) -> tuple[int, Access] | int:
        admitted = admission.admit(self.scope)
        if isinstance(admitted, int):
            return admitted
        user_id, access = admitted
        given = parse_qs(self.scope["query_string"].decode("latin-1"))
        try:
            self._query = read_query({name: each[-1] for name, each in given.items()}, _Query)
        except Refused:
            return consumer.UNREADABLE
        try:
            return user_id, seated(access, find_seat(access, self._query.seat))
        except Refused:
            return admission.NOT_IN_SESSION

    async def _serve(self, admitted: tuple[int, Access], receive: Any) -> None:
        halves = [
            asyncio.create_task(self._listen(admitted[1], receive)),
            asyncio.create_task(self._show(admitted)),
        ]
        try:
            done, _ = await asyncio.wait(halves, return_when=asyncio.FIRST_COMPLETED)
            code = done.pop().result()
        except Exception:
            logger.exception("%s's replay failed", admitted[1].user)
            code = consumer.SERVER_FAULT
        finally:
            for each in halves:
                each.cancel()
        if code is not None:
            await self.close(code)

    async def _listen(self, access: Access, receive: Any) -> int | None:
        while (message := await receive())["type"] != "websocket.disconnect":
            if len(self._asked) >= MAX_WAITING:
                return consumer.NOT_READING
            self._asked.append(_read(access, message.get("text")))
            self._woken.set()
        return None

    async def _show(self, admitted: tuple[int, Access]) -> int | None:
        access, checked_at = admitted[1], monotonic()
        try:
            player = await in_turn(partial(Player, access, _time(self._query.at)))
        except (Refused, Unreadable):
            return admission.NOT_IN_SESSION
        hello = frames.Hello(frames.PROTOCOL, access.user, access.view(await in_turn(player.clock)))
        await self.send(frames.encode(hello))
        while True:
            self._woken.clear()
            asked, self._asked = self._asked, deque()
            for frame in await in_turn(partial(self._turn, player, asked)):
                await self.send(frame)
            if rest := player.rest:
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._woken.wait(), rest)
            if monotonic() - checked_at >= RECHECK_EVERY:
                checked_at, again = monotonic(), await database_sync_to_async(self._admit)()
                if again != admitted:
                    return again if isinstance(again, int) else consumer.ACCESS_CHANGED

    def _turn(self, player: Player, asked: deque[Asked]) -> list[str]:
        language = self.scope["cookies"].get(settings.LANGUAGE_COOKIE_NAME)
        with translation.override(language if is_offered(language) else settings.LANGUAGE_CODE):
            said = [*_take(player, asked), *player.turn()]
        room.make_room_for(player)
        return [frames.encode(each) for each in said]


def _take(player: Player, asked: deque[Asked]) -> Iterator[frames.Frame]:
    for each in asked:
        try:
            if isinstance(each, frames.Frame):
                yield each
            elif isinstance(each, requests.Subscribe):
                player.showing.subscribe(each.stream)
            elif isinstance(each, requests.Unsubscribe):
                player.showing.unsubscribe(each.stream)
            else:
                player.take(each)
        except Refused as refusal:
            yield frames.Error(refusal.code, refusal.detail, getattr(each, "stream", None))


def _read(access: Access, text: str | None) -> Asked:
    """What it asks for, or the frame that refuses it."""
    if (request_id := requests.id_in(text)) is not None:
        refusal = read_only()
        return frames.NotDone(request_id, False, refusal.code, refusal.detail)
    try:
        throttle.count(access.user, Kind.OTHER)
        shape = replay_views.Control | requests.Subscribe | requests.Unsubscribe
        asked: Asked = read_json(requests.checked(text), shape)
    except Refused as refusal:
        return frames.Error(refusal.code, refusal.detail)
    return asked


def _time(at: datetime | None) -> Time | None:
    return None if at is None else replay_views.time_from(at)
