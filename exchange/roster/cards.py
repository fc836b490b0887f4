"""The code on a sign-in card. It is short enough to type, and is stored nowhere.

It signs the user, their password's hash and the day that it was printed, so a new password or a
reset ends it. For one who has a password it also signs who teaches them, so that whoever printed
it can't follow them into another instructor's class.
"""

import re
import unicodedata
from datetime import date, timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from exchange.models import Session, User
from exchange.people import PASSWORD_CHARACTERS

DAYS = 14
_LENGTH = 12  # 59 bits, which is too many to guess at any rate of requests
_SALT = "lantai.card.1"


def last_day() -> date:
    """Of a card that is printed today."""
    return timezone.localdate() + timedelta(days=DAYS)


def code_for(user: User) -> str:
    code = _code(_holder(user), timezone.localdate())
    return "-".join(code[at : at + 4] for at in range(0, _LENGTH, 4))


def card_for(session: Session, student: User, signs_in: bool) -> tuple[str | None, str]:
    """Its code and the path of its link. With no code, that leads by way of the sign-in page."""
    if not signs_in:
        return None, session.get_absolute_url()
    code = code_for(student)
    return code, reverse("card-link", args=[student.id, code], query={"s": session.slug})


def is_student(user: User) -> bool:
    """Paper gets lost, so a card never opens admin."""
    return user.is_active and not (user.is_staff or user.is_superuser)


def opens(user: User, typed: str) -> bool:
    code = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", typed[:100])).lower()
    days = (timezone.localdate() - timedelta(days=age) for age in range(DAYS + 1))
    holder = _holder(user)
    return is_student(user) and any(constant_time_compare(code, _code(holder, e)) for e in days)


def _holder(user: User) -> str:
    """With no password the card is their only way in, so it lasts when they join another class."""
    instructors = user.accounts.values_list("session__instructor", flat=True)
    taught_by = sorted(set(instructors)) if user.has_usable_password() else []
    return f"{user.id}:{user.password}:{taught_by}"


def _code(holder: str, printed: date) -> str:
    signed = salted_hmac(_SALT, f"{holder}:{printed}", algorithm="sha256")
    number, base = int.from_bytes(signed.digest(), "big"), len(PASSWORD_CHARACTERS)
    return "".join(PASSWORD_CHARACTERS[number // base**at % base] for at in range(_LENGTH))
