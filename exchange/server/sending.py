"""Writing a websocket's frames many at once, and no faster than its reader takes them."""

import asyncio
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

# Our server's ASGI extension, and the type of its message, whose `texts` are frames to send.
# In the scope it has `at_once`, a function that sends them only if that needs no waiting.
SEND_TEXTS = "websocket.send_texts"

_WHOLE_TEXT = b"\x81"
LONGEST_SHARED = 32 * 1024


class Flow:
    """Twisted pauses its producer while a connection's buffer is full."""

    def __init__(self) -> None:
        self.writable = asyncio.Event()
        self.writable.set()

    def send_at_once(self, protocol: Any, texts: Iterable[str]) -> bool:
        if ready := self.writable.is_set() and protocol.state == protocol.STATE_OPEN:
            write_texts(protocol.transport, texts)
        return bool(ready)

    def pauseProducing(self) -> None:
        self.writable.clear()

    def resumeProducing(self) -> None:
        self.writable.set()

    stopProducing = resumeProducing


def write_texts(transport: Any, texts: Iterable[str]) -> None:
    """In one call to the system. Twisted's own `write` takes three, and a turn of the loop."""
    data = b"".join([_shared(e) if len(e) <= LONGEST_SHARED else _framed(e) for e in texts])
    if transport.connected and not (transport.dataBuffer or transport._tempDataLen):
        written = transport.writeSomeData(data)
        if isinstance(written, int):  # otherwise it is lost, as Twisted will find
            data = data[written:]
    if data:
        transport.write(data)


def _framed(text: str) -> bytes:
    """RFC 6455, section 5.2."""
    data = text.encode()
    length = len(data)
    if length < 126:
        return _WHOLE_TEXT + length.to_bytes(1) + data
    if length < 2**16:
        return _WHOLE_TEXT + b"\x7e" + length.to_bytes(2) + data
    return _WHOLE_TEXT + b"\x7f" + length.to_bytes(8) + data


_shared = lru_cache(256)(_framed)  # a book's frame is made once for all its subscribers
