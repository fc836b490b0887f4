"""Who is in a session, and what they may send to it."""

from django.db.models import Q, QuerySet
from msgspec import Struct

from exchange.models import Session, User
from exchange.refusals import Refused, not_found
from exchange.wire import views


class Access(Struct, frozen=True):
    """One user in one session. The first account is the default."""

    session_id: int
    slug: str
    name: str
    depth: int
    user: str
    accounts: tuple[str, ...]
    instructs: bool

    def view(self, clock: views.Clock) -> views.Session:
        return views.Session(self.slug, self.name, self.depth, list(self.accounts), clock)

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
    return Session.objects.filter(Q(id__in=enrolled) | Q(id__in=taught_by(user).values("id")))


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
        if names or instructs:
            return Access(
                session.id, slug, session.name, session.depth, user.username, names, instructs
            )
    raise not_found("There is no such session, or you are not in it.")
