"""Making users, and putting them in sessions."""

import secrets
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import count

from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy
from knox.models import AuthToken
from msgspec.structs import asdict

from engine.account_terms import BrokerLimits
from engine.lesson.plan import Plan, Role
from engine.lesson.playing import CLIENT_ACCOUNT
from engine.terms import SessionStatus
from exchange.access import taught_by
from exchange.models import Account, Session, User
from exchange.refusals import invalid
from exchange.scenarios.plans import plan_of

# Without the letters and digits that are taken for one another.
PASSWORD_CHARACTERS = "abcdefghjkmnpqrstuvwxyz23456789"

MAX_USER_NAME = 40
USER_NAME = UnicodeUsernameValidator(
    message=gettext_lazy("A name has only letters, digits and @ . + - _, with no spaces.")
)
_SHARED_BY_A_SEAT = (
    *("active", "stopped", "stopped_by_officer", "stop_reason"),
    *("role", "team", "account_class", "short", "broker"),
)


def new_password() -> str:
    groups = ("".join(secrets.choice(PASSWORD_CHARACTERS) for _ in range(4)) for _ in range(3))
    return "-".join(groups)


def reset_password(user: User) -> str:
    """Give the user a new password, which also ends their sign-ins, links and API tokens."""
    password = new_password()
    user.set_password(password)
    user.save()
    AuthToken.objects.filter(user=user).delete()
    return password


def taken_names() -> set[str]:
    """Folded here, because SQLite folds only ASCII letters."""
    return {name.casefold() for name in User.objects.values_list("username", flat=True)}


def told_apart(full_names: Mapping[str, str]) -> dict[str, str]:
    """What to call each, by user name. It follows a full name that somebody else has too."""
    names = {user: name or user for user, name in full_names.items()}
    uses = Counter(each.casefold() for each in names.values())
    return {
        user: f"{name} ({user})" if uses[name.casefold()] > 1 and name != user else name
        for user, name in names.items()
    }


def known_to(instructor: User) -> QuerySet[User]:
    """Themselves and the dealers of their sessions. Other classes' names are not theirs to see."""
    users = User.objects.filter(is_active=True).order_by("username")
    if instructor.is_superuser:
        return users
    dealers = Account.objects.filter(session__in=taught_by(instructor)).values("dealer")
    return users.filter(Q(id__in=dealers) | Q(id=instructor.id))


def may_enrol(instructor: User, user: User) -> bool:
    """A dealer who is in no session is anyone's to enrol, unless they are on a class list."""
    plain = user.is_active and not (user.is_staff or user.is_superuser)
    free = plain and user.imported_by_id in (None, instructor.id)
    return (free and not user.accounts.exists()) or known_to(instructor).contains(user)


@transaction.atomic
def enrol(session: Session, dealer: User, role: str | None = None) -> Account:
    """The dealer's first account in the session, made if they have none.

    In a scenario it has the role that is named, or else the one furthest short of its share.
    """
    account = session.accounts.filter(dealer=dealer).first()
    if account is None:
        name = free_name(_account_names(session), dealer.username)
        account = Account(session=session, dealer=dealer, name=name, cash=session.starting_cash)
        if (plan := plan_of(session)) is None:
            account.save()
        else:
            _give(account, role_named(plan, role) if role else _role_wanted(plan, _held(session)))
    return account


def enrol_all(session: Session, newcomers: Sequence[tuple[User, str]]) -> None:
    """`enrol` for a whole class, each with a role or none. It sends no signals."""
    plan, taken, held = plan_of(session), _account_names(session), _held(session)
    held.update(role for _, role in newcomers)
    accounts = []

    def add(account: Account) -> None:
        account.name = free_name(taken, account.name)
        taken.add(account.name.casefold())
        accounts.append(account)

    for dealer, named in newcomers:
        cash = session.starting_cash
        add(seat := Account(session=session, dealer=dealer, name=dealer.username, cash=cash))
        if plan is not None:
            role = role_named(plan, named) if named else _role_wanted(plan, held)
            held[role.name] += not named
            _set_terms(seat, role)
            if role.client_account:
                add(_client_account(seat))
    Account.objects.bulk_create(accounts)


