from django.http import HttpRequest, HttpResponse
from django.urls import include, path

from exchange import gateway
from exchange.permissions import Permission, states


@states(Permission.ANYONE)
def health(request: HttpRequest) -> HttpResponse:
    trouble = gateway.trouble()
    return HttpResponse(trouble or "ok", "text/plain; charset=utf-8", 503 if trouble else 200)


urlpatterns = [
    path("healthz", health),
    path("api/", include("exchange.api.urls")),
    path("", include("admin_ops.urls")),
    path("", include("terminal.urls")),
]
