"""The profile page, where a user makes and revokes API tokens."""

from typing import cast

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext, gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from exchange import tokens
from exchange.access import listed_for
from exchange.models import User
from exchange.models.tokens import LONGEST_TOKEN_NAME
from exchange.permissions import Permission, states
from exchange.refusals import Refused
from exchange.wire.inputs import PRINTABLE


class TokenForm(forms.Form):
    name = forms.RegexField(
        PRINTABLE,
        strip=True,
        max_length=LONGEST_TOKEN_NAME,
        label=gettext_lazy("Name"),
        help_text=gettext_lazy("What will use it, such as “my notebook”."),
        widget=forms.TextInput({"autocomplete": "off"}),
    )
    read_only = forms.BooleanField(
        required=False,
        label=gettext_lazy("Read-only"),
        help_text=gettext_lazy("It sees what you see, and can’t trade or change anything."),
    )


@states(Permission.SIGNED_IN)
@never_cache
@login_required
def profile(request: HttpRequest) -> HttpResponse:
    """A secret is in the answer to its form alone: a redirect would have to store it."""
    user, made = cast(User, request.user), None
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            made, form = tokens.make(user, **form.cleaned_data), TokenForm()
        except Refused as refusal:
            form.add_error(None, refusal.detail)
    session = listed_for(user).order_by("-id").first() if made else None
    context = {
        "form": form,
        "made": made,
        "address": session and request.build_absolute_uri(session.get_absolute_url()),
        "tokens": tokens.tokens_of(user),
        "most": tokens.MOST_TOKENS,
    }
    return render(request, "site/profile.html", context)


@states(Permission.SIGNED_IN)
@require_POST
@login_required
def revoke(request: HttpRequest, token_id: str) -> HttpResponse:
    try:
        token = tokens.revoke(cast(User, request.user), token_id)
    except Refused as refusal:
        messages.error(request, refusal.detail)
    else:
        said = gettext("The token “%(name)s” is revoked.") % {"name": token.name or token.id}
        messages.success(request, said)
    return redirect("profile")
