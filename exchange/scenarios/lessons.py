"""A lesson as its instructor sees it: a first session, with its heats or its teams' markets."""

from collections import Counter

from django.db import transaction
from django.db.models import Q, QuerySet
from msgspec import Struct

from engine.terms import SessionStatus
from exchange import control
from exchange.access import taught_by
from exchange.models import Account, Session, User
from exchange.models.sessions import Practice
from exchange.refusals import Refused, invalid, not_found
from exchange.scenarios import launching

# What each does for all the teams' markets, and the status of those that it applies to.
TOGETHER = {
    "start": (control.start, [SessionStatus.DRAFT]),
    "pause": (control.pause, [SessionStatus.RUNNING]),
    "resume": (control.resume, [SessionStatus.PAUSED]),
}


class Lesson(Struct, frozen=True):
    """`heats` counts the first. `class_of` is the session whose dealers and teams it takes."""

    name: str = ""
    seed: int | None = None
    class_of: Session | None = None
    heats: int = 1
    same_seed: bool = False
    rotate_roles: bool = False
    by_team: bool = False
    practice: Practice = Practice.CLOSED


@transaction.atomic
def set_up(text: str, instructor: User, lesson: Lesson) -> Session:
    """Its first session. Raises `Refused`, and then makes nothing."""
    if lesson.by_team and lesson.class_of is None:
        raise invalid("A market for each team needs a class that is in teams.")
    first = launching.launch(text, instructor, name=lesson.name, seed=lesson.seed)
    open_practice(first, lesson.practice)
    if lesson.class_of:
        launching.seat_like(first, [(seat, "") for seat in launching.seats_in(lesson.class_of)])
    if lesson.heats > 1:
        add_heats(first, lesson.heats - 1, lesson.same_seed, lesson.rotate_roles)
    if lesson.by_team:
        split_by_team(first)
    return first


def first_of(session: Session, instructor: User) -> Session:
    first = session.heat_of or session.made_from or session
    if not taught_by(instructor).contains(first):
        raise not_found("This lesson's first session has been handed to another instructor.")
    return first


def rounds_of(first: Session) -> list[Session]:
    """Where the class trades. A first session that was split by team only keeps the class list."""
    later = Q(heat_of=first) | Q(made_from=first, practice_of=None)
    found = Session.objects.filter(Q(id=first.id) | later).select_related("progress")
    rounds = list(found.order_by("id"))
    split = any(each.made_from_id == first.id for each in rounds)
    return rounds[1:] if split and rounds[0].status is SessionStatus.DRAFT else rounds


def class_lists() -> QuerySet[Session]:
    """The first sessions that were split by team, in which nobody trades."""
    split = Session.objects.filter(practice_of=None).values("made_from")
    return Session.objects.filter(id__in=split, progress=None)


def team_markets(first: Session) -> list[Session]:
    return [each for each in rounds_of(first) if each.made_from_id == first.id]


def market_instead_of(session_id: int, student: User) -> Session | None:
    """Their team's, if the session only keeps the class list."""
    markets = Session.objects.filter(made_from__in=class_lists().filter(id=session_id))
    return markets.filter(practice_of=None, accounts__dealer=student, accounts__active=True).first()


def waiting_in(student: User) -> QuerySet[Session]:
    """The class lists on which they have no team's market, while one is still to end."""
    markets = Session.objects.filter(practice_of=None).exclude(made_from=None)
    unfinished = markets.exclude(progress__status=SessionStatus.ENDED).values("made_from")
    listed = class_lists().filter(id__in=student.accounts.filter(active=True).values("session"))
    seated = markets.filter(accounts__dealer=student).values("made_from")
    return listed.filter(id__in=unfinished).exclude(id__in=seated).exclude(instructor=student)


def has_ended(session: Session) -> bool:
    """A class list ends with the last of its teams' markets."""
    markets = team_markets(session) if session.keeps_class_list else [session]
    return all(each.status is SessionStatus.ENDED for each in markets)


