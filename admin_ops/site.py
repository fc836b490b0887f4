"""The admin site: who gets in, its front page, and its content security policy."""

from collections.abc import Callable
from typing import Any, cast

from csp.decorators import csp_update
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from unfold.sites import UnfoldAdminSite

from exchange.access import taught_by
from exchange.models import User
from exchange.permissions import Permission, states
from exchange.refusals import Refused
from exchange.scenarios import library
from exchange.scenarios.loose import outline_of

RECENT_SESSIONS = 6
FIRST_SCENARIOS = 3

# Unfold's Alpine evaluates expressions, and its theme is an inline style. Inline scripts stay out.
_loosened = csp_update(
    {"script-src": ["'self'", "'unsafe-eval'"], "style-src": ["'self'", "'unsafe-inline'"]}
)
# Nothing here uses them, and `view_on_site` would give away any session's address by its id.
_UNUSED_ROUTES = ("autocomplete", "view_on_site")


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


def is_superuser(request: HttpRequest) -> bool:
    return user_of(request).is_superuser


class InstructorSite(UnfoldAdminSite):  # type: ignore[misc]
    index_title = "Overview"
    index_template = "admin_ops/overview.html"

    def admin_view(self, view: Callable[..., HttpResponse], cacheable: bool = False) -> Any:
        return states(Permission.STAFF)(_loosened(super().admin_view(view, cacheable)))

    def get_urls(self) -> list[URLPattern]:
        urls = super().get_urls()
        for url in (each for each in urls if isinstance(each, URLPattern)):
            if url.name != "login":  # a method, which states its own
                states(Permission.ANYONE if url.name == "logout" else Permission.STAFF)(
                    url.callback
                )
        return [url for url in urls if getattr(url, "name", None) not in _UNUSED_ROUTES]

    def index(self, request: HttpRequest, extra_context: Any = None) -> Any:
        user = user_of(request)
        sessions = taught_by(user).filter(practice_of=None).select_related("progress")
        entries = [*library.own_entries(user)[:1], *library.shipped_entries()][:FIRST_SCENARIOS]
        scenarios = [(each, outline_of(each.text)) for each in entries]
        context = {"sessions": sessions[:RECENT_SESSIONS], "scenarios": scenarios}
        return super().index(request, context)

    def app_index(self, request: HttpRequest, app_label: str) -> HttpResponse:
        return redirect("admin:index")

    def search(self, request: HttpRequest) -> Any:
        """Unfold's finder of pages fails on a page number that it lacks, and one holds them all."""
        query = request.GET.copy()
        query["page"] = "1"
        request.GET = query  # type: ignore[assignment]
        return super().search(request)

    @states(Permission.STAFF)
    def login(self, request: HttpRequest) -> HttpResponse:
        if self.has_permission(request):
            return redirect("admin:index")
        if request.user.is_authenticated:
            raise Refused(
                "forbidden", "Admin is for instructors, and you are signed in as a dealer."
            )
        return redirect_to_login(request.GET.get("next") or reverse("admin:index"))

    def password_change(self, request: HttpRequest) -> HttpResponse:
        return redirect("password")


site = InstructorSite()
