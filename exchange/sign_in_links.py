"""Links that sign a user in, until they grow old or the user's password changes."""

from datetime import timedelta

from django.core import signing
from django.urls import reverse
from django.utils.crypto import constant_time_compare

from exchange.models import User

LIFETIME = timedelta(hours=12)
_SIGNER_SALT = "lantai.sign-in-link"


def link_for(user: User) -> str:
    signed = signing.TimestampSigner(salt=_SIGNER_SALT).sign(f"{user.id}:{_fingerprint(user)}")
    return reverse("sign-in-link", args=[signed])


def user_of(signed: str) -> User | None:
    try:
        text = signing.TimestampSigner(salt=_SIGNER_SALT).unsign(signed, max_age=LIFETIME)
    except signing.BadSignature:
        return None
    number, fingerprint = text.split(":")
    user = User.objects.filter(id=int(number), is_active=True).first()
    return user if user and constant_time_compare(fingerprint, _fingerprint(user)) else None


def _fingerprint(user: User) -> str:
    return user.get_session_auth_hash()[:8]
