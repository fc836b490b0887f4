"""A session's accounts, and how its market makers have done. None runs in a transaction."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_safe
from msgspec.structs import replace

from admin_ops.accounts.forms import CLASSES, DUTIES, ManyForm
from admin_ops.pages import finish, posted, session_page, show
from admin_ops.site import user_of
from engine.values import format_money, show_money
from exchange import accounts, control, queries
from exchange.drafting.draft import is_draft, is_under_way
from exchange.models import Account, Session, Statement
from exchange.refusals import Refused
from exchange.wire.funds_views import Funds

ACCOUNTS = "admin:session_accounts"


@session_page
def listed(request: HttpRequest, session: Session) -> HttpResponse:
    form = ManyForm(session, posted(request))
    if form.is_valid():
        names = session.accounts.values_list("name", flat=True) if form.everyone else form.ticked
        with form.refusals():
            before = accounts.named(session, names)
            changed = accounts.change(session, names, form.changes, user_of(request).username)
            done = _changed(changed, form.changes) + cash_paid(session, before, changed)
            return finish(request, session, done, ACCOUNTS)
    context = _table(session) | {"form": form, "under_way": is_under_way(session)}
    return show(request, session, "admin_ops/accounts/list.html", "Accounts", **context)


@session_page
@require_safe
def live(request: HttpRequest, session: Session) -> HttpResponse:
    return render(request, "admin_ops/accounts/table.html", _table(session) | {"session": session})


@session_page
@require_safe
def market_makers(request: HttpRequest, session: Session) -> HttpResponse:
    try:
        months = [] if is_draft(session) else queries.duties(session.id)
    except Refused as refusal:
        months = []
        messages.error(request, refusal.detail)
    rows = [(each, DUTIES[each.kind], (each.outrights, each.calendar)) for each in months]
    return show(request, session, "admin_ops/accounts/makers.html", "Market makers", rows=rows)


def funds_of(session: Session, names: Iterable[str]) -> dict[str, Funds]:
    """Empty unless the session is being cleared and its host answers."""
    if not is_draft(session):
        with suppress(Refused):
            return {each.account: each for each in queries.funds(session.id, names)}
    return {}


def cash_paid(session: Session, before: list[Account], after: list[Account]) -> str:
    """A sentence to follow another, if a change of starting cash has moved any money."""
    had = {each.id: each.cash or 0 for each in before}
    moved = [(each.cash or 0) - had.get(each.id, 0) for each in after]
    sums = {"in": sum(e for e in moved if e > 0), "out": -sum(e for e in moved if e < 0)}
    paid = " and ".join(f"{show_money(amount)} {way}" for way, amount in sums.items() if amount)
    return f" That paid {paid}." if paid and not is_draft(session) else ""


def _table(session: Session) -> dict[str, Any]:
    found = session.accounts.select_related("dealer").order_by("name")
    funds = funds_of(session, (each.name for each in found))
    if funds:
        for name, profit in _settled_profits(session).items():
            if name in funds:
                funds[name] = replace(funds[name], day_profit=format_money(profit))
    rows = [
        (each, _standing(each), show_money(each.cash or 0, ""), funds.get(each.name))
        for each in found
    ]
    return {"rows": rows, "cleared": bool(funds)}


def _settled_profits(session: Session) -> dict[str, int]:
    """The live figure starts again at the settlement, just when a class wants to see it."""
    try:
        today = control.clock(session.id).time[:10]
    except Refused:
        return {}
    issued = Statement.objects.filter(session=session, day=today)
    profits = issued.values_list("account", "data__profit")
    return {name: profit for name, profit in profits if profit is not None}


def _standing(account: Account) -> str:
    parts = [CLASSES[account.account_class], *([account.short.upper()] if account.short else [])]
    parts += [f"{code}: {DUTIES[kind].lower()}" for code, kind in account.duties.items()]
    return "; ".join(parts)


def _changed(changed: list[Account], changes: dict[str, Any]) -> str:
    parts = [CLASSES[changes["account_class"]].lower()] if "account_class" in changes else []
    parts += [f"broker {changes['broker']}"] if "broker" in changes else []
    if "cash" in changes:
        cash = changes["cash"]
        parts.append("no credit check" if cash is None else f"{show_money(cash)} to start")
    return f"Set {len(changed):,} account{pluralize(changed)}: {', '.join(parts)}."
