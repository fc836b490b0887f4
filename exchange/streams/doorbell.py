"""Handing work from other threads to an event loop, with one wake for all that is waiting."""

import asyncio
import logging
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

logger = logging.getLogger(__name__)


class Doorbell:
    """`call_soon_threadsafe` writes to a socket each time, and so gives up the interpreter."""

    def __init__(self, loop: asyncio.AbstractEventLoop) -> None:
        self._loop = loop
        self._waiting: deque[tuple[Callable[[Any], object], object]] = deque()
        self._rung = False

    def ring(self, work: Callable[[Any], object], argument: object) -> None:
        """From any thread. Work is done in the order that it was left."""
        self._waiting.append((work, argument))
        if not self._rung:
            self._rung = True
            with suppress(RuntimeError):  # the loop has closed
                self._loop.call_soon_threadsafe(self._answer)

    def _answer(self) -> None:
        self._rung = False  # first, so that what comes meanwhile rings again
        for _ in range(len(self._waiting)):
            work, argument = self._waiting.popleft()
            try:
                work(argument)
            except Exception:
                logger.exception("%r failed", work)


doorbell_of = lru_cache(1)(Doorbell)
