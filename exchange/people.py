"""Making users, and putting them in sessions."""

import secrets
from itertools import count

from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy
from knox.models import AuthToken

from exchange.access import taught_by
from exchange.models import Account, Session, User
from exchange.refusals import invalid

# Without the letters and digits that are taken for one another.
PASSWORD_CHARACTERS = "abcdefghjkmnpqrstuvwxyz23456789"

MAX_USER_NAME = 40
USER_NAME = UnicodeUsernameValidator(
    message=gettext_lazy("A name has only letters, digits and @ . + - _, with no spaces.")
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


def known_to(instructor: User) -> QuerySet[User]:
    """Themselves and the dealers of their sessions. Other classes' names are not theirs to see."""
    users = User.objects.filter(is_active=True).order_by("username")
    if instructor.is_superuser:
        return users
    dealers = Account.objects.filter(session__in=taught_by(instructor)).values("dealer")
    return users.filter(Q(id__in=dealers) | Q(id=instructor.id))


def may_enrol(instructor: User, user: User) -> bool:
    """A dealer who is in no session has nothing to lose, and is anyone's to enrol."""
    plain = user.is_active and not (user.is_staff or user.is_superuser)
    return (plain and not user.accounts.exists()) or known_to(instructor).contains(user)


@transaction.atomic
def enrol(session: Session, dealer: User) -> Account:
    """The dealer's first account in the session, made if they have none."""
    account = session.accounts.filter(dealer=dealer).first()
    if account is None:
        taken = {name.casefold() for name in session.accounts.values_list("name", flat=True)}
        names = (dealer.username + (f".{n}" if n > 1 else "") for n in count(1))
        name = next(name for name in names if name.casefold() not in taken)
        account = session.accounts.create(dealer=dealer, name=name, cash=session.starting_cash)
    return account


@transaction.atomic
def add_account(session: Session, dealer: User, name: str) -> Account:
    """Another for a dealer who has one."""
    taken = {each.casefold() for each in session.accounts.values_list("name", flat=True)}
    if name.casefold() in taken:
        raise invalid(f"This session already has an account named {name}.")
    if not name.strip("."):  # as part of an address, it would be taken for a folder
        raise invalid("An account's name needs more than dots.")
    active = session.accounts.filter(dealer=dealer, active=True).exists()
    return session.accounts.create(
        dealer=dealer, name=name, active=active, cash=session.starting_cash
    )
