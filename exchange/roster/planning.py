"""What importing a class list would do to each of its rows. Nothing is stored here."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from msgspec import Struct
from msgspec.structs import replace

from engine.terms import SessionStatus
from exchange import people
from exchange.models import Account, Session, User
from exchange.refusals import Refused
from exchange.room.seating import seats_of
from exchange.roster.matching import Match, Students
from exchange.roster.students import id_key, name_key, tidy, wanted_name
from exchange.roster.teams import TeamNames
from exchange.scenarios.plans import plan_of
from exchange.wire.roster_shapes import RosterOutcome, Student

_DETAILS = {
    "first_name": "name",
    "student_id": "student id",
    "email": "e-mail",
    "roster_login": "login",
}
DETAILS = tuple(_DETAILS)


class Entry(Struct, frozen=True):
    """`place` is where a person finds it, such as "Row 7". With a `fault`, it is skipped."""

    place: str
    student: Student
    fault: str | None = None


class Line(Struct):
    """Unless it is skipped, `user` is as they would be stored, and a new one has no id."""

    place: str
    student: Student
    remarks: list[str]
    outcome: RosterOutcome = RosterOutcome.NEW
    user: User | None = None

    @property
    def detail(self) -> str:
        return " ".join(self.remarks)

    @property
    def skipped(self) -> bool:
        return self.outcome is RosterOutcome.SKIPPED


def plan_import(session: Session, entries: Sequence[Entry]) -> list[Line]:
    return _Planner(session).plan(entries)


@contextmanager
def _or_skip(line: Line) -> Iterator[None]:
    try:
        yield
    except (ValueError, Refused) as error:
        why = error.detail if isinstance(error, Refused) else str(error)
        line.outcome, line.user, line.remarks = RosterOutcome.SKIPPED, None, [why]


class _Planner:
    def __init__(self, session: Session) -> None:
        self._status = Session.objects.get(id=session.id).status
        self._plan, self._students = plan_of(session), Students(session)
        self._seats = {seat.dealer.id: seat for seat in seats_of(session)}
        self._teams = TeamNames(seat.first.team for seat in self._seats.values())
        elsewhere = Account.objects.exclude(session__instructor=session.instructor)
        self._shared = set(elsewhere.values_list("dealer", flat=True))
        self._taken = people.taken_names()
        self._rows: dict[tuple[str, str], str] = {}
        self._claimed: dict[int, str] = {}

    def plan(self, entries: Sequence[Entry]) -> list[Line]:
        """Ids are matched first, so that a name never takes a student whom a later row's id has."""
        lines = [Line(each.place, each.student, []) for each in entries]
        for line, entry in zip(lines, entries, strict=True):
            with _or_skip(line):
                self._read(line, entry)
                if match := self._students.identified(line.student):
                    self._claim(line, match)
        for line in lines:
            if line.outcome is RosterOutcome.NEW:
                with _or_skip(line):
                    if match := self._students.named(line.student, set(self._claimed)):
                        self._claim(line, match)
                    else:
                        self._add(line)
        return lines

    def _read(self, line: Line, entry: Entry) -> None:
        if entry.fault:
            raise ValueError(entry.fault)
        student, line.remarks = tidy(entry.student)
        role = student.role and self._plan and people.role_named(self._plan, student.role).name
        line.student = replace(student, team=self._teams.spelt(student.team), role=role or "")
        keys = [
            ("student id", id_key(student.student_id)),
            ("e-mail", student.email),
            ("user name", student.user.casefold()),
        ]
        keys = [each for each in keys if each[1]] or [("name", name_key(student.name))]
        for each in keys:
            if each in self._rows:
                raise ValueError(f"{self._rows[each]} has the same {each[0]}.")
        self._rows |= dict.fromkeys(keys, line.place)

    def _claim(self, line: Line, match: Match) -> None:
        user, known_by = match
        if (first := self._claimed.setdefault(user.id, line.place)) != line.place:
            raise ValueError(f"{first} is the same student, {user}.")
        if not user.is_active:
            raise ValueError(f"The user {user} is disabled.")
        seat = self._seats.get(user.id)
        if seat is None:
            self._check_open()
        line.user, line.outcome = user, RosterOutcome.HERE if seat else RosterOutcome.EXISTING
        line.remarks.append(f"Known by {known_by}.")
        changed = self._update(user, line.student)
        if seat:
            changed += self._moves(line, seat.first)
        if changed:
            line.remarks.append(f"Sets their {', '.join(changed)}.")
        if seat and not seat.active:
            line.remarks.append("They were taken out, and stay out.")

    def _update(self, user: User, student: Student) -> list[str]:
        """A student who is also in another instructor's class only has gaps filled."""
        changed = []
        for field, value in _details(student).items():
            before = user.get_full_name() if field == "first_name" else getattr(user, field)
            lost_zeros = field == "student_id" and before.lstrip("0") == value.lstrip("0")
            if not value or value == before or (lost_zeros and len(value) < len(before)):
                continue
            if not (before and user.id in self._shared):
                setattr(user, field, value)
                user.last_name = "" if field == "first_name" else user.last_name
                changed.append(_DETAILS[field])
        return changed

    def _moves(self, line: Line, seat: Account) -> list[str]:
        if line.student.role not in ("", seat.role) and self._status is not SessionStatus.DRAFT:
            line.remarks.append(f"The session has started, so their role stays {seat.role}.")
            line.student = replace(line.student, role="")
        return [
            each
            for each in ("team", "role")
            if getattr(line.student, each) not in ("", getattr(seat, each))
        ]

    def _add(self, line: Line) -> None:
        self._check_open()
        wanted = wanted_name(line.student)
        name = people.free_name(self._taken, wanted)
        if len(name) > people.MAX_USER_NAME:
            name = people.free_name(self._taken, wanted[: people.MAX_USER_NAME - 5])
        if name != wanted:
            line.remarks.append(f"The user name {wanted} is somebody else’s.")
        self._taken.add(name.casefold())
        line.user = User(username=name, **_details(line.student))

    def _check_open(self) -> None:
        if self._status is SessionStatus.ENDED:
            raise ValueError("The session has ended, so nobody can join it.")


def _details(student: Student) -> dict[str, str]:
    """A whole name is kept as the first name, since many have no surname to split off."""
    values = (student.name, student.student_id, student.email, student.user)
    return dict(zip(DETAILS, values, strict=True))
