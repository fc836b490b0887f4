"""Giving and taking the roles of operator and risk officer."""

from django.db import transaction
from django.db.models import QuerySet

from engine.account_terms import DEFAULT_BROKER
from exchange import accounts, people
from exchange.models import Appointment, Session, User
from exchange.refusals import invalid, not_found

MOST_ROLES = 200


def held(session: Session) -> QuerySet[Appointment]:
    return session.appointments.filter(active=True).select_related("user")


def candidates(session: Session, instructor: User) -> QuerySet[User]:
    """Anybody in the instructor's sessions. They need no account in this one."""
    return people.known_to(instructor).exclude(id=session.instructor_id).exclude(is_superuser=True)


def brokers(session: Session) -> list[str]:
    return sorted({DEFAULT_BROKER, *session.accounts.values_list("broker", flat=True)})


def give(session: Session, by: User, username: str, broker: str, reason: str = "") -> Appointment:
    """With no broker, the role is the operator's. Giving one that is held changes nothing."""
    user = candidates(session, by).filter(username=username).first()
    if user is None:
        raise invalid(f"{username} is no student of yours.")
    if broker and broker not in (known := brokers(session)):
        raise invalid(f"No account is with broker {broker}. The brokers are: {', '.join(known)}.")
    if session.keeps_class_list:
        raise invalid("This session only keeps the class list. Give the role in a team's market.")
    with transaction.atomic():
        if found := held(session).filter(user=user, broker=broker).first():
            return found
        if held(session).count() >= MOST_ROLES:
            raise invalid(f"A session has at most {MOST_ROLES} roles.")
        change = {"active": True, "changed_by": by.username, "reason": reason}
        role, _ = session.appointments.update_or_create(defaults=change, user=user, broker=broker)
    accounts.pass_on(session)
    return role


def take(session: Session, by: User, number: int, reason: str = "") -> Appointment:
    role = held(session).filter(id=number).first()
    if role is None:
        raise not_found("Nobody holds that role.")
    end(role, by, reason)
    accounts.pass_on(session)
    return role


def end(role: Appointment, by: User, reason: str) -> None:
    role.active, role.changed_by, role.reason = False, by.username, reason
    role.save()  # its signal closes their open sockets, and tells the host
