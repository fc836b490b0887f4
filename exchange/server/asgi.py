import warnings
from typing import Any

from channels.routing import ProtocolTypeRouter, URLRouter
from django.conf import settings
from django.core.asgi import get_asgi_application
from django.utils.module_loading import import_string

from exchange.server.proxies import BehindProxies


def application() -> Any:
    # Whitenoise gives Django ordinary files, which is fine for the few small ones that we have.
    warnings.filterwarnings("ignore", "StreamingHttpResponse must consume synchronous iterators")
    sockets = URLRouter(import_string(settings.SOCKET_ROUTES))
    site = ProtocolTypeRouter({"http": get_asgi_application(), "websocket": sockets})
    return BehindProxies(site, settings.TRUSTED_PROXIES) if settings.TRUSTED_PROXIES else site
