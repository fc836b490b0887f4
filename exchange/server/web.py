"""Daphne, with the two bounds that it lacks: on a request's body, and on a socket's unread data."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import Any

from daphne.http_protocol import WebRequest
from daphne.server import Server
from msgspec import json

from exchange.keeping.limits import LARGEST_REQUEST, UPLOAD_PATHS
from exchange.server.sending import SEND_TEXTS, Flow, write_texts
from exchange.wire.views import Refusal

MAX_UPLOAD = 1024 * 1024
# A client that is cut off while it sends never sees the reason, so this much more is let go by.
MAX_DISCARDED = 64 * 1024 * 1024

_TOO_LARGE = json.encode(
    Refusal(
        "too_large",
        "A request has at most 1 MB, and most to the API 64 KB. An import has at most 16 MB.",
    )
)
_RESPONSE = (
    b"HTTP/1.1 413 Content Too Large\r\nContent-Type: application/json\r\n"
    b"Content-Length: %d\r\nConnection: close\r\n\r\n%s" % (len(_TOO_LARGE), _TOO_LARGE)
)


class BoundedRequest(WebRequest):  # type: ignore[misc]
    """Twisted stores a whole body before anyone sees it. This refuses as soon as it knows."""

    _received = 0
    _refused = False
    _most = MAX_UPLOAD

    def gotLength(self, length: int | None) -> None:
        importing = self.channel._path.partition(b"?")[0] in UPLOAD_PATHS
        self._most = LARGEST_REQUEST if importing else MAX_UPLOAD
        # Any other is in memory, so that a full disk doesn't matter.
        super().gotLength(length if importing else 0)
        if length is not None and length > self._most:
            self._refuse()

    def handleContentChunk(self, data: bytes) -> None:
        self._received += len(data)
        if self._received > MAX_DISCARDED:
            self.channel.transport.abortConnection()
        elif self._received > self._most:
            self._refuse()
        elif not self._refused:
            super().handleContentChunk(data)

    def process(self) -> Any:
        return self.channel.loseConnection() if self._refused else super().process()

    def handle_exception(self, exception: Exception) -> None:
        """A stream that fails is cut off, so that nobody takes a part of it for the whole."""
        if not self._response_started:
            super().handle_exception(exception)
        elif self.channel is not None and not self.finished:
            self.channel.transport.abortConnection()

    async def keep_pace(self) -> None:
        """A response of no stated length is made only as fast as it is read."""
        if self.channel is not None and not self.responseHeaders.hasHeader(b"content-length"):
            if self.producer is None:
                self.registerProducer(Flow(), True)
            await self.producer.writable.wait()

    def finish(self) -> None:
        if self.producer is not None and self.channel is not None:
            self.unregisterProducer()
        super().finish()

    def _refuse(self) -> None:
        if not self._refused:
            self._refused = True
            self.channel.transport.write(_RESPONSE)


class WebServer(Server):  # type: ignore[misc]
    def __init__(self, application: Any, host: str, port: int, ready: Callable[[], None]) -> None:
        interface = host.replace(":", r"\:")
        super().__init__(
            application,
            endpoints=[f"tcp:port={port}:interface={interface}:backlog=1024"],
            ready_callable=self._on_ready,
            server_name="lantai",
        )
        self._ready = ready

    def _on_ready(self) -> None:
        build = self.http_factory.buildProtocol

        def build_bounded(address: Any) -> Any:
            protocol = build(address)
            protocol.requestFactory = BoundedRequest
            return protocol

        self.http_factory.buildProtocol = build_bounded
        self.ws_factory.setProtocolOptions(failByDrop=False)  # say why a frame is refused
        self._ready()

    def create_application(self, protocol: Any, scope: dict[str, Any]) -> Any:
        if scope["type"] == "websocket":
            flow = self.connections[protocol]["flow"] = Flow()
            protocol.transport.unregisterProducer()  # the HTTP channel that it was upgraded from
            protocol.transport.registerProducer(flow, True)
            scope["extensions"] = {SEND_TEXTS: {"at_once": partial(flow.send_at_once, protocol)}}
        return super().create_application(protocol, scope)

    async def handle_reply(self, protocol: Any, message: dict[str, Any]) -> None:
        """Sending waits for a slow reader, so that the consumer can see it and bound its queue."""
        flow = self.connections.get(protocol, {}).get("flow")
        if flow is not None and message["type"] in ("websocket.send", SEND_TEXTS):
            await flow.writable.wait()
            if protocol.state != protocol.STATE_OPEN:
                return
            if message["type"] == SEND_TEXTS:
                write_texts(protocol.transport, message["texts"])
                return
        elif message.get("more_body") and isinstance(protocol, BoundedRequest):
            await protocol.keep_pace()
        await super().handle_reply(protocol, message)

    def kill_all_applications(self) -> Any:
        """Daphne's own fails on a connection that has no application just then."""
        for protocol, details in self.connections.items():
            if "application_instance" not in details:
                details["application_instance"] = done = asyncio.get_event_loop().create_future()
                done.set_result(protocol)
        return super().kill_all_applications()
