"""The projector's page. The class sees it, so it holds nothing that a student may not know."""

import segno
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from admin_ops.panel.context import origin_of
from admin_ops.site import user_of
from exchange.access import taught_by
from exchange.permissions import Permission, states


@states(Permission.INSTRUCTOR)
@never_cache
@login_required
@require_safe
def projector(request: HttpRequest, slug: str) -> HttpResponse:
    session = get_object_or_404(taught_by(user_of(request)), slug=slug)
    origin, _ = origin_of(request)
    code = segno.make_qr(origin + reverse("join-code", args=[session.code]))
    qr = code.svg_data_uri(light="#fff", omitsize=True)
    context = {"session": session, "join_address": origin + reverse("join"), "qr": qr}
    return render(request, "admin_ops/room/projector.html", context)
