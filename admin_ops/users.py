"""Every user, for a superuser alone. An instructor manages dealers from a session's page."""

from typing import Any

from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from unfold.forms import AdminPasswordChangeForm, UserChangeForm, UserCreationForm

from admin_ops.base import InstructorAdmin
from admin_ops.filters import ByRole
from admin_ops.site import is_superuser
from exchange.people import taken_names
from exchange.permissions import Permission


class NewUserForm(UserCreationForm):  # type: ignore[misc]
    def clean_username(self) -> str:
        name: str = self.cleaned_data["username"]
        if name.casefold() in taken_names():
            raise ValidationError("That user name is taken.")
        return name


class UserAdmin(InstructorAdmin, DjangoUserAdmin):  # type: ignore[type-arg]
    needs = row_needs = Permission.SUPERUSER
    form = UserChangeForm
    add_form = NewUserForm
    change_password_form = AdminPasswordChangeForm
    list_display = ["username", "is_staff", "is_superuser", "is_active", "last_login"]
    list_filter = [ByRole]
    search_fields = ["username"]
    fieldsets = [
        (None, {"fields": ["username", "password", "is_active", "is_staff", "is_superuser"]})
    ]
    add_fieldsets = ((None, {"fields": ["username", "password1", "password2", "is_staff"]}),)

    def has_module_permission(self, request: HttpRequest) -> bool:
        return is_superuser(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return is_superuser(request)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return is_superuser(request)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """Journals know a sender by name, so a name is never changed or freed."""
        return False

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["username"] if obj else []

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.name == "is_staff":
            kwargs |= {"label": "Instructor", "help_text": "Can make and run their own sessions."}
        return super().formfield_for_dbfield(db_field, request, **kwargs)
