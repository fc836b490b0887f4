"""The pages on which a student joins a session."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from exchange import people
from exchange.models import Session, User
from exchange.permissions import Permission, states
from exchange.refusals import Refused
from exchange.roster import join_limits, joining
from terminal.forms import NewDealerForm, check_name_is_free
from terminal.views import sign_in


@states(Permission.ANYONE)
@never_cache
def ask_for_code(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "site/join.html")
    typed = request.POST.get("code", "")
    try:
        session = joining.session_with(typed, _visitor(request))
        if not isinstance(request.user, User):
            return redirect("join-code", session.code)
        joining.join(session, request.user)
    except Refused as refusal:
        return _ask_again(request, typed, refusal)
    return redirect(session)


@states(Permission.ANYONE)
@never_cache
@sensitive_post_parameters()
def join(request: HttpRequest, code: str) -> HttpResponse:
    try:
        session = joining.session_with(code, _visitor(request))
        if isinstance(request.user, User):
            return _join_signed_in(request, session, request.user)
        return _join_as_new(request, session)
    except Refused as refusal:
        return _ask_again(request, code, refusal)


def _join_signed_in(request: HttpRequest, session: Session, user: User) -> HttpResponse:
    if request.method == "POST":
        joining.join(session, user)
    if joining.is_in(session, user):
        return redirect(session)
    joining.check_open(session, user)
    return render(request, "site/join_session.html", {"session": session})


def _join_as_new(request: HttpRequest, session: Session) -> HttpResponse:
    joining.check_open(session, None)
    form = NewDealerForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        name, password = form.cleaned_data["username"], form.cleaned_data["password"]
        try:
            sign_in(request, _new_dealer(session, name, password, _visitor(request)))
            return redirect(session)
        except ValidationError as error:
            form.add_error("username", error)
    return render(request, "site/join_session.html", {"session": session, "form": form})


def _new_dealer(session: Session, name: str, password: str, visitor: joining.Visitor) -> User:
    """Raises `ValidationError` if somebody has just taken the name."""
    joining.check_open(session, None)
    join_limits.limits.new_users.count(visitor.address)
    user = User(username=name)
    user.set_password(password)  # slow, so it is done before the host's write lock is taken
    with transaction.atomic():
        check_name_is_free(name)
        user.save()
        people.enrol(session, user)
    return user


def _ask_again(request: HttpRequest, typed: str, refusal: Refused) -> HttpResponse:
    context = {"code": joining.read_code(typed), "refusal": refusal.detail}
    return render(request, "site/join.html", context, status=refusal.status)


def _visitor(request: HttpRequest) -> joining.Visitor:
    browser = request.COOKIES.get(settings.CSRF_COOKIE_NAME, "")[:64]
    person = f"browser {browser}" if browser else None
    if request.user.is_authenticated:
        person = f"user {request.user.pk}"
    return joining.Visitor(request.META.get("REMOTE_ADDR", ""), person)
