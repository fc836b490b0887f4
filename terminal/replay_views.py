"""The terminal as somebody else's screen, or as it was. Nothing can be sent from either."""

from typing import Any, cast

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_POST
from msgspec import to_builtins

from exchange.access import Access, access_to
from exchange.api.preferences import Preference, preferences_of
from exchange.models import Progress, Session, User
from exchange.permissions import Permission, states
from exchange.refusals import Refused
from exchange.replay import practice
from exchange.replay.seats import NO_SEAT, find_seat, watched_seat
from exchange.room.seating import Seat, seats_of

# These follow the dealer's own trading, so they would go off here for nothing.
_SILENCED = {"first-trade": Preference(1, {"finished": True}), "price-alerts": Preference(1, {})}
_THE_WATCHERS_OWN = ("keys", "safety")


@states(Permission.MEMBER)
@gzip_page
@never_cache
@login_required
def replay(request: HttpRequest, slug: str) -> HttpResponse:
    user = cast(User, request.user)
    access = access_to(user, slug)
    seat = find_seat(access, request.GET.get("seat"))
    if not Progress.objects.filter(session_id=access.session_id).exists():
        raise Refused("session", _("The session has not started, so there is nothing to replay."))
    return _page(request, access, "replay", seat, preferences_of(user).preferences)


@states(Permission.INSTRUCTOR)
@gzip_page
@never_cache
@login_required
def watch(request: HttpRequest, slug: str, seat: str) -> HttpResponse:
    user = cast(User, request.user)
    access = access_to(user, slug)
    watched = watched_seat(access, seat)
    theirs = preferences_of(watched.dealer).preferences
    own = preferences_of(user).preferences
    shown = {name: each for name, each in theirs.items() if name not in _THE_WATCHERS_OWN}
    shown.pop("briefed", None)  # this and the next name sessions, which may be anybody's
    if (layout := shown.get("lesson-layout")) and layout.data.get("session") != slug:
        del shown["lesson-layout"]
    shown |= {name: own[name] for name in _THE_WATCHERS_OWN if name in own}
    return _page(request, access, "watch", watched, shown)


@states(Permission.SIGNED_IN)
@require_POST
@login_required
def own_branch(request: HttpRequest, slug: str) -> HttpResponse:
    """The home page's buttons for a student's practice branch."""
    user, action = cast(User, request.user), request.POST.get("action")
    if action == "delete":
        practice.delete(user, slug)
    elif action in ("resume", "pause", "end"):
        practice.steer(user, slug, action)
    return redirect("terminal", slug) if action == "resume" else redirect("home")


def _page(
    request: HttpRequest,
    access: Access,
    mode: str,
    seat: Seat | None,
    preferences: dict[str, Preference],
) -> HttpResponse:
    seats = seats_of(Session.objects.get(id=access.session_id)) if access.instructs else []
    viewing: dict[str, Any] = {
        "mode": mode,
        "seat": seat.name if seat else NO_SEAT,
        "person": seat.person if seat else "",
        "instructs": access.instructs,
        "seats": sorted(([e.name, e.person] for e in seats), key=lambda e: e[1].casefold()),
    }
    admin_url = reverse("admin:exchange_session_change", args=[access.session_id])
    context = {
        "session": access,
        "admin_url": admin_url if access.instructs else None,
        "preferences": to_builtins(preferences | _SILENCED),
        "viewing": viewing,
    }
    return render(request, "terminal/viewing.html", context)
