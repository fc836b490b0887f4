"""Clearing while a session runs: fixings, corporate actions, margin calls and deliveries."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST

from admin_ops.clearing.live_forms import ActionForm, BasketForm, FixingForm
from admin_ops.pages import finish, posted, session_page, show
from admin_ops.site import user_of
from engine.clearing.records import CorporateAction
from engine.products.calendar import Calendar
from engine.values import show_money
from exchange import control, queries
from exchange.clearing.corporate import rights_cost
from exchange.clearing.corporate_effects import effects, planned
from exchange.drafting.draft import is_under_way
from exchange.models import Session
from exchange.refusals import Refused, invalid
from exchange.setup import holidays_of

LIVE = "admin:session_clearing_live"


@session_page
def live(request: HttpRequest, session: Session) -> HttpResponse:
    house, user = queries.clearing(session.id), user_of(request)
    action, codes = request.POST.get("action"), session.listings.values_list("product", flat=True)
    names = [each.name for each in house.fixings]
    fixing = FixingForm(names, request.POST if action == "fixing" else None)
    bond_futures = (name for name in names if name in codes)
    basket = BasketForm(bond_futures, request.POST if action == "basket" else None)
    if fixing.is_valid():
        name, value = fixing.cleaned_data["name"], fixing.cleaned_data["value"]
        with fixing.refusals():
            control.set_fixing(session, user, name, Decimal(value))
            return finish(request, session, f"Fixed {name} at {value}.", LIVE)
    if basket.is_valid():
        name, bonds = basket.cleaned_data["product"], basket.cleaned_data["bonds"]
        with basket.refusals():
            control.set_basket(session, user, name, bonds)
            value = next(e.value for e in queries.clearing(session.id).fixings if e.name == name)
            done = f"Fixed {name}’s yield at {value}%, from {len(bonds)} bond{pluralize(bonds)}."
            return finish(request, session, done, LIVE)
    context = {
        "under_way": is_under_way(session),
        "house": house,
        "fixing": fixing,
        "basket": basket,
        "effects": effects(session.id, house.actions),
        "has_stocks": session.stocks.exists(),
    }
    return show(request, session, "admin_ops/clearing/live.html", "Clearing", **context)


@session_page
def declare(request: HttpRequest, session: Session) -> HttpResponse:
    if not is_under_way(session):
        return redirect(LIVE, session.id)
    form = ActionForm(sorted(session.stocks.values_list("symbol", flat=True)), posted(request))
    today = date.fromisoformat(control.clock(session.id).time[:10])
    form.initial = {"ex_date": Calendar(holidays_of(session)).after(today)}
    context: dict[str, Any] = {"form": form, "today": today}
    if form.is_valid():
        with form.refusals():
            action, effect = planned(session.id, form.announced)
            context |= {"effect": effect, "charge": _charge(session, action)}
            if "declare" in request.POST:
                control.declare_action(session, user_of(request), action)
                done = f"{action.symbol} goes ex on {action.ex_date}: {effect.action.text}."
                return finish(request, session, f"{done} {context['charge']}".strip(), LIVE)
    title = "Declare a corporate action"
    return show(request, session, "admin_ops/clearing/declare.html", title, **context)


@session_page
@require_POST
def withdraw(request: HttpRequest, session: Session) -> HttpResponse:
    symbol = request.POST.get("symbol", "")[:16]
    try:
        day = _day(request.POST.get("ex_date", ""))
        control.withdraw_action(session, user_of(request), symbol, day)
    except Refused as refusal:
        messages.error(request, refusal.detail)
        return redirect(LIVE, session.id)
    return finish(request, session, f"Withdrew {symbol}’s action of {day}.", LIVE)


@session_page
@require_POST
def call_margins(request: HttpRequest, session: Session) -> HttpResponse:
    try:
        control.call_margins(session, user_of(request))
        funds = queries.funds(session.id, session.accounts.values_list("name", flat=True))
    except Refused as refusal:
        messages.error(request, refusal.detail)
        return redirect("admin:session_accounts", session.id)
    called = sum(each.call is not None for each in funds)
    done = f"Called margins: {called} account{pluralize(called, ' is,s are')} under a call."
    return finish(request, session, done, "admin:session_accounts")


def _charge(session: Session, action: CorporateAction) -> str:
    if not action.rights_price:
        return ""
    text = f"Every holder is charged {show_money(rights_cost(action, 100))} for each 100 shares"
    if given := session.stocks.get(symbol=action.symbol).starting_shares:
        text += f": {show_money(rights_cost(action, given))} on the {given:,} starting shares"
    return f"{text}. That can bring a margin call."


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise invalid("An ex-date is a day such as 2012-05-22.") from None
