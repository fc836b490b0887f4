"""Switching language, and the messages that the terminal fetches later."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from exchange.language import catalogue, choice
from exchange.permissions import Permission, states
from exchange.refusals import invalid


@states(Permission.ANYONE)
@require_POST
def switch(request: HttpRequest) -> HttpResponse:
    code, back = request.POST.get("language", ""), request.POST.get("next", "")
    if not choice.is_offered(code):
        raise invalid(_("Lantai is in English (en-gb) and Bahasa Melayu (ms) only."))
    choice.choose(request, code)
    is_ours = back.startswith("/") and url_has_allowed_host_and_scheme(back, None)
    return HttpResponseRedirect(back if is_ours else reverse("home"))


@states(Permission.ANYONE)
@require_safe
def request_messages(request: HttpRequest) -> HttpResponse:
    return JsonResponse(catalogue.messages(get_language(), "requests"))
