"""Sending through the Channels layer, from any thread. The layer may lose a message."""

import asyncio
import atexit
import threading
from concurrent.futures import Future, wait
from functools import cache
from typing import Any

from channels.layers import get_channel_layer
from django.conf import settings

GROUP = "lantai"
MOST_UNSENT = 2000
WAIT_AT_EXIT = 2.0  # seconds

_loop: asyncio.AbstractEventLoop | None = None
_last: dict[int, tuple[int, int]] = {}  # each session's fence and number
_unsent: set[Future[None]] = set()


def attach(loop: asyncio.AbstractEventLoop | None) -> None:
    global _loop
    _loop = loop


def publish(session_id: int, frames: list[tuple[str, str]], fence: int = 0) -> None:
    """A session's messages are numbered under each lease, so a listener can tell what it missed."""
    last_fence, number = _last.get(session_id, (fence, 0))
    number = number + 1 if fence == last_fence else 1
    _last[session_id] = fence, number
    about = {"session": session_id, "fence": fence, "number": number}
    _send({"type": "frames", **about, "frames": frames})


def recheck(session_id: int | None = None, user_id: int | None = None) -> None:
    """Have the sockets of a session, or of a user, check that they may stay."""
    _send({"type": "recheck", "session": session_id, "user": user_id})


def _send(message: dict[str, Any]) -> None:
    layer = get_channel_layer()
    loop = _loop if settings.SERVERS is None else _own_loop()
    if layer is not None and loop and not loop.is_closed() and len(_unsent) < MOST_UNSENT:
        # `async_to_sync` would not wake the loop that the in-memory layer's listener is on.
        sent = asyncio.run_coroutine_threadsafe(layer.group_send(GROUP, message), loop)
        _unsent.add(sent)
        sent.add_done_callback(_unsent.discard)


@cache
def _own_loop() -> asyncio.AbstractEventLoop:
    """Through Redis any process can send, even a command that ends a moment later."""
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, name="layer", daemon=True).start()
    atexit.register(lambda: wait(_unsent.copy(), WAIT_AT_EXIT))
    return loop
