"""`python -m bench.echo`: daphne with two bare Channels consumers. It prints its port."""

from typing import Any

from daphne.server import Server  # first, since it chooses Twisted's reactor

# isort: split
from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings


class Stock(AsyncWebsocketConsumer):
    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        await self.send(text_data)


class Direct(Stock):
    """It leaves out the stock dispatch's trip to the sync thread, as the terminal's does."""

    async def dispatch(self, message: Any) -> None:
        await getattr(self, message["type"].replace(".", "_"))(message)


_CONSUMERS: dict[str, Any] = {"/stock": Stock.as_asgi(), "/direct": Direct.as_asgi()}


async def application(scope: Any, receive: Any, send: Any) -> None:
    await _CONSUMERS[scope["path"]](scope, receive, send)


if __name__ == "__main__":
    settings.configure()
    server: Any = Server(
        application,
        endpoints=["tcp:port=0:interface=127.0.0.1"],
        ready_callable=lambda: print(server.listening_addresses[0][1], flush=True),
    )
    server.run()
