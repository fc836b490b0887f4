"""Signing in with a printed card: by its QR code, or by typing its code."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from exchange.access import open_to
from exchange.models import User
from exchange.permissions import Permission, states
from exchange.refusals import Refused
from exchange.roster import cards
from terminal.forms import CardForm, FirstPasswordForm
from terminal.views import sign_in


@states(Permission.ANYONE)
@never_cache
@sensitive_post_parameters()
def type_card(request: HttpRequest) -> HttpResponse:
    form = CardForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        return redirect("card-link", form.user.id, cards.code_for(form.user))
    return render(request, "site/card.html", {"form": form})


@states(Permission.ANYONE)
@never_cache
@sensitive_post_parameters()
def follow_card(request: HttpRequest, user_id: int, code: str) -> HttpResponse:
    user = User.objects.filter(id=user_id).first()
    if user is None or not cards.opens(user, code):
        if user is not None and request.user == user:
            return _go_on(request, user)
        why = gettext(
            "This card has been used, or is out of date. Sign in with your password, or ask your "
            "instructor for a new card."
        )
        raise Refused("forbidden", why)
    if not user.has_usable_password() and "later" not in request.POST:
        form = FirstPasswordForm(user, request.POST if request.method == "POST" else None)
        if not form.is_valid():
            return render(request, "site/first_password.html", {"form": form, "student": user})
        form.save()
    sign_in(request, user)
    return _go_on(request, user)


def _go_on(request: HttpRequest, user: User) -> HttpResponse:
    """To the card's session, or to their only one."""
    sessions = open_to(user)
    found = sessions.filter(slug=request.GET.get("s", "")) or sessions[:2]
    return redirect(found[0] if len(found) == 1 else "home")
