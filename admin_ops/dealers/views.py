"""A session's dealers. Passwords are shown in the answer to a POST, and kept nowhere."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_POST

from admin_ops.dealers import once
from admin_ops.dealers.forms import AccountForm, EnrolForm
from admin_ops.pages import finish, posted, record, session_page, show
from admin_ops.site import user_of
from exchange import people
from exchange.models import Session, User
from exchange.refusals import Refused, invalid
from exchange.roster import membership
from exchange.roster.cards import is_student


@session_page
def enrol(request: HttpRequest, session: Session) -> HttpResponse:
    if once.is_spent(request):
        return _repeated(request, session)
    form = EnrolForm(session, user_of(request), posted(request))
    if form.is_valid():
        try:
            passwords = membership.enrol(session, form.known, form.new_names)
        except Refused as refusal:
            form.add_error("names", refusal.detail)
        else:
            once.spend(request)
            number = len(form.known) + len(passwords)
            done = f"Enrolled {number} dealer{pluralize(number)}."
            if form.known:
                done += f" {len(form.known)} already had a password, and kept it."
            response = _done(request, session, done)
            return _passwords(request, session, passwords) if passwords else response
    members = membership.members(session, user_of(request))
    context = {"form": form, "members": members, "once": once.new_token()}
    context["waiting"] = sum(e.gets_card and not e.dealer.has_usable_password() for e in members)
    return show(request, session, "admin_ops/dealers.html", "Dealers", **context)


@session_page
@require_POST
def change(request: HttpRequest, session: Session, dealer_id: int) -> HttpResponse:
    dealer = _dealer(session, dealer_id)
    try:
        match request.POST.get("action"):
            case "take-out":
                membership.set_active(session, dealer, False)
                membership.end_roles(session, dealer, user_of(request))
                done = f"Took {dealer} out. Their working orders and positions stay."
            case "put-back":
                membership.set_active(session, dealer, True)
                done = f"Put {dealer} back."
            case "remove":
                membership.remove(session, dealer)
                membership.end_roles(session, dealer, user_of(request))
                done = f"Removed {dealer}."
            case _:
                raise invalid("That is not something that can be done to a dealer.")
    except Refused as refusal:
        messages.error(request, refusal.detail)
        return redirect("admin:session_dealers", session.id)
    return _done(request, session, done)


@session_page
def add_account(request: HttpRequest, session: Session, dealer_id: int) -> HttpResponse:
    dealer = _dealer(session, dealer_id)
    form = AccountForm(posted(request))
    if form.is_valid():
        name = form.cleaned_data["name"]
        try:
            people.add_account(session, dealer, name)
            return _done(request, session, f"Gave {dealer} the account {name}.")
        except Refused as refusal:
            form.add_error("name", refusal.detail)
    title = "Add an account"
    return show(request, session, "admin_ops/account.html", title, form=form, dealer=dealer)


@session_page
def reset_password(request: HttpRequest, session: Session, dealer_id: int) -> HttpResponse:
    dealer = _dealer(session, dealer_id)
    membership.check_resettable(user_of(request), dealer)
    gets_card = is_student(dealer) and session.accounts.filter(dealer=dealer, active=True).exists()
    if request.method != "POST":
        context = {"dealer": dealer, "once": once.new_token(), "gets_card": gets_card}
        return show(request, session, "admin_ops/reset.html", "Reset a password", **context)
    if once.is_spent(request):
        return _repeated(request, session)
    if gets_card and "card" in request.POST:
        membership.clear_passwords([dealer])
        record(request, session, f"Reset the password of {dealer}, for a new card.")
        return redirect(reverse("admin:session_cards", args=[session.id], query={"who": dealer.id}))
    password = membership.reset_password(user_of(request), dealer)
    once.spend(request)
    record(request, session, f"Reset the password of {dealer}.")
    return _passwords(request, session, {dealer.username: password})


def _dealer(session: Session, dealer_id: int) -> User:
    return get_object_or_404(
        User.objects.filter(accounts__session=session).distinct(), id=dealer_id
    )


def _done(request: HttpRequest, session: Session, what: str) -> HttpResponse:
    return finish(request, session, what, "admin:session_dealers")


def _repeated(request: HttpRequest, session: Session) -> HttpResponse:
    messages.info(
        request, "That was done already. A password is shown only once: reset a lost one."
    )
    return redirect("admin:session_dealers", session.id)


def _passwords(request: HttpRequest, session: Session, passwords: dict[str, str]) -> HttpResponse:
    # As pairs, because a template would take a user named `items` for the dictionary's method.
    pairs = list(passwords.items())
    return show(request, session, "admin_ops/passwords.html", "New passwords", passwords=pairs)
