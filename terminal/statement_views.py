"""The pages of statements and daily reports."""

from typing import cast

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse

from exchange.access import access_to
from exchange.models import User
from exchange.refusals import not_found


@login_required
def statements(request: HttpRequest, slug: str, **which: str) -> HttpResponse:
    access_to(cast(User, request.user), slug)
    raise not_found("There is no statement to show.")


statement = daily_report = statements
