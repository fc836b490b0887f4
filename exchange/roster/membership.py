"""Who is in a session, and what its instructor may do to their users."""

from collections.abc import Sequence

from axes.utils import reset as lift_lockout
from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.db.models import Q, QuerySet
from knox.models import AuthToken
from msgspec import Struct

from engine.terms import SessionStatus
from exchange import people
from exchange.models import Account, Appointment, Session, User
from exchange.operations import roles
from exchange.refusals import Refused, invalid
from exchange.roster.cards import is_student


class Member(Struct, frozen=True):
    dealer: User
    accounts: list[Account]
    resettable: bool

    @property
    def details(self) -> list[str]:
        first, names = self.accounts[0], [each.name for each in self.accounts]
        accounts = "" if names == [self.dealer.username] else f"Accounts: {', '.join(names)}"
        return [each for each in (self.dealer.student_id, first.team, first.role, accounts) if each]

    @property
    def gets_card(self) -> bool:
        return self.active and is_student(self.dealer)

    @property
    def active(self) -> bool:
        return any(account.active for account in self.accounts)


def members(session: Session, instructor: User) -> list[Member]:
    resettable = set(resettable_by(instructor).values_list("id", flat=True))
    found: dict[int, Member] = {}
    for account in session.accounts.select_related("dealer"):
        new = Member(account.dealer, [], account.dealer_id in resettable)
        found.setdefault(account.dealer_id, new).accounts.append(account)
    return sorted(found.values(), key=lambda member: member.dealer.username.casefold())


def resettable_by(instructor: User) -> QuerySet[User]:
    """Whoever sets a password can sign in with it, so it must open nothing that they can't."""
    users = people.known_to(instructor).exclude(id=instructor.id)
    if instructor.is_superuser:
        return users
    elsewhere = Account.objects.exclude(session__instructor=instructor).values("dealer")
    appointed = Appointment.objects.filter(active=True).values("user")
    return users.filter(is_staff=False, is_superuser=False).exclude(
        Q(id__in=elsewhere) | Q(id__in=appointed.exclude(session__instructor=instructor))
    )


def enrol(session: Session, known: Sequence[User], new_names: Sequence[str]) -> dict[str, str]:
    """All of them or none. Returns the new users' passwords."""
    passwords = {name: people.new_password() for name in new_names}
    # Hashing is slow, so it is done before the host's write lock is taken.
    new = [User(username=name, password=make_password(each)) for name, each in passwords.items()]
    with transaction.atomic():
        taken = people.taken_names()
        for user in new:
            if user.username.casefold() in taken:
                raise invalid(f"Somebody has just taken the name {user}, so nobody was enrolled.")
        for user in [*known, *User.objects.bulk_create(new)]:
            if not people.enrol(session, user).active:
                set_active(session, user, True)
    return passwords


@transaction.atomic
def set_active(session: Session, dealer: User, active: bool) -> None:
    for account in session.accounts.filter(dealer=dealer):
        account.active = active
        account.save(update_fields=["active"])  # its signal closes the dealer's open sockets


@transaction.atomic
def remove(session: Session, dealer: User) -> None:
    if Session.objects.get(id=session.id).status is not SessionStatus.DRAFT:
        raise invalid("The session has started, so its accounts stay. Take the dealer out instead.")
    session.accounts.filter(dealer=dealer).delete()


def end_roles(session: Session, dealer: User, instructor: User) -> None:
    for role in roles.held(session).filter(user=dealer):
        roles.end(role, instructor, "They left the session.")


def own_students(session: Session, instructor: User) -> list[User]:
    """Those in it whose cards sign them in, and so who can be reset for a new card."""
    here = session.accounts.filter(active=True).values("dealer")
    return list(filter(is_student, resettable_by(instructor).filter(id__in=here)))


def check_resettable(instructor: User, dealer: User) -> None:
    if not resettable_by(instructor).contains(dealer):
        raise Refused(
            "forbidden",
            f"You can reset the password only of a dealer who is in your sessions alone. Whoever "
            f"runs the server can reset this one, with: lantai password {dealer}",
        )


def reset_password(instructor: User, dealer: User) -> str:
    check_resettable(instructor, dealer)
    password = people.reset_password(dealer)
    lift_lockout(username=dealer.username)
    return password


@transaction.atomic
def clear_passwords(students: Sequence[User]) -> None:
    """Each chooses a new one with their next card. Their old cards, links and tokens end."""
    for student in students:
        student.set_unusable_password()
        student.save(update_fields=["password"])  # its signal closes their open sockets
        lift_lockout(username=student.username)
    AuthToken.objects.filter(user__in=students).delete()
