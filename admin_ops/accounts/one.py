"""One account's page. It asks the host, so it never runs in a transaction."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.defaultfilters import pluralize

from admin_ops.accounts.forms import CLASSES, DepositForm, GiftForm, TermsForm
from admin_ops.accounts.views import ACCOUNTS, cash_paid, funds_of
from admin_ops.pages import finish, session_page, show
from admin_ops.site import user_of
from engine.rejection import Rejection
from engine.values import show_money
from exchange import accounts, control
from exchange.drafting.draft import is_under_way
from exchange.drafting.listings import readable
from exchange.models import Account, Session, Statement, User
from exchange.refusals import Refused

LATEST_STATEMENTS = 5


@session_page
def edit(request: HttpRequest, session: Session, account_id: int) -> HttpResponse:
    account = get_object_or_404(session.accounts, id=account_id)
    action = request.POST.get("action")
    terms = TermsForm(session, account, request.POST if action == "terms" else None)
    deposit = DepositForm(session, request.POST if action == "deposit" else None)
    gift = GiftForm(session, request.POST if action == "give" else None)
    if terms.is_valid():
        with terms.refusals():
            sender = user_of(request).username
            [changed] = accounts.change(session, [account.name], terms.changes, sender)
            said = _terms_set(account, changed) + cash_paid(session, [account], [changed])
            return finish(request, session, said, ACCOUNTS)
    if deposit.is_valid():
        with deposit.refusals():
            return _pay(request, session, account.name, deposit)
    try:
        if done := _carry_out(session, user_of(request), account.name, action, gift):
            return finish(request, session, done, ACCOUNTS)
    except (Rejection, Refused) as refusal:
        messages.error(request, refusal.detail)
    products = filter(None, map(readable, session.listings.all()))
    statements = Statement.objects.filter(session=session, account=account.name)
    context = {
        "account": account,
        "funds": funds_of(session, [account.name]).get(account.name),
        "days": statements.order_by("-day").values_list("day", flat=True)[:LATEST_STATEMENTS],
        "form": terms,
        "deposit": deposit,
        "gift": gift,
        "under_way": is_under_way(session),
        "has_sites": any(each.hkats for each in products),
    }
    return show(request, session, "admin_ops/accounts/form.html", account.name, **context)


def _terms_set(old: Account, new: Account) -> str:
    parts = [CLASSES[new.account_class].lower(), *([new.short.upper()] if new.short else [])]
    parts += [f"a duty in {code}" for code in new.duties]
    if new.broker != old.broker:
        parts.append(f"broker {new.broker}")
    if new.cash != old.cash:
        parts.append("no credit check" if new.cash is None else f"{show_money(new.cash)} to start")
    return f"Set the terms of {new.name}: {', '.join(parts)}."


def _pay(request: HttpRequest, session: Session, name: str, form: DepositForm) -> HttpResponse:
    currency, once = form.cleaned_data["currency"], form.cleaned_data["once"]
    if not control.deposit(session, user_of(request), name, form.signed, currency, once):
        messages.info(request, "That form was sent already, so nothing more was paid.")
        return redirect(ACCOUNTS, session.id)
    way = "into" if form.signed > 0 else "out of"
    done = f"Paid {show_money(form.cleaned_data['amount'], currency)} {way} {name}."
    return finish(request, session, done, ACCOUNTS)


def _carry_out(
    session: Session, user: User, name: str, action: str | None, gift: GiftForm
) -> str | None:
    """Says what was done, if anything was."""
    if gift.is_valid():
        symbol, shares = gift.cleaned_data["symbol"], gift.cleaned_data["shares"]
        control.give_shares(session, user, name, symbol, shares)
        return f"Gave {name} {shares:,} share{pluralize(shares)} of {symbol}."
    if action == "stop":
        control.stop_account(session, user, name)
        return f"Stopped {name}. Its orders are cancelled, and it can enter no more."
    if action == "unstop":
        control.unstop_account(session, user, name)
        return f"Let {name} trade again."
    if action == "site-failure":
        control.report_site_failure(session, user, name)
        return f"Reported a site failure of {name}. Its HKATS orders go inactive in 10 minutes."
    return None
