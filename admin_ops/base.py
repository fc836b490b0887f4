"""What every list and form in admin shares. Instructors have no model permissions."""

from typing import Any

from django.contrib.admin import ShowFacets
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import URLPattern
from unfold.admin import ModelAdmin

from admin_ops.site import user_of
from exchange.permissions import Permission, states

LONGEST_SEARCH = 200
MOST_SEARCH_WORDS = 6


class InstructorAdmin(ModelAdmin):  # type: ignore[misc]
    """A subclass's `get_queryset` decides which rows an instructor can reach, by any route."""

    actions: Any = None
    list_per_page = 50
    show_facets = ShowFacets.NEVER
    show_full_result_count = False
    empty_value_display = "–"
    needs = Permission.STAFF
    row_needs = Permission.INSTRUCTOR  # of the row's session

    def get_urls(self) -> list[URLPattern]:
        urls: list[URLPattern] = super().get_urls()
        for url in urls:
            # One with no name only leads to a row's page.
            of_row = url.name is not None and "id>" in str(url.pattern)
            needs = self.row_needs if of_row else self.needs
            states(needs if url.name else Permission.STAFF)(url.callback)
        return urls

    def has_module_permission(self, request: HttpRequest) -> bool:
        return user_of(request).is_instructor

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_module_permission(request)

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        """Only the filters on the page: Django would take any lookup on the model's own fields."""
        return any(lookup == each.parameter_name for each in self.list_filter)

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> Any:
        words = search_term[:LONGEST_SEARCH].split()[:MOST_SEARCH_WORDS]
        return super().get_search_results(request, queryset, " ".join(words))