@transaction.atomic
def change_role(session: Session, dealer: User, role: str) -> Account:
    """Only before the start: after it, the seat has its first role's cash and positions."""
    plan, seat = plan_of(session), session.accounts.filter(dealer=dealer).first()
    if plan is None:
        raise invalid("This session has no scenario, and so no roles.")
    if seat is None:
        raise invalid(f"{dealer.username} is not in this session.")
    if Session.objects.get(id=session.id).status is not SessionStatus.DRAFT:
        raise invalid(f"The session has started, so {seat.name} stays a {seat.role}.")
    wanted = role_named(plan, role)
    session.accounts.filter(dealer=dealer, for_clients=True).delete()
    _give(seat, wanted)
    return seat


def add_client_account(seat: Account) -> Account:
    """Where the dealer works clients' orders. It has no credit check, limits or duties."""
    account = _client_account(seat)
    account.name = free_name(_account_names(seat.session), account.name)
    account.save()
    return account


def _client_account(seat: Account) -> Account:
    return Account(
        session=seat.session,
        dealer=seat.dealer,
        name=CLIENT_ACCOUNT.format(seat.name),
        for_clients=True,
        **{name: getattr(seat, name) for name in _SHARED_BY_A_SEAT},
    )


@transaction.atomic
def add_account(session: Session, dealer: User, name: str) -> Account:
    """Another for a dealer who has one."""
    if name.casefold() in _account_names(session):
        raise invalid(f"This session already has an account named {name}.")
    if not name.strip("."):  # as part of an address, it would be taken for a folder
        raise invalid("An account's name needs more than dots.")
    active = session.accounts.filter(dealer=dealer, active=True).exists()
    return session.accounts.create(
        dealer=dealer, name=name, active=active, cash=session.starting_cash
    )


def _account_names(session: Session) -> set[str]:
    return {name.casefold() for name in session.accounts.values_list("name", flat=True)}


def free_name(taken: set[str], wanted: str) -> str:
    names = (wanted + (f".{n}" if n > 1 else "") for n in count(1))
    return next(name for name in names if name.casefold() not in taken)


def role_named(plan: Plan, name: str) -> Role:
    roles = {each.name.casefold(): each for each in plan.roles}
    if name.casefold() not in roles:
        known = ", ".join(each.name for each in plan.roles)
        raise invalid(f"The scenario has no role {name[:MAX_USER_NAME]}. It has: {known}.")
    return roles[name.casefold()]


def _held(session: Session) -> Counter[str]:
    seats = session.accounts.filter(active=True, for_clients=False)
    return Counter(seats.values_list("role", flat=True))


def _role_wanted(plan: Plan, held: Counter[str]) -> Role:
    """By Sainte-Laguë's rule, which keeps a class of any size near to the shares."""
    return max(plan.roles, key=lambda role: Fraction(role.share, 2 * held[role.name] + 1))


def _give(seat: Account, role: Role) -> None:
    """The host gives it the role's shares and positions, when the market first hears of it."""
    _set_terms(seat, role)
    seat.save()
    if role.client_account:
        add_client_account(seat)


def _set_terms(seat: Account, role: Role) -> None:
    terms = role.terms
    seat.role, seat.account_class, seat.short = role.name, terms.account_class, terms.short or ""
    seat.cash = seat.session.starting_cash if terms.cash is None else terms.cash
    seat.duties = {each.product: each.kind for each in terms.duties}
    seat.exemptions = {each.product: each.lots for each in terms.exemptions}
    for name, value in asdict(terms.limits or BrokerLimits()).items():
        setattr(seat, name, value)
