"""Every part of Lantai in one process."""

import asyncio
import sys
from collections.abc import Callable

from exchange import gateway, tasks
from exchange.host.host import Host
from exchange.server.asgi import application
from exchange.server.web import WebServer
from exchange.server.workers import EmbeddedCelery
from exchange.streams import layer
from exchange.streams.hub import hub

# Seconds. After each read or write, a thread waits this long for a busy one to let it run, and an
# order's way in and out has about ten. Python's own is 0.005.
SWITCH_INTERVAL = 0.0005


def run(interface: str, port: int, ready: Callable[[], None]) -> bool:
    """Serve until a signal to stop. Returns whether it could listen."""
    sys.setswitchinterval(SWITCH_INTERVAL)
    host, celery = Host(tasks.ask_for_step, layer.publish), EmbeddedCelery()
    listening: list[asyncio.Task[None]] = []

    def on_ready() -> None:
        loop = asyncio.get_event_loop()
        listening.append(loop.create_task(hub.run()))
        layer.attach(loop)
        ready()

    server = WebServer(application(), interface, port, on_ready)
    gateway.attach(host)
    host.start()
    celery.start()
    try:
        server.run()
    finally:
        layer.attach(None)
        celery.stop()
        host.stop()
    return bool(listening)
