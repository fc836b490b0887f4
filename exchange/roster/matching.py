"""Which of an instructor's own students a row of a class list is. Nobody else's is looked at."""

from collections import defaultdict

from django.db.models import Q

from exchange.models import Account, Session, User
from exchange.roster.students import id_key, name_key, same_name, unrelated
from exchange.wire.roster_shapes import Student

Match = tuple[User, str]  # and what they were known by


class Students:
    def __init__(self, session: Session) -> None:
        self._instructor = instructor = session.instructor
        self._here = set(session.accounts.values_list("dealer", flat=True))
        own = Account.objects.filter(session__instructor=instructor).values("dealer")
        # One who was removed, or whose session was deleted, is still their importer's.
        unplaced = Q(imported_by=instructor) & ~Q(id__in=Account.objects.values("dealer"))
        plain = User.objects.filter(is_staff=False, is_superuser=False).order_by("id")
        self._index: defaultdict[tuple[str, str], list[User]] = defaultdict(list)
        for user in plain.filter(Q(id__in=own) | unplaced):
            keys = {("id", id_key(user.student_id)), ("email", user.email.casefold())}
            keys |= {("user", each.casefold()) for each in (user.username, user.roster_login)}
            for each in keys | {("name", name_key(user.get_full_name()))}:
                self._index[each].append(user)

    def identified(self, student: Student) -> Match | None:
        """By student id, e-mail, then user name. Raises `ValueError` if the row can't be theirs."""
        teacher = self._instructor
        if _same(student.email, teacher.email) or _same(student.user, teacher.username):
            raise ValueError("This is the session’s instructor.")
        for user in self._find("id", id_key(student.student_id))[:1]:
            known = user.get_full_name()
            if unrelated(student.name, known) and not _same(student.email, user.email):
                raise ValueError(f"Your student {known} ({user}) has this student id.")
            return user, "student id"
        for user in self._find("email", student.email)[:1]:
            if _contradicts(student, user) and not same_name(student.name, user.get_full_name()):
                raise ValueError(f"Your student {user} has this e-mail, and another student id.")
            return user, "e-mail"
        # A student who joined by the code may have taken their id or e-mail as a user name.
        for name in (student.user, student.student_id, student.email):
            for user in self._find("user", name.casefold()):
                known = user.get_full_name()
                agrees = not (_contradicts(student, user) or unrelated(student.name, known))
                if agrees or same_name(student.name, known):
                    return user, "user name"
        return None

    def named(self, student: Student, claimed: set[int]) -> Match | None:
        """Namesakes are common, so beyond this session a name counts only if it is all there is."""
        found = self._find("name", name_key(student.name))
        if student.student_id or student.email or student.user:
            found = [
                user
                for user in found
                if user.id in self._here - claimed
                and not (_contradicts(student, user) or _differ(student.user, user.roster_login))
            ]
        found = [user for user in found if user.id in self._here] or found
        if len(found) > 1:
            raise ValueError("Several of your students have this name. Add a student id or e-mail.")
        return (found[0], "name") if found else None

    def _find(self, kind: str, key: str) -> list[User]:
        found = self._index.get((kind, key), []) if key else []
        return sorted(found, key=lambda user: user.id not in self._here)


def _contradicts(student: Student, user: User) -> bool:
    ids = id_key(student.student_id), id_key(user.student_id)
    return _differ(*ids) or _differ(student.email, user.email)


def _same(one: str, other: str) -> bool:
    return bool(one) and one.casefold() == other.casefold()


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and not _same(one, other)
