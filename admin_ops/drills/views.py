"""The Drills tab: the class's progress, and one student's attempts."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from admin_ops.pages import session_page, show
from engine.drills.exercise import LEVELS, DrillKind
from exchange.drills import attempts, progress, showing
from exchange.drills.names import NAMES
from exchange.models import Session
from exchange.people import told_apart

ATTEMPTS_ON_PAGE = 50


@session_page
@require_safe
def of_class(request: HttpRequest, session: Session) -> HttpResponse:
    found = progress.of_class(session)
    ids = dict(attempts.students_of(session).values_list("username", "id"))
    called = told_apart({each.user: each.name for each in found.students})
    context = {
        "hardest": found.hardest,
        "rows": [(each, ids.get(each.user, 0), called[each.user]) for each in found.students],
        "started": sum(bool(each.tally.attempts) for each in found.students),
        "names": NAMES.values(),
        "levels": LEVELS,
    }
    return show(request, session, "admin_ops/drills/class.html", "Drills", **context)


@session_page
@require_safe
def of_student(request: HttpRequest, session: Session, dealer_id: int) -> HttpResponse:
    student = get_object_or_404(attempts.students_of(session), id=dealer_id)
    answered = attempts.answered().filter(user=student).order_by("-answered_at", "-id")
    page = Paginator(answered, ATTEMPTS_ON_PAGE).get_page(request.GET.get("page"))
    context = {
        "drills": progress.drills_of(student),
        "levels": LEVELS,
        "page": page,
        "rows": [(e, NAMES[DrillKind(e.kind)], showing.summary(e).seconds) for e in page],
    }
    title = f"Drills of {student.get_full_name() or student.username}"
    return show(request, session, "admin_ops/drills/student.html", title, **context)
