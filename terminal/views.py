"""The dealer's pages."""

from typing import cast

from django.contrib import auth
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.utils.translation import gettext, gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from msgspec import to_builtins

from exchange import sign_in_links
from exchange.access import access_to, listed_for, open_to, taught_by
from exchange.api.preferences import preferences_of
from exchange.models import User
from exchange.permissions import Permission, states
from exchange.refusals import Refused
from exchange.scenarios import lessons, practice
from terminal import forms

PRACTICES_SHOWN = 10


@states(Permission.SIGNED_IN)
@never_cache
@login_required
def home(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    practices = practice.practices(user)
    sessions = listed_for(user).exclude(id__in=practices.values("id"))
    sessions = sessions.exclude(id__in=lessons.class_lists().exclude(instructor=user).values("id"))
    context = {
        "sessions": sessions.select_related("progress", "instructor"),
        "waiting": lessons.waiting_in(user),
        "offers": practice.offers(user),
        "practices": practices[:PRACTICES_SHOWN],
        "appointed": set(user.appointments.filter(active=True).values_list("session", flat=True)),
        "taught": set(taught_by(user).values_list("id", flat=True)),
    }
    return render(request, "site/home.html", context)


@states(Permission.MEMBER)
@gzip_page
@never_cache
@login_required
def terminal(request: HttpRequest, slug: str) -> HttpResponse:
    user = cast(User, request.user)
    access = access_to(user, slug)
    if not access.instructs and lessons.class_lists().filter(id=access.session_id).exists():
        return redirect(lessons.market_instead_of(access.session_id, user) or "home")
    admin_url = reverse("admin:exchange_session_change", args=[access.session_id])
    context = {
        "session": access,
        "admin_url": admin_url if access.instructs else None,
        "preferences": to_builtins(preferences_of(user).preferences),
    }
    return render(request, "terminal/terminal.html", context)


class SignIn(LoginView):
    form_class = forms.SignInForm
    template_name = "site/sign_in.html"


class ChangePassword(SuccessMessageMixin, PasswordChangeView):  # type: ignore[type-arg]
    form_class = forms.PasswordForm
    template_name = "site/password.html"
    success_url = reverse_lazy("home")
    success_message = gettext_lazy(
        "Your password is changed, and you are signed out everywhere else."
    )

    def get_form_class(self) -> type[BaseForm]:
        has_one = cast(User, self.request.user).has_usable_password()
        return forms.PasswordForm if has_one else forms.FirstPasswordForm


@states(Permission.ANYONE)
@never_cache
def sign_in_by_link(request: HttpRequest, signed: str) -> HttpResponse:
    user = sign_in_links.user_of(signed)
    if user is None:
        raise Refused(
            "forbidden", gettext("This sign-in link is out of date. Sign in with a password.")
        )
    sign_in(request, user)
    sessions = open_to(user)[:2]
    return redirect(sessions[0] if len(sessions) == 1 and not user.is_instructor else "home")


def sign_in(request: HttpRequest, user: User) -> None:
    auth.login(request, user, "django.contrib.auth.backends.ModelBackend")
