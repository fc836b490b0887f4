"""Setting an exercise, and taking its one answer."""

import secrets
from collections.abc import Mapping
from datetime import timedelta
from functools import lru_cache

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from engine.drills import marking
from engine.drills.exercise import VERSION, DrillKind, Exercise
from engine.drills.making import make
from exchange.access import taught_by
from exchange.models import Account, Attempt, Session, User
from exchange.refusals import Refused, invalid, not_found

MOST_A_MINUTE = 30
MOST_A_DAY = 1000
_SEED_BITS = 48  # whole in a spreadsheet's cell

_made = lru_cache(maxsize=512)(make)


class Unread(Refused):
    """Some of the answers can't be read, so none has counted."""

    def __init__(self, faults: dict[str, str]) -> None:
        super().__init__("invalid", " ".join(f"`{name}`: {why}" for name, why in faults.items()))
        self.faults = faults


def exercise_of(attempt: Attempt) -> Exercise | None:
    """None if another release's generator set it."""
    if attempt.version != VERSION:
        return None
    return _made(DrillKind(attempt.kind), attempt.level, attempt.seed)


def current(user: User, kind: DrillKind, level: int) -> tuple[Attempt, bool]:
    """The one that the user has yet to answer, or else a new one, and whether it is new."""
    waiting = {"user": user, "kind": kind.value, "level": level, "answered_at": None}
    if (attempt := Attempt.objects.filter(**waiting).first()) is not None:
        if attempt.version == VERSION:
            return attempt, False
        attempt.delete()
    _check_pace(user)
    seed = secrets.randbits(_SEED_BITS)
    _made(kind, level, seed)  # first, so that a seed that fails is never stored
    return Attempt.objects.get_or_create(**waiting, defaults={"seed": seed, "version": VERSION})


def find(user: User, attempt_id: int) -> Attempt:
    """Their own, or one that a student of theirs has answered."""
    students = Account.objects.filter(session__in=taught_by(user), active=True).values("dealer")
    allowed = Q(user=user) | Q(user__in=students, answered_at__isnull=False)
    attempt = Attempt.objects.filter(allowed, id=attempt_id).select_related("user").first()
    if attempt is None:
        raise not_found(_("There is no such attempt, or it is not yours."))
    return attempt


def answer(user: User, attempt_id: int, typed: Mapping[str, str]) -> Attempt:
    attempt = find(user, attempt_id)
    too_late = Refused(
        "conflict", _("This was already answered, and only the first answer counts.")
    )
    if attempt.answered_at is not None:
        raise too_late
    if (exercise := exercise_of(attempt)) is None:
        raise Refused("conflict", _("Lantai has been upgraded since this was set. Try a new one."))
    answers = _marked(exercise, typed)
    right = all(is_right for _given, _answer, is_right in answers.values())
    unanswered = Attempt.objects.filter(id=attempt.id, answered_at=None)
    if not unanswered.update(answered_at=timezone.now(), answers=answers, right=right):
        raise too_late
    return find(user, attempt_id)


def answered() -> QuerySet[Attempt]:
    return Attempt.objects.filter(answered_at__isnull=False).select_related("user")


def students_of(session: Session) -> QuerySet[User]:
    enrolled = session.accounts.filter(active=True).exclude(name__contains=":").values("dealer")
    return User.objects.filter(id__in=enrolled).exclude(id=session.instructor_id)


def _marked(exercise: Exercise, typed: Mapping[str, str]) -> dict[str, tuple[str, str, bool]]:
    names, answers, faults = [each.name for each in exercise.questions], {}, {}
    if typed.keys() - set(names):
        raise invalid(f"`answers`: the questions are {', '.join(names)}, and there are no others.")
    for question in exercise.questions:
        try:
            given = marking.read(question, typed.get(question.name, ""))
        except marking.Unreadable as fault:
            faults[question.name] = fault.why.text(_)
        else:
            answers[question.name] = given, question.answer, marking.is_right(question, given)
    if faults:
        raise Unread(faults)
    return answers


def _check_pace(user: User) -> None:
    def set_within(span: timedelta) -> int:
        return Attempt.objects.filter(user=user, set_at__gt=timezone.now() - span).count()

    if set_within(timedelta(minutes=1)) >= MOST_A_MINUTE:
        detail = _("You can start %(most)s exercises a minute. Wait a little, and try again.")
        raise Refused("throttle", detail % {"most": MOST_A_MINUTE})
    if set_within(timedelta(days=1)) >= MOST_A_DAY:
        detail = _("You can start %(most)s exercises in 24 hours. Try again tomorrow.")
        raise Refused("throttle", detail % {"most": f"{MOST_A_DAY:,}"})
