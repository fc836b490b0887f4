"""A websocket client that does next to nothing, since it shares its cores with the server.

It parses no JSON and sets no mask. It knows only the whole text frames and pings of daphne.
"""

import asyncio
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

_TEXT, _CLOSE, _PING, _PONG = 0x81, 0x88, 0x89, 0x8A
_NO_MASK = bytes(4)

Hear = Callable[[bytes, float], None]  # a frame's text, and when it was read


class LeanSocket(asyncio.Protocol):
    """`trouble` says why it closed, unless it was told to."""

    def __init__(self, hear: Hear) -> None:
        self.trouble: str | None = None
        self._hear = hear
        self._unread = b""
        self._opened: asyncio.Future[bytes] = asyncio.get_running_loop().create_future()
        self._transport: Any = None

    async def open(self, url: str, path: str, token: str = "") -> None:
        address = urlsplit(url)
        loop = asyncio.get_running_loop()
        self._transport, _ = await loop.create_connection(
            lambda: self, address.hostname or "", address.port or 80
        )
        self._transport.write(
            f"GET {path} HTTP/1.1\r\nHost: {address.netloc}\r\nAuthorization: Token {token}\r\n"
            "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
            "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n".encode()
        )
        if b" 101 " not in (response := await self._opened):
            raise RuntimeError(f"{path} was refused: {response!r}")

    def send(self, *texts: bytes, kind: int = _TEXT) -> None:
        self._transport.write(b"".join(_header(kind, len(each)) + each for each in texts))

    def close(self) -> None:
        self._transport.abort()

    def eof_received(self) -> None:
        self.trouble = self.trouble or "The server hung up."

    def data_received(self, data: bytes) -> None:
        now, data, at = time.monotonic(), self._unread + data, 0
        if not self._opened.done() and (at := data.find(b"\r\n\r\n") + 4) >= 4:
            self._opened.set_result(data[:at])
        elif not self._opened.done():
            self._unread = data
            return
        size = len(data)
        while at + 2 <= size:
            start, length = at + 2, data[at + 1]
            if length >= 126:
                start += 2 if length == 126 else 8
                length = int.from_bytes(data[at + 2 : start])
            if start + length > size:
                break
            kind, at = data[at], start + length
            if kind == _TEXT:
                self._hear(data[start:at], now)
            elif kind == _PING:
                self.send(data[start:at], kind=_PONG)
            elif kind == _CLOSE:
                self.trouble = f"The server closed with {int.from_bytes(data[start : start + 2])}."
        self._unread = data[at:]


def _header(kind: int, length: int) -> bytes:
    if length < 126:
        return bytes((kind, 0x80 | length)) + _NO_MASK
    return bytes((kind, 0x80 | 126)) + length.to_bytes(2) + _NO_MASK
