"""Who is in a session, and what they may send to it."""

from django.db.models import Q, QuerySet
from msgspec import Struct

from exchange.models import Session, User
from exchange.permissions import Permission
from exchange.refusals import Refused, not_found
from exchange.wire import views

_ONLY = {
    Permission.DESK: "Only the operator or a risk officer can do this.",
    Permission.RISK_OFFICER: "Only a risk officer or the session's instructor can do this.",
    Permission.OPERATOR: "Only the operator or the session's instructor can do this.",
    Permission.INSTRUCTOR: "Only the session's instructor can control it.",
}


class Access(Struct, frozen=True):
    """One user in one session. The first account is the default.

    The instructor `operates` too, and is as good as every broker's risk officer: see `guards`.
    """

    session_id: int
    slug: str
    name: str
    depth: int
    user: str
    accounts: tuple[str, ...]
    instructs: bool
    operates: bool = False
    risk_for: tuple[str, ...] = ()
    connection: str | None = None  # a socket's, while it has cancel on disconnect
    read_only: bool = False  # a socket's, if its token is

    @property
    def interests(self) -> tuple[str, ...]:
        """The accounts in whose affairs they may not act as the operator."""
        return () if self.instructs else self.accounts

    def has(self, permission: Permission) -> bool:
        match permission:
            case Permission.DEALER:
                return bool(self.accounts)
            case Permission.DESK:
                return self.operates or bool(self.risk_for)
            case Permission.RISK_OFFICER:
                return self.instructs or bool(self.risk_for)
            case Permission.OPERATOR:
                return self.operates
            case Permission.INSTRUCTOR:
                return self.instructs
        return permission in (Permission.ANYONE, Permission.SIGNED_IN, Permission.MEMBER)

    def require(self, permission: Permission) -> None:
        if permission is Permission.DEALER:
            self.account()
        elif not self.has(permission):
            raise Refused("forbidden", _ONLY[permission])

    def guards(self, broker: str) -> bool:
        """Whether they may see that broker's accounts, set their limits and stop them."""
        return self.instructs or broker in self.risk_for

    def view(self, clock: views.Clock) -> views.Session:
        roles = (self.operates, list(self.risk_for))
        return views.Session(self.slug, self.name, self.depth, list(self.accounts), clock, *roles)

    def account(self, name: str | None = None) -> str:
        if not self.accounts:
            detail = "You have no account in this session, so you can watch but not trade."
            raise Refused("account", detail)
        if name is None or name in self.accounts:
            return name or self.accounts[0]
        for account in self.accounts:
            if account.casefold() == name.casefold():
                return account
        yours = ", ".join(self.accounts)
        raise Refused("account", f"{name} is not an account of yours. You have: {yours}.")


def taught_by(user: User) -> QuerySet[Session]:
    if not user.is_instructor:
        return Session.objects.none()
    return Session.objects.all() if user.is_superuser else Session.objects.filter(instructor=user)


def open_to(user: User) -> QuerySet[Session]:
    enrolled = user.accounts.filter(active=True).values("session")
    appointed = user.appointments.filter(active=True).values("session")
    taught = taught_by(user).values("id")
    return Session.objects.filter(Q(id__in=enrolled) | Q(id__in=appointed) | Q(id__in=taught))


def listed_for(user: User) -> QuerySet[Session]:
    """Without students' practices, which would bury an instructor's lessons."""
    return open_to(user).filter(Q(practice_of=None) | Q(practice_of=user))


def access_to(user: User, slug: str) -> Access:
    """A session that the user isn't in is refused in the same words as one that doesn't exist."""
    session = Session.objects.filter(slug=slug).first()
    if session is not None:
        accounts = user.accounts.filter(session=session, active=True)
        names = tuple(accounts.values_list("name", flat=True))
        instructs = user.is_instructor and (user.is_superuser or session.instructor_id == user.id)
        roles = user.appointments.filter(session=session, active=True)
        brokers = [] if instructs else list(roles.values_list("broker", flat=True))
        if names or instructs or brokers:
            return Access(
                *(session.id, slug, session.name, session.depth, user.username, names, instructs),
                operates=instructs or "" in brokers,
                risk_for=tuple(filter(None, brokers)),
            )
    raise not_found("There is no such session, or you are not in it.")
