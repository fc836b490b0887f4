"""The rulebook and the guide. They hold nothing of any session, so anyone may read them."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from exchange import rulebook
from exchange.permissions import Permission, states


@states(Permission.ANYONE)
@require_safe
def first_page(request: HttpRequest) -> HttpResponse:
    return redirect("docs-page", rulebook.RULES[0])


@states(Permission.ANYONE)
@require_safe
def page(request: HttpRequest, name: str) -> HttpResponse:
    if name not in rulebook.names():
        raise Http404
    parts = {_("Rulebook"): rulebook.RULES, _("Dealer's guide"): rulebook.guide()}
    if request.user.is_staff:
        parts[_("Instructor's guide")] = rulebook.instructors_guide()
    context = {
        "page": rulebook.page(name),
        "parts": [(title, list(map(rulebook.page, names))) for title, names in parts.items()],
    }
    return render(request, "rulebook/page.html", context)


@states(Permission.ANYONE)
@require_safe
def image(request: HttpRequest, name: str) -> HttpResponse:
    if (path := rulebook.image(name)) is None:
        raise Http404
    return HttpResponse(path.read_bytes(), "image/png")
