"""A student's practice of a lesson that the instructor has opened. They stay a dealer in it."""

from contextlib import suppress
from datetime import timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from msgspec import Struct

from engine.terms import SessionStatus
from exchange import control, people
from exchange.models import Session, User
from exchange.models.sessions import Practice
from exchange.refusals import Refused, invalid, not_found
from exchange.scenarios.launching import launch
from exchange.scenarios.lessons import rounds_of
from exchange.scenarios.plans import scenario_in
from exchange.slugs import free_slug

MOST_OFFERED = 50
PRACTICES_A_DAY = 20
PRACTICES_AT_ONCE = 40  # running, on the whole site
ACTIONS = {"resume": control.resume, "pause": control.pause, "end": control.end}


class Offer(Struct, frozen=True):
    """`roles` are those that a student may choose from."""

    lesson: Session
    title: str
    summary: str
    roles: list[str]


def is_open(first: Session) -> bool:
    if first.practice == Practice.AFTERWARDS:
        return all(each.status is SessionStatus.ENDED for each in rounds_of(first))
    return first.practice == Practice.OPEN


def offers(student: User) -> list[Offer]:
    """The newest first. Two lessons of one scenario are one offer."""
    found: dict[str, Offer] = {}
    for lesson in _lessons(student)[:MOST_OFFERED]:
        if lesson.scenario not in found and is_open(lesson):
            with suppress(Refused):  # this release can't read its scenario
                found[lesson.scenario] = _offer(lesson)
    return list(found.values())


def start(student: User, slug: str, role: str | None = None) -> Session:
    """A private session, on a new seed. It asks the host, so call it in no transaction."""
    lesson = _lessons(student).filter(slug=slug).first()
    if lesson is None or not is_open(lesson):
        raise not_found(_("That lesson is not open for you to practise."))
    if role and role not in (roles := _offer(lesson).roles):
        raise invalid(_("Choose one of these roles: %(roles)s.") % {"roles": ", ".join(roles)})
    with transaction.atomic():
        _check_may_practise(student)
        own_slug = free_slug(f"practice {student.username}")
        session = launch(lesson.scenario, lesson.instructor, slug=own_slug, practice_of=student)
        Session.objects.filter(id=session.id).update(made_from=lesson)
        people.enrol(session, student, role)
    try:
        control.start(session, student)
    except Refused:
        session.delete()
        raise
    _end_all_but_newest(student)
    return Session.objects.get(id=session.id)


def practices(student: User) -> QuerySet[Session]:
    """A branch of a replay is private too, but has rules of its own."""
    return student.practices.filter(branched_at=None).select_related("progress")


def steer(student: User, slug: str, action: str) -> Session:
    session = practices(student).filter(slug=slug).first()
    if session is None or action not in ACTIONS:
        raise not_found(_("You have no practice of that name."))
    if action == "resume":
        check_room_for(student)
    ACTIONS[action](session, student)
    return session


def check_room_for(student: User) -> None:
    """For one more practice that runs."""
    private = Session.objects.filter(practice_of__isnull=False)  # with students' branches
    running = private.filter(progress__status=SessionStatus.RUNNING)
    if running.exclude(practice_of=student).count() >= PRACTICES_AT_ONCE:
        detail = _("The server runs %(most)d practices at once. Try again in a few minutes.")
        raise Refused("throttle", detail % {"most": PRACTICES_AT_ONCE})


def _check_may_practise(student: User) -> None:
    since = timezone.now() - timedelta(days=1)
    if practices(student).filter(created_at__gt=since).count() >= PRACTICES_A_DAY:
        detail = _("You can start %(most)d practices in 24 hours. Try again later.")
        raise Refused("throttle", detail % {"most": PRACTICES_A_DAY})
    check_room_for(student)


def _end_all_but_newest(student: User) -> None:
    under_way = (SessionStatus.RUNNING, SessionStatus.PAUSED)
    for each in practices(student).filter(progress__status__in=under_way).order_by("-id")[1:]:
        with suppress(Refused):  # it has just ended by itself
            control.end(each, student)


def _lessons(student: User) -> QuerySet[Session]:
    seats = student.accounts.filter(active=True, session__practice_of=None)
    theirs = Q()
    for way in ("session", "session__heat_of", "session__made_from"):
        theirs |= Q(id__in=seats.values(way))
    return Session.objects.filter(theirs).exclude(practice=Practice.CLOSED)


def _offer(lesson: Session) -> Offer:
    scenario = scenario_in(lesson.scenario)
    roles = [each.name for each in scenario.roles if each.share]
    return Offer(lesson, scenario.title, scenario.summary, roles)
