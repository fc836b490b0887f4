"""The desk of the operator and the risk officers. Its script reads the API and the socket."""

from typing import cast

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from exchange.access import access_to
from exchange.audit.sieve import sight_of
from exchange.models import User
from exchange.permissions import Permission, states


@states(Permission.DESK)
@never_cache
@login_required
@require_safe
def desk(request: HttpRequest, slug: str) -> HttpResponse:
    access = access_to(cast(User, request.user), slug)
    access.require(Permission.DESK)
    context = {"session": access, "kinds": " ".join(sight_of(access).offered)}
    return render(request, "terminal/desk.html", context)
