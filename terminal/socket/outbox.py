"""The frames that one socket has yet to send."""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable, Sequence
from typing import NoReturn

MAX_STREAM_FRAMES = 2000
MAX_STREAM_SIZE = 16 * 1024 * 1024
MAX_REPLIES = 20_000
SENT_AT_ONCE = 64 * 1024  # characters. What has left the outbox can't be dropped.


class Outbox:
    """Stream frames can be dropped, since a snapshot makes up for them. Replies can't."""

    def __init__(self, at_once: Callable[[Sequence[str]], bool] | None = None) -> None:
        """`at_once` sends frames if it can without waiting, which spares a turn of `drain`."""
        self._at_once = at_once
        # Frames that were put together, their size, and whether they are a stream's.
        self._waiting: deque[tuple[Sequence[str], int, bool]] = deque()
        self._stream_frames = self._stream_size = self._replies = 0
        self._woken: asyncio.Future[None] | None = None  # only while all has been sent

    @property
    def behind(self) -> bool:
        return self._stream_frames >= MAX_STREAM_FRAMES or self._stream_size >= MAX_STREAM_SIZE

    @property
    def abandoned(self) -> bool:
        return self._replies >= MAX_REPLIES

    def put(self, frame: str) -> None:
        self._waiting.append(((frame,), len(frame), False))
        self._replies += 1
        self._wake()

    def put_of_stream(self, frames: Sequence[str]) -> None:
        if self._woken and self._at_once and self._at_once(frames):
            return
        size = sum(map(len, frames))
        self._waiting.append((frames, size, True))
        self._stream_frames += len(frames)
        self._stream_size += size
        self._wake()

    def drop_stream_frames(self) -> None:
        self._waiting = deque(each for each in self._waiting if not each[2])
        self._stream_frames = self._stream_size = 0

    async def drain(self, send: Callable[[list[str]], Awaitable[None]]) -> NoReturn:
        while True:
            while self._waiting:
                await send(self._take())
            self._woken = asyncio.get_running_loop().create_future()
            await self._woken

    def _take(self) -> list[str]:
        taken: list[str] = []
        room = SENT_AT_ONCE
        while self._waiting and room > 0:
            frames, size, of_stream = self._waiting.popleft()
            taken += frames
            room -= size
            if of_stream:
                self._stream_frames -= len(frames)
                self._stream_size -= size
            else:
                self._replies -= 1
        return taken

    def _wake(self) -> None:
        woken, self._woken = self._woken, None
        if woken is not None and not woken.done():
            woken.set_result(None)
