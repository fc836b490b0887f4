"""A socket's cancel on disconnect."""

import asyncio
from concurrent.futures import Future
from contextlib import suppress
from uuid import uuid4

from msgspec.structs import replace

from engine.commands import ConnectionEnd
from exchange import gateway
from exchange.access import Access
from exchange.host.messages import Accepted, ConnectionNews
from exchange.refusals import Refused
from exchange.throttle import Kind, throttle

REPORT_EVERY = 5.0  # seconds


class DisconnectGuard:
    """`access` is what the socket's requests go with: it names the connection while this is on."""

    def __init__(self, access: Access) -> None:
        self.access = access

    def turn(self, on: bool) -> Future[Accepted]:
        throttle.count(self.access.user, Kind.OTHER)
        connection = self.access.connection or uuid4().hex
        reply = self._tell(connection, None if on else ConnectionEnd.RELEASED)
        self.access = replace(self.access, connection=connection if on else None)
        return reply

    async def keep_reporting(self) -> None:
        """If this process dies, the host takes its silence for the drop."""
        while True:
            await asyncio.sleep(REPORT_EVERY)
            self._report(None)

    def dropped(self) -> None:
        self._report(ConnectionEnd.DROPPED)

    def _report(self, end: ConnectionEnd | None) -> None:
        if self.access.connection is not None:
            with suppress(Refused):  # a host that can't be told finds out for itself
                self._tell(self.access.connection, end)

    def _tell(self, connection: str, end: ConnectionEnd | None) -> Future[Accepted]:
        news = ConnectionNews(self.access.user, connection, end)
        return gateway.post(self.access.session_id, news)
