"""Running a site's parts in this process: all of them, or one."""

import asyncio
import gc
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Protocol

from django.conf import settings

from exchange import gateway, tasks
from exchange.host.host import Host
from exchange.streams import layer
from exchange.streams.hub import hub

# Seconds. After each read or write, a thread waits this long for a busy one to let it run, and an
# order's way in and out has about ten. Python's own is 0.005.
SWITCH_INTERVAL = 0.0005
CHECK_EVERY = 0.5
# New objects between collections of the youngest. Python's 700 has one in most turns.
COLLECT_EVERY = 20_000


class Part(Protocol):
    """It runs on threads of its own."""

    @property
    def alive(self) -> bool: ...

    def start(self) -> None: ...

    def stop(self) -> None: ...


def host_part() -> Part:
    if settings.SERVERS is not None:
        from exchange.cluster.keeper import Keeper

        return Keeper()
    host = Host(tasks.ask_for_step, layer.publish)
    gateway.attach(host)
    return host


def serve(parts: Sequence[Part], interface: str, port: int, ready: Callable[[], None]) -> bool:
    """Serve pages and sockets until a signal to stop. Returns whether it could listen."""
    from exchange.server.asgi import application
    from exchange.server.web import WebServer

    if settings.SERVERS is not None:
        from exchange.cluster.gossip import Gossip

        parts = [*parts, Gossip()]
    listening: list[asyncio.Task[None]] = []

    def on_ready() -> None:
        loop = asyncio.get_event_loop()
        listening.append(loop.create_task(hub.run()))
        layer.attach(loop)
        ready()

    server = WebServer(application(), interface, port, on_ready)
    with _started(parts):
        try:
            server.run()
        finally:
            layer.attach(None)
    return bool(listening)


def work(part: Part, ready: Callable[[], None]) -> bool:
    """Returns whether it was a signal that stopped it, and not a fault."""
    asked = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: asked.set())
    with _started([part]):
        ready()
        while part.alive and not asked.wait(CHECK_EVERY):
            pass
    return asked.is_set()


@contextmanager
def _started(parts: Sequence[Part]) -> Iterator[None]:
    sys.setswitchinterval(SWITCH_INTERVAL)
    gc.set_threshold(COLLECT_EVERY)
    gc.freeze()  # what was imported lasts, and sweeping it would stop every thread for 0.1 s
    with ExitStack() as stack:
        for part in parts:
            part.start()
            stack.callback(part.stop)
        yield
