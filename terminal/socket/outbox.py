"""The frames that one socket has yet to send."""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from typing import NoReturn

MAX_STREAM_FRAMES = 2000
MAX_STREAM_SIZE = 16 * 1024 * 1024
MAX_REPLIES = 20_000


class Outbox:
    """Stream frames can be dropped, since a snapshot makes up for them. Replies can't."""

    def __init__(self) -> None:
        self._frames: deque[tuple[str, bool]] = deque()
        self._stream_frames = self._stream_size = 0
        self._waiting = asyncio.Event()

    @property
    def behind(self) -> bool:
        return self._stream_frames >= MAX_STREAM_FRAMES or self._stream_size >= MAX_STREAM_SIZE

    @property
    def abandoned(self) -> bool:
        return len(self._frames) - self._stream_frames >= MAX_REPLIES

    def put(self, frame: str, of_stream: bool = False) -> None:
        self._frames.append((frame, of_stream))
        self._stream_frames += of_stream
        self._stream_size += of_stream * len(frame)
        self._waiting.set()

    def drop_stream_frames(self) -> None:
        self._frames = deque(each for each in self._frames if not each[1])
        self._stream_frames = self._stream_size = 0

    async def drain(self, send: Callable[[str], Awaitable[None]]) -> NoReturn:
        while True:
            await self._waiting.wait()
            while self._frames:
                frame, of_stream = self._frames.popleft()
                self._stream_frames -= of_stream
                self._stream_size -= of_stream * len(frame)
                await send(frame)
            self._waiting.clear()
