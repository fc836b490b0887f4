"""A read-only list of one of the journal's projections."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import URLPattern

from admin_ops.base import InstructorAdmin
from admin_ops.filters import chosen_session
from admin_ops.records.columns import column
from admin_ops.site import user_of
from exchange.access import taught_by


class RecordAdmin(InstructorAdmin):
    change_list_template = "admin_ops/records.html"
    list_display_links: list[str] | None = None
    list_fullwidth = True
    routes: tuple[str, ...] = ("changelist",)

    session_name = column("Session", lambda row: row.session.name)

    def get_urls(self) -> list[URLPattern]:
        return [url for url in super().get_urls() if (url.name or "").endswith(self.routes)]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        # With ids and no join, SQLite reads the newest rows straight off the table's own index.
        sessions = taught_by(user_of(request)).values("id")
        rows: QuerySet[Any] = super().get_queryset(request)
        return rows.filter(session_id__in=sessions).prefetch_related("session")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_list_display(self, request: HttpRequest) -> list[str]:
        return [*self.list_display, *([] if chosen_session(request) else ["session_name"])]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        context = {
            "session": chosen_session(request),
            "has_bots": self.lookup_allowed("bots", ""),
            "title": str(self.opts.verbose_name_plural).capitalize(),
        }
        return super().changelist_view(request, context)
