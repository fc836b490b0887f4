"""Tells the host and open sockets when something that they hold in memory has changed."""

from contextlib import suppress
from functools import partial
from typing import Any

from django.contrib.auth.signals import user_logged_out
from django.db import transaction
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from knox.models import AuthToken

from exchange import gateway
from exchange.host.messages import Reconfigure
from exchange.models import Account, Appointment, Session, User
from exchange.refusals import Refused
from exchange.streams import layer


@receiver([post_save, post_delete], sender=Session)
def session_changed(instance: Session, **_: Any) -> None:
    transaction.on_commit(partial(_reconfigure, instance.id))


@receiver([post_save, post_delete], sender=Account)
@receiver([post_save, post_delete], sender=Appointment)
def account_changed(instance: Account | Appointment, **_: Any) -> None:
    transaction.on_commit(partial(_reconfigure, instance.session_id))


@receiver([post_save, post_delete], sender=User)
def user_changed(instance: User, **_: Any) -> None:
    transaction.on_commit(partial(layer.recheck, user_id=instance.id))


@receiver(post_delete, sender=AuthToken)
def token_revoked(instance: Any, **_: Any) -> None:
    transaction.on_commit(partial(layer.recheck, user_id=instance.user_id))


@receiver(user_logged_out)
def signed_out(user: User | None, request: Any, **_: Any) -> None:
    if user is not None:
        request.session.flush()  # Django does so only after this signal
        layer.recheck(user_id=user.id)


def _reconfigure(session_id: int) -> None:
    layer.recheck(session_id=session_id)
    with suppress(Refused):  # a host that starts later reads the settings anyway
        gateway.post(session_id, Reconfigure())
