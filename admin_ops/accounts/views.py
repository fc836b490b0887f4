"""A session's accounts, and how its market makers have done. None runs in a transaction."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_safe

from admin_ops.accounts.forms import CLASSES, DUTIES, SHORT_SELLING, GiftForm, TermsForm
from admin_ops.pages import record, session_page, show
from admin_ops.products.listings import readable
from admin_ops.sessions.draft import is_draft
from admin_ops.site import user_of
from engine.terms import SessionStatus
from exchange import control, queries
from exchange.models import Account, Session, User
from exchange.refusals import Refused


@session_page
@require_safe
def listed(request: HttpRequest, session: Session) -> HttpResponse:
    rows = [
        (each, CLASSES[each.account_class], SHORT_SELLING[each.short], _duties(each))
        for each in session.accounts.select_related("dealer").order_by("name")
    ]
    return show(request, session, "admin_ops/accounts/list.html", "Accounts", rows=rows)


@session_page
def edit(request: HttpRequest, session: Session, account_id: int) -> HttpResponse:
    account = get_object_or_404(session.accounts, id=account_id)
    action = request.POST.get("action")
    terms = TermsForm(session, account, request.POST if action == "terms" else None)
    gift = GiftForm(session, request.POST if action == "give" else None)
    try:
        if done := _carry_out(session, user_of(request), account.name, action, terms, gift):
            record(request, session, done)
            messages.success(request, done)
            return redirect("admin:session_accounts", session.id)
    except Refused as refusal:
        messages.error(request, refusal.detail)
    products = filter(None, map(readable, session.listings.all()))
    context = {
        "account": account,
        "terms": terms,
        "gift": gift,
        "under_way": session.status in (SessionStatus.RUNNING, SessionStatus.PAUSED),
        "has_sites": any(each.hkats for each in products),
    }
    return show(request, session, "admin_ops/accounts/form.html", account.name, **context)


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


def _carry_out(
    session: Session, user: User, name: str, action: str | None, terms: TermsForm, gift: GiftForm
) -> str | None:
    """Says what was done, if anything was."""
    if terms.is_valid():
        account_class, short = terms.cleaned_data["account_class"], terms.cleaned_data["short"]
        control.set_account(session, user, name, account_class, short, terms.duties)
        parts = [CLASSES[account_class].lower(), *([short.upper()] if short else [])]
        parts += [f"a duty in {code}" for code in terms.duties]
        return f"Set the terms of {name}: {', '.join(parts)}."
    if gift.is_valid():
        symbol, shares = gift.cleaned_data["symbol"], gift.cleaned_data["shares"]
        control.give_shares(session, user, name, symbol, shares)
        return f"Gave {name} {shares:,} share{pluralize(shares)} of {symbol}."
    if action == "site-failure":
        control.report_site_failure(session, user, name)
        return f"Reported a site failure of {name}. Its HKATS orders go inactive in 10 minutes."
    return None


def _duties(account: Account) -> list[str]:
    return [f"{code}: {DUTIES[kind].lower()}" for code, kind in account.duties.items()]
