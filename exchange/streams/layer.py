"""Sending through the Channels layer, from any thread. The layer may lose a message."""

import asyncio
import atexit
import threading
from concurrent.futures import Future, wait
from functools import cache, partial
from typing import Any

from channels.layers import get_channel_layer

from exchange.streams.doorbell import doorbell_of
from exchange.streams.local_layer import LocalLayer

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
    if isinstance(layer, LocalLayer):
        if _loop is not None:
            doorbell_of(_loop).ring(partial(layer.hand_over, GROUP), message)
    elif layer is not None and len(_unsent) < MOST_UNSENT:
        sent = asyncio.run_coroutine_threadsafe(layer.group_send(GROUP, message), _own_loop())
        _unsent.add(sent)
        sent.add_done_callback(_unsent.discard)


@cache
def _own_loop() -> asyncio.AbstractEventLoop:
    """Through Redis any process can send, even a command that ends a moment later."""
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, name="layer", daemon=True).start()
    atexit.register(lambda: wait(_unsent.copy(), WAIT_AT_EXIT))
    return loop