def to_join(first: Session, wanted: Session) -> Session | None:
    """The session whose code to give out: the first, and once that has ended a later heat."""
    heats = [e for e in (wanted, *rounds_of(first)) if e.heat_of_id and not has_ended(e)]
    own = (each for each in heats if each.instructor_id == first.instructor_id)
    found = next(own, None) if has_ended(first) else first
    return found if found and found.joinable else None


def add_heats(first: Session, count: int, same_seed: bool, rotate_roles: bool) -> list[Session]:
    if team_markets(first):
        raise invalid("This lesson has a market for each team, so it can have no heats.")
    return launching.add_heats(first, count, same_seed=same_seed, rotate_roles=rotate_roles)


@transaction.atomic
def split_by_team(first: Session) -> list[Session]:
    if len(rounds_of(first)) > 1 or team_markets(first):
        raise invalid("This lesson has heats or teams' markets already.")
    markets = launching.for_teams(first)
    Session.objects.filter(id__in=[each.id for each in markets]).update(made_from=first)
    return markets


def left_behind(first: Session) -> list[tuple[Session, Account]]:
    """Each seat of the first session that a heat, or its team's market, is still without."""
    seats, missing = launching.seats_in(first), []
    for later in rounds_of(first):
        is_own = later.id != first.id and later.instructor_id == first.instructor_id
        if is_own and later.status is not SessionStatus.ENDED:
            there = dict(later.accounts.values_list("dealer", "team"))
            teams = Counter(filter(None, there.values()))
            team = max(teams, key=teams.__getitem__, default=None)  # one may have been relabelled
            for seat in seats:
                if seat.dealer_id not in there and (later.heat_of_id or seat.team == team):
                    missing.append((later, seat))
    return missing


@transaction.atomic
def bring_in(first: Session, rotate_roles: bool = False) -> int:
    """Enrols those who were `left_behind`, and says how many people that is."""
    seats, missing = launching.seats_in(first), left_behind(first)
    places = {seat.id: place for place, seat in enumerate(seats)}
    for number, later in enumerate(rounds_of(first)):
        if not (coming := [seat for where, seat in missing if where == later]):
            continue
        turned = (seats[(places[e.id] + number * rotate_roles) % len(seats)] for e in coming)
        roles = (each.role if later.heat_of_id else "" for each in turned)
        if not later.heat_of_id:
            _leave_old_teams(first, coming)
        launching.seat_like(later, list(zip(coming, roles, strict=True)))
    return len({seat.id for _, seat in missing})


def steer_teams(first: Session, user: User, action: str) -> tuple[int, list[str]]:
    """How many markets did it, and why any other would not. Call it in no transaction."""
    send, statuses = TOGETHER[action]
    markets, refusals = [each for each in team_markets(first) if each.status in statuses], []
    for market in markets:
        try:
            if not taught_by(user).contains(market):
                raise not_found("It has been handed to another instructor.")
            send(market, user)
        except Refused as refusal:
            refusals.append(f"{market.name}: {refusal.detail}")
    return len(markets) - len(refusals), refusals


def open_practice(first: Session, practice: Practice) -> None:
    if not first.scenario or first.practice_of_id:
        raise invalid("Only a lesson that has a scenario can be practised.")
    first.practice = practice
    Session.objects.filter(id=first.id).update(practice=practice)


def _leave_old_teams(first: Session, seats: list[Account]) -> None:
    """The markets share a seed, so a place in one that is ahead would show another's future."""
    markets = first.offshoots.filter(practice_of=None, instructor=first.instructor_id)
    unfinished = markets.exclude(progress__status=SessionStatus.ENDED)
    dealers = [seat.dealer_id for seat in seats]
    for account in Account.objects.filter(session__in=unfinished, dealer__in=dealers):
        account.active = False
        account.save(update_fields=["active"])  # its signal closes the dealer's open sockets
