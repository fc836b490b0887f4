"""The list of drills, an exercise, and its worked answer."""

from typing import cast

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from engine.drills.exercise import LEVELS, DrillKind
from engine.drills.marking import LONGEST_ANSWER
from exchange.drills import attempts, progress, showing
from exchange.drills.names import NAMES
from exchange.models import Attempt, User
from exchange.permissions import Permission, states
from exchange.refusals import Refused

RECENT = 3


@states(Permission.SIGNED_IN)
@never_cache
@login_required
@require_safe
def listed(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    recent = attempts.answered().filter(user=user).order_by("-answered_at")[:RECENT]
    context = {
        "drills": progress.drills_of(user),
        "recent": [(each, NAMES[DrillKind(each.kind)]) for each in recent],
    }
    return render(request, "drills/list.html", context)


@states(Permission.SIGNED_IN)
@never_cache
@login_required
@require_safe
def start(request: HttpRequest, kind: str, level: int) -> HttpResponse:
    if kind not in NAMES or level not in LEVELS:
        raise Http404
    return redirect(attempts.current(cast(User, request.user), DrillKind(kind), level)[0])


@states(Permission.SIGNED_IN)
@never_cache
@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def attempt(request: HttpRequest, attempt_id: int) -> HttpResponse:
    user = cast(User, request.user)
    found = attempts.find(user, attempt_id)
    if found.answered_at is None and attempts.exercise_of(found) is None:
        return redirect("drill", found.kind, found.level)
    if request.method != "POST":
        return _page(request, found)
    typed = {name: ",".join(values) for name, values in request.POST.lists()}
    typed.pop("csrfmiddlewaretoken", None)
    try:
        return redirect(attempts.answer(user, attempt_id, typed))
    except attempts.Unread as unread:
        return _page(request, found, unread.faults)
    except Refused as refusal:
        if refusal.code != "conflict":
            raise
        messages.warning(request, refusal.detail)
        return redirect(found)


def _page(
    request: HttpRequest, attempt: Attempt, faults: dict[str, str] | None = None
) -> HttpResponse:
    shown, faults = showing.in_full(attempt), faults or {}
    drill = next(each for each in progress.drills_of(attempt.user) if each.kind is shown.kind)
    context = {
        "attempt": shown,
        "drill": drill,
        "level": drill.levels[shown.level - 1],
        "own": attempt.user == request.user,
        "fields": [(e, request.POST.getlist(e.name), faults.get(e.name)) for e in shown.questions],
        "first_fault": next(iter(faults), None),
        "longest": LONGEST_ANSWER,
    }
    return render(request, "drills/attempt.html", context, status=400 if faults else 200)
