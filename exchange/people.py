"""Making users, and putting them in sessions."""

import secrets
from itertools import count

from django.db import transaction

from exchange.models import Account, Session, User

# Without the letters and digits that are taken for one another.
PASSWORD_CHARACTERS = "abcdefghjkmnpqrstuvwxyz23456789"


def new_password() -> str:
    groups = ("".join(secrets.choice(PASSWORD_CHARACTERS) for _ in range(4)) for _ in range(3))
    return "-".join(groups)


def reset_password(user: User) -> str:
    """Give the user a new password, which also ends their sign-ins and sign-in links."""
    password = new_password()
    user.set_password(password)
    user.save()
    return password


@transaction.atomic
def enrol(session: Session, dealer: User) -> Account:
    """The dealer's first account in the session, made if they have none."""
    account = session.accounts.filter(dealer=dealer).first()
    if account is None:
        taken = {name.casefold() for name in session.accounts.values_list("name", flat=True)}
        names = (dealer.username + (f".{n}" if n > 1 else "") for n in count(1))
        name = next(name for name in names if name.casefold() not in taken)
        account = session.accounts.create(dealer=dealer, name=name)
    return account
