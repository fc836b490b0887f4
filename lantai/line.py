"""A socket that dials again when it drops."""

import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from msgspec import json
from websockets.exceptions import ConnectionClosed, InvalidStatus, WebSocketException
from websockets.sync.client import ClientConnection, connect

from lantai.address import Address
from lantai.api import pauses
from lantai.errors import PASSING, Refused

SILENCE = 10.0  # seconds; the server sends its clock each second
_FINAL = {
    4401: ("authentication_failed", "The token is wrong, or has been revoked."),
    4404: ("not_found", "There is no such session, or you are not in it."),
}
_TOO_MANY = 4429

Frame = dict[str, Any]


class Line:
    """One thread reads it. `wanted` gives the subscriptions to make, each time they are lost."""

    def __init__(self, address: Address, wanted: Callable[[], Iterable[Frame]]) -> None:
        self._address, self._wanted = address, wanted
        self._socket: ClientConnection | None = None
        self._pauses = pauses()
        self._dial_at = self._heard_at = 0.0
        self._greeted = self.closed = False

    def next(self, wait: float) -> Frame | None:
        """None if no frame came. A `resync` says that the subscriptions were lost."""
        try:
            return self._next(wait)
        except ConnectionClosed as closed:
            code = closed.rcvd.code if closed.rcvd else 0
            if code in _FINAL:
                raise Refused(*_FINAL[code]) from None
            if code == _TOO_MANY and not self._greeted:  # later, it may be counting our old one
                raise Refused("too_many", "You have too many sockets open. Close one.") from None
        except InvalidStatus as error:
            if error.response.status_code < 500:
                raise Refused("forbidden", f"{self._address.socket}: {error}") from None
        except (OSError, WebSocketException):
            pass
        self._hang_up()
        return {"type": "resync"}

    def send(self, frame: Frame) -> None:
        """What is lost here is made up for by `wanted`, on the next socket."""
        if (socket := self._socket) is not None:
            with suppress(OSError, WebSocketException):
                socket.send(json.encode(frame).decode())

    def close(self) -> None:
        self.closed = True
        self._hang_up()

    def _next(self, wait: float) -> Frame | None:
        if (socket := self._socket or self._dial(wait)) is None:
            return None
        try:
            frame: Frame = json.decode(socket.recv(wait))
        except TimeoutError:
            if time.monotonic() - self._heard_at > SILENCE:
                raise
            return None
        self._heard_at = time.monotonic()
        if frame["type"] == "error" and frame["code"] in (*PASSING, "internal"):
            raise ConnectionError(frame["detail"])
        if frame["type"] == "resync":  # on this socket, one subscription might be answered twice
            raise ConnectionError("The subscriptions were lost.")
        if frame["type"] == "snapshot":
            self._greeted, self._pauses = True, pauses()
        if frame["type"] == "hello":
            for each in self._wanted():
                self.send({"type": "subscribe", **each})
        return frame

    def _dial(self, wait: float) -> ClientConnection | None:
        time.sleep(max(0, min(wait, self._dial_at - time.monotonic())))
        if not self.closed and time.monotonic() >= self._dial_at:
            # No pings: while nobody reads, their answers would wait behind the frames.
            self._socket = connect(
                self._address.socket,
                additional_headers=self._address.headers,
                proxy=None if self._address.local else True,
                max_size=None,
                ping_interval=None,
                close_timeout=1,
            ).__enter__()
            self._heard_at = time.monotonic()
            if self.closed:
                self._hang_up()
        return self._socket

    def _hang_up(self) -> None:
        socket, self._socket = self._socket, None
        self._dial_at = time.monotonic() + next(self._pauses)
        if socket is not None:
            socket.close()
