"""What every list and form in admin shares. Instructors have no model permissions."""

from typing import Any

from django.contrib.admin import ShowFacets
from django.db.models import QuerySet
from django.http import HttpRequest
from unfold.admin import ModelAdmin

from admin_ops.site import user_of

LONGEST_SEARCH = 200
MOST_SEARCH_WORDS = 6


class InstructorAdmin(ModelAdmin):  # type: ignore[misc]
    """A subclass's `get_queryset` decides which rows an instructor can reach, by any route."""

    actions: Any = None
    list_per_page = 50
    show_facets = ShowFacets.NEVER
    show_full_result_count = False
    empty_value_display = "–"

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
