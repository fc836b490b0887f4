"""The Channels layer of a site that is one process."""

import time
from asyncio import Queue, QueueFull
from contextlib import suppress
from typing import Any

from channels.layers import InMemoryChannelLayer


class LocalLayer(InMemoryChannelLayer):
    def hand_over(self, group: str, message: dict[str, Any]) -> None:
        """`group_send`, without a task and a deep copy for each member. Nobody may change it."""
        layer: Any = self
        for channel in layer.groups.get(group, ()):
            queue = layer.channels.setdefault(channel, Queue(layer.get_capacity(channel)))
            with suppress(QueueFull):
                queue.put_nowait((time.time() + self.expiry, message))
