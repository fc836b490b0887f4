"""Sending through the Channels layer, from any thread. The layer may lose a message."""

import asyncio
from itertools import count
from typing import Any

from channels.layers import get_channel_layer

GROUP = "lantai"

_loop: asyncio.AbstractEventLoop | None = None
_numbers = count(1)


def attach(loop: asyncio.AbstractEventLoop | None) -> None:
    global _loop
    _loop = loop


def publish(session_id: int, frames: list[tuple[str, str]]) -> None:
    """The host's messages are numbered, so that a listener can tell when it has missed one."""
    _send({"type": "frames", "number": next(_numbers), "session": session_id, "frames": frames})


def recheck(session_id: int | None = None, user_id: int | None = None) -> None:
    """Have the sockets of a session, or of a user, check that they may stay."""
    _send({"type": "recheck", "session": session_id, "user": user_id})


def _send(message: dict[str, Any]) -> None:
    layer = get_channel_layer()
    if layer is not None and _loop is not None and not _loop.is_closed():
        # `async_to_sync` would not wake the loop that the in-memory layer's listener is on.
        asyncio.run_coroutine_threadsafe(layer.group_send(GROUP, message), _loop)
