"""The list of sessions, and a session's page: its control panel above its settings."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.urls import URLPattern, path

from admin_ops.base import InstructorAdmin
from admin_ops.filters import ByKind, BySessionStatus
from admin_ops.panel.context import panel
from admin_ops.sessions.form import NewSessionForm, SessionForm
from admin_ops.sessions.moving import bring_in
from admin_ops.sessions.routes import ROUTES
from admin_ops.sessions.start_day import notes_on
from admin_ops.site import is_superuser, user_of
from exchange.access import taught_by
from exchange.drafting import listings
from exchange.drafting.deleting import is_deletable
from exchange.drafting.draft import is_draft
from exchange.drafting.stock_listings import add_companies
from exchange.models import Session, User


class SessionAdmin(InstructorAdmin):
    list_filter = [BySessionStatus, ByKind]
    search_fields = ["name", "slug", "code"]
    search_help_text = "Name or join code"
    ordering = ["-id"]
    view_on_site = False
    show_add_link = False
    warn_unsaved_form = True
    change_form_template = "admin_ops/session.html"
    change_list_template = "admin_ops/sessions.html"
    object_history_template = "admin_ops/history.html"

    def get_urls(self) -> list[URLPattern]:
        own = [
            path(f"<int:session_id>/{route}", view, name=name)
            for route, (view, name) in ROUTES.items()
        ]
        return [*own, path("import/", bring_in, name="session_import"), *super().get_urls()]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Session]:
        dealers = Count("accounts__dealer", filter=Q(accounts__active=True), distinct=True)
        sessions = taught_by(user_of(request)).select_related("progress", "instructor")
        return sessions.annotate(dealer_count=dealers)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_module_permission(request)

    def has_change_permission(self, request: HttpRequest, obj: Session | None = None) -> bool:
        return self.has_module_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: Session | None = None) -> bool:
        """`views.delete` does it instead: Django's would ask the host inside a transaction."""
        return False

    def get_list_display(self, request: HttpRequest) -> list[str]:
        columns = ["name", "state", "code", "start_date", "figure_dealers"]
        if request.GET.get(ByKind.parameter_name) == "practice":
            columns = ["name", "practice_of", "state", "created_at"]
        return [*columns, "instructor"] if is_superuser(request) else columns

    @admin.display(description="Status")
    def state(self, session: Session) -> str:
        return render_to_string("status.html", {"status": session.status})

    @admin.display(description="Dealers", ordering="dealer_count")
    def figure_dealers(self, session: Any) -> int:
        return int(session.dealer_count)

    def get_fieldsets(self, request: HttpRequest, obj: Session | None = None) -> list[Any]:
        owner = ["instructor"] if is_superuser(request) else []
        more = [
            "slug",
            "depth",
            "prevent_self_match",
            "longest_wait",
            "seed",
            "decide_automatically",
        ]
        products = [] if obj else [("Products", {"fields": ["products", "companies"]})]
        return [
            ("Class", {"fields": ["name", *owner, "joinable", "bots", "starting_cash"]}),
            *products,
            ("Clock", {"fields": ["start_date", "start_time", "speed"]}),
            ("More settings", {"fields": more}),
        ]

    def get_form(self, request: HttpRequest, obj: Session | None = None, **kwargs: Any) -> Any:
        return super().get_form(request, obj, form=SessionForm if obj else NewSessionForm, **kwargs)

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"instructor": request.user.pk}

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.name == "instructor":
            instructors = User.objects.filter(is_staff=True).order_by("username")
            return self.formfield_for_foreignkey(db_field, request, queryset=instructors)
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def save_model(
        self, request: HttpRequest, obj: Session, form: SessionForm, change: bool
    ) -> None:
        if not change and not is_superuser(request):
            obj.instructor = user_of(request)
        obj.save()
        if not change:
            if form.cleaned_data["companies"]:
                add_companies(obj)
                obj.refresh_from_db(fields=["index_close"])
            listings.store(obj, list(map(listings.usual, form.cleaned_data["products"])))

    def change_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        """The panel is added afterwards, when Django's transaction is over."""
        response = super().change_view(request, *args, **kwargs)
        if context := getattr(response, "context_data", None):
            # A form that was refused has left its values in its own copy of the session.
            session = Session.objects.get(id=context["original"].id)
            context |= panel(request, session) | {"original": session}
            context["deletable"] = is_deletable(session)
            if is_draft(session):
                context["notes"] = notes_on(session)
        return response

    def response_add(self, request: HttpRequest, obj: Session) -> HttpResponse:
        messages.success(request, f"{obj.name} is ready. Enrol your dealers, then start it.")
        return redirect("admin:exchange_session_change", obj.id)

    def response_change(self, request: HttpRequest, obj: Session) -> HttpResponse:
        messages.success(request, "Saved the settings.")
        return redirect("admin:exchange_session_change", obj.id)
