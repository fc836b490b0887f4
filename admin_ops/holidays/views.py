"""A session's holidays and interest rate: a form before the start, and a list after it."""

from collections.abc import Collection
from datetime import date
from itertools import groupby

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from msgspec import Struct

from admin_ops.holidays.form import HolidaysForm, holidays_to_come
from admin_ops.pages import posted, record, session_page, show
from admin_ops.sessions.start_day import notes_on
from exchange import queries
from exchange.drafting.draft import why_fixed
from exchange.models import Session
from exchange.refusals import Refused

TEMPLATE = "admin_ops/holidays.html"


class Holiday(Struct, frozen=True):
    day: date
    name: str
    removed: bool


class Year(Struct, frozen=True):
    number: int
    holidays: list[Holiday]

    @property
    def removed(self) -> int:
        return sum(each.removed for each in self.holidays)


@session_page
def holidays(request: HttpRequest, session: Session) -> HttpResponse:
    if why_fixed(session):
        return _fixed(request, session)
    form = HolidaysForm(session, posted(request))
    if form.is_valid():
        try:
            saved = form.save()
        except Refused as refusal:
            form.add_error(None, refusal.detail)
        else:
            done = (
                f"Saved the holidays: {len(saved.holidays_added)} added and "
                f"{len(saved.holidays_removed)} taken out. "
                f"The interest rate is {saved.interest_rate}%."
            )
            record(request, session, done)
            messages.success(request, done)
            return redirect("admin:session_holidays", session.id)
    years = _years(session, form["holidays_removed"].value())
    notes = notes_on(session)
    return show(request, session, TEMPLATE, "Holidays", form=form, years=years, notes=notes)


def _fixed(request: HttpRequest, session: Session) -> HttpResponse:
    if request.method == "POST":
        messages.error(request, why_fixed(session))
    try:
        rates = [each.interest_rate for each in queries.products(session.id)]
    except Refused as refusal:
        rates = []
        messages.error(request, refusal.detail)
    return show(
        request,
        session,
        TEMPLATE,
        "Holidays",
        years=_years(session, session.holidays_removed),
        added=list(map(date.fromisoformat, session.holidays_added)),
        rate=next(filter(None, rates), None),
    )


def _years(session: Session, removed: Collection[str]) -> list[Year]:
    named = holidays_to_come(session).items()
    days = (Holiday(day, name, day.isoformat() in removed) for day, name in named)
    return [Year(year, list(each)) for year, each in groupby(days, lambda each: each.day.year)]
