"""What the control room's buttons do. Each says what it did, or raises `Refused`."""

from collections.abc import Callable
from typing import Any

from django.http import QueryDict

from admin_ops.panel.commands import carry_out
from exchange.marks import flags
from exchange.models import Session, User
from exchange.room import cueing
from exchange.wire.inputs import Input, Name
from exchange.wire.room_inputs import NewNews, NewShock, NewTask, SeatStop


class Verdict(Input, frozen=True):
    flag: Name
    dismissed: bool
    reason: str = ""


def _press(session: Session, user: User, fields: dict[str, str]) -> str:
    """One of the control panel's own buttons."""
    sent = QueryDict(mutable=True)
    sent.update(fields)
    return carry_out(session, user, sent)


def _judge(session: Session, user: User, verdict: Verdict) -> str:
    if verdict.dismissed:
        flag = flags.dismiss(session, verdict.flag, user, verdict.reason)
    else:
        flag = flags.reinstate(session, verdict.flag)
    return f"{'Dismissed' if flag.dismissed else 'Reinstated'} {flag.seat}’s {flag.kind} flag."


# By the last part of its address: the shape of its JSON, and what carries it out.
COMMANDS: dict[str, tuple[Any, Callable[[Session, User, Any], str]]] = {
    "clock": (dict[str, str], _press),
    "news": (NewNews, cueing.publish),
    "shock": (NewShock, cueing.shock),
    "task": (NewTask, cueing.assign),
    "stop": (SeatStop, cueing.stop),
    "flag": (Verdict, _judge),
}
