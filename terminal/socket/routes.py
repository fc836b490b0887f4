from typing import Any

from channels.sessions import CookieMiddleware
from django.urls import re_path

from exchange.permissions import Permission, states
from terminal.socket.consumer import TerminalConsumer
from terminal.socket.replaying import ReplayConsumer
from terminal.socket.watching import WatchConsumer


async def refuse(scope: Any, receive: Any, send: Any) -> None:
    await receive()
    await send({"type": "websocket.close"})


_consumer: Any = states(Permission.MEMBER)(CookieMiddleware(TerminalConsumer.as_asgi()))
_replay: Any = states(Permission.MEMBER)(CookieMiddleware(ReplayConsumer.as_asgi()))
_watch: Any = states(Permission.INSTRUCTOR)(CookieMiddleware(WatchConsumer.as_asgi()))
_refuse: Any = refuse

routes = [
    re_path(r"^ws/v1/sessions/(?P<slug>[-a-zA-Z0-9_]+)/$", _consumer),
    re_path(r"^ws/v1/sessions/(?P<slug>[-a-zA-Z0-9_]+)/replay/$", _replay),
    re_path(r"^ws/v1/sessions/(?P<slug>[-a-zA-Z0-9_]+)/watch/(?P<seat>[^/]+)/$", _watch),
    re_path(r"", _refuse),
]
