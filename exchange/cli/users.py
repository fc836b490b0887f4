"""Commands about one user. They work while the server runs."""

from pathlib import Path
from typing import TYPE_CHECKING

from exchange.cli.failure import Failure
from exchange.cli.site import existing_site

if TYPE_CHECKING:
    from exchange.models import User


def token(name: str, data_dir: Path | None, read_only: bool = False) -> None:
    with existing_site(data_dir):
        from exchange import tokens

        print(tokens.make(_user(name), "lantai token", read_only, limited=False).secret)


def password(name: str, data_dir: Path | None) -> None:
    with existing_site(data_dir):
        from axes.utils import reset

        from exchange.people import reset_password

        print(reset_password(_user(name)))
        reset(username=name)


def instructor(name: str, data_dir: Path | None) -> None:
    with existing_site(data_dir):
        from django.core.exceptions import ValidationError

        from exchange.models import User
        from exchange.people import reset_password, taken_names

        if User.objects.filter(username=name).update(is_staff=True):
            print(f"{name} is an instructor, and keeps their password.")
            return
        if name.casefold() in taken_names():
            raise Failure(f"a user's name differs from {name} only in its capitals.")
        user = User(username=name, is_staff=True)
        try:
            user.full_clean(exclude=["password"])
        except ValidationError as error:
            raise Failure(" ".join(error.messages)) from None
        print(f"{name} is an instructor, with the password {reset_password(user)}")


def _user(name: str) -> "User":
    from exchange.models import User

    user = User.objects.filter(username=name, is_active=True).first()
    if user is None:
        raise Failure(f"there is no user {name!r}.")
    return user
