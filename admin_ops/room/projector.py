"""The projector's page. The class sees it, so it holds nothing that a student may not know."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from admin_ops.site import user_of
from exchange.access import taught_by


@never_cache
@login_required
@require_safe
def projector(request: HttpRequest, slug: str) -> HttpResponse:
    session = get_object_or_404(taught_by(user_of(request)), slug=slug)
    return render(request, "admin_ops/room/projector.html", {"session": session})
