"""An account's fills, each once and in order, whatever becomes of the line or the server."""

import time
import weakref
from collections import deque
from math import inf
from typing import Self

from msgspec import convert

from lantai.address import Address
from lantai.errors import Refused, Unanswered
from lantai.line import Frame, Line
from lantai.records import Fill


class FillStream:
    """It reads only when asked. The server keeps the rest, however long that is.

    `corrected` has the fills that were later struck out or moved, by `trade_id` and `side`.
    """

    def __init__(self, address: Address, account: str, after: int | None, patience: float) -> None:
        self.corrected: dict[tuple[int, str], Fill] = {}
        self._waiting: deque[Fill] = deque()
        self._handed = after or 0
        self._place: Frame = {"stream": f"account:{account}", "after": after}
        self._subscribed = False
        place = self._place  # the line must not keep this stream alive
        self._line = Line(address, lambda: [place])
        weakref.finalize(self, self._line.close)
        deadline = time.monotonic() + patience
        while not (self._subscribed or self._waiting):
            if not self._read(1) and time.monotonic() > deadline:
                self.close()
                raise Unanswered(f"{address.socket} did not answer in {patience:g} seconds.")

    @property
    def cursor(self) -> int:
        """Give it as `after` to carry on in another run. Every fill before it was handed out."""
        return self._handed if self._waiting else int(self._place["after"])

    def get(self, timeout: float | None = None) -> Fill | None:
        """The next fill, or None after `timeout` seconds or once the stream is closed."""
        deadline = inf if timeout is None else time.monotonic() + timeout
        while not self._waiting:
            left = deadline - time.monotonic()
            if self._line.closed or (not self._read(max(0, min(left, 1))) and left <= 0):
                return None
        return self._waiting.popleft()

    def close(self) -> None:
        self._line.close()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Fill:
        if (fill := self.get()) is None:
            raise StopIteration
        return fill

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _read(self, wait: float) -> bool:
        """Whether a frame came."""
        frame = self._line.next(wait)
        match frame:
            case None | {"type": "resync"}:
                self._subscribed &= frame is None
                return False
            case {"type": "error", "code": code, "detail": detail}:
                self.close()
                raise Refused(code, detail)
            case {"type": "missed", "sequence": sequence}:
                self._take(sequence, frame)
                self._subscribe()
            case {"type": "snapshot", "sequence": sequence, "data": data}:
                self._subscribed = True
                self._take(sequence, {} if self._place["after"] is None else data)
            case {"type": "update", "sequence": sequence} if self._subscribed:
                if frame["previous"] > self._place["after"]:
                    self._subscribe()
                elif sequence > self._place["after"]:
                    self._take(sequence, frame["data"])
        return True

    def _subscribe(self) -> None:
        self._subscribed = False
        self._line.send({"type": "subscribe", **self._place})

    def _take(self, sequence: int, data: Frame) -> None:
        self._handed, self._place["after"] = self._place["after"] or 0, sequence
        self._waiting += convert(data.get("fills", []), list[Fill])
        for fill in convert(data.get("corrected", []), list[Fill]):
            self.corrected[fill.trade_id, fill.side] = fill
