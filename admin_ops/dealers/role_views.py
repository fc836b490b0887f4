"""Making students the operator, or a broker's risk officer."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from admin_ops.pages import finish, posted, session_page, show
from admin_ops.site import user_of
from engine.operations.reasons import LONGEST_REASON
from exchange.models import Session, User
from exchange.operations import roles
from exchange.refusals import Refused

ROLES = "admin:session_roles"


class RoleForm(forms.Form):
    student = forms.ChoiceField(help_text="They need no account in this session.")
    broker = forms.ChoiceField(label="Role", required=False)
    reason = forms.CharField(
        required=False,
        max_length=LONGEST_REASON,
        help_text="For the audit trail.",
    )

    def __init__(self, session: Session, instructor: User, data: QueryDict | None) -> None:
        super().__init__(data)
        students = roles.candidates(session, instructor)
        choices = {
            "student": [(e.username, f"{e} {e.get_full_name()}".strip()) for e in students],
            "broker": [("", "Operator")]
            + [(each, f"Risk officer of {each}") for each in roles.brokers(session)],
        }
        for name, each in choices.items():
            self.fields[name].choices = each  # type: ignore[attr-defined]


@session_page
def listed(request: HttpRequest, session: Session) -> HttpResponse:
    form = RoleForm(session, user_of(request), posted(request))
    if form.is_valid():
        asked = (form.cleaned_data[name] for name in ("student", "broker", "reason"))
        try:
            role = roles.give(session, user_of(request), *asked)
            return finish(request, session, f"Gave {role.user} a role: {role}.", ROLES)
        except Refused as refusal:
            form.add_error(None, refusal.detail)
    context = {"form": form, "roles": roles.held(session)}
    return show(request, session, "admin_ops/roster/roles.html", "Roles", **context)


@session_page
@require_POST
def take(request: HttpRequest, session: Session, role_id: int) -> HttpResponse:
    try:
        role = roles.take(session, user_of(request), role_id)
    except Refused as refusal:
        messages.error(request, refusal.detail)
        return redirect(ROLES, session.id)
    return finish(request, session, f"Took a role from {role.user}: {role}.", ROLES)
