"""The dealer's pages."""

from typing import cast

from django.contrib import auth
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from exchange import sign_in_links
from exchange.access import access_to, open_to
from exchange.models import User
from exchange.refusals import Refused


@login_required
def home(request: HttpRequest) -> HttpResponse:
    return render(request, "site/home.html", {"sessions": open_to(cast(User, request.user))})


@never_cache
@login_required
def terminal(request: HttpRequest, slug: str) -> HttpResponse:
    access = access_to(cast(User, request.user), slug)
    admin_url = reverse("admin:index") if access.instructs else None
    return render(request, "terminal/terminal.html", {"session": access, "admin_url": admin_url})


@never_cache
def sign_in_by_link(request: HttpRequest, signed: str) -> HttpResponse:
    user = sign_in_links.user_of(signed)
    if user is None:
        raise Refused("forbidden", "This sign-in link is out of date. Sign in with a password.")
    auth.login(request, user, "django.contrib.auth.backends.ModelBackend")
    sessions = open_to(user)[:2]
    return redirect(sessions[0] if len(sessions) == 1 and not user.is_instructor else "home")
