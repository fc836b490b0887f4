"""The home page's buttons for private practice."""

from typing import cast

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from exchange.models import User
from exchange.permissions import Permission, states
from exchange.refusals import Refused
from exchange.scenarios import practice


@states(Permission.SIGNED_IN)
@require_POST
@login_required
def press(request: HttpRequest, slug: str) -> HttpResponse:
    """The slug is the lesson's to start a practice, and the practice's own after that."""
    student, action = cast(User, request.user), request.POST.get("action", "")
    try:
        if action == "start":
            return redirect(practice.start(student, slug, request.POST.get("role")))
        session = practice.steer(student, slug, action)
    except Refused as refusal:
        messages.error(request, refusal.detail)
        return redirect("home")
    return redirect(session if action == "resume" else "home")
