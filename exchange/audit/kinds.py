"""The kind of each command, which decides who may read of it."""

from functools import cache
from typing import get_args

from msgspec.structs import fields

from engine import commands as c
from exchange.audit.spelling import types_in
from exchange.wire.desk_shapes import AuditKind

# The clock's own commands are nobody's deed.
ROUTINE = (c.AdvanceClock, c.CountCue, *get_args(c.StepCommand))

_KINDS: dict[AuditKind, tuple[type, ...]] = {
    AuditKind.REQUEST: (*get_args(c.RequestCommand), c.StartReview, c.DecideRequest, c.SetDeciding),
    AuditKind.LESSON: (c.AnswerTender,),
    AuditKind.ORDER: (*get_args(c.DealerCommand), c.EndConnection),
    AuditKind.SESSION: (
        *(c.OpenMarket, c.PauseSession, c.ResumeSession),
        *(c.SetSpeed, c.NoteSkip, c.EndSession),
    ),
    AuditKind.CLEARING: (c.SetClearing, c.CallMargins, c.SetFixing, c.SetBasket, c.DeclareAction),
    AuditKind.ACCOUNT: (c.SetAccount, c.Deposit),
    AuditKind.ROLE: (c.SetRole,),
}


@cache
def kind_of(command: type[c.Command]) -> AuditKind:
    """Whatever carries a part of a lesson is its secret. What is not listed is an intervention."""
    held = (each for field in fields(command) for each in types_in(field.type))
    if any(getattr(each, "__module__", "").startswith("engine.lesson.") for each in held):
        return AuditKind.LESSON
    named = (kind for kind, commands in _KINDS.items() if command in commands)
    return next(named, AuditKind.INTERVENTION)


COMMANDS: tuple[type[c.Command], ...] = get_args(c.Command)
ORDERS = frozenset(each for each in COMMANDS if kind_of(each) is AuditKind.ORDER)
UNLISTED = ORDERS | frozenset(ROUTINE)  # those that have no line in the table
