"""A class list's preview. The file travels in its forms, so nothing is stored until the import."""

import hashlib
from collections import Counter
from collections.abc import Mapping

from django.core import signing
from msgspec import Struct, convert, to_builtins

from admin_ops.dealers.class_list import Grid
from admin_ops.dealers.columns import COLUMNS, NAMING, Roles
from admin_ops.dealers.entries import entries_of, notes_on
from exchange.models import Session
from exchange.refusals import invalid
from exchange.roster.planning import Line, plan_import
from exchange.scenarios.plans import plan_of
from exchange.wire.roster_shapes import MOST_STUDENTS, RosterOutcome

MOST_SEALED = 900_000  # so that it can be sent back in a request
OUTCOMES = {
    RosterOutcome.NEW: ("New", "open"),
    RosterOutcome.EXISTING: ("Existing user", "draft"),
    RosterOutcome.HERE: ("Already here", ""),
    RosterOutcome.SKIPPED: ("Skipped", "paused"),
}


class Preview(Struct, frozen=True):
    grid: Grid
    roles: Roles
    lines: list[Line]
    notes: list[str]
    fault: str | None = None

    @property
    def taken(self) -> int:
        return sum(not line.skipped for line in self.lines)

    @property
    def rows(self) -> list[tuple[Line, str, str]]:
        return [(line, *OUTCOMES[line.outcome]) for line in self.lines]

    @property
    def choices(self) -> list[tuple[str, str, int | None]]:
        return [(key, each.titles[0], self.roles.get(key)) for key, each in COLUMNS.items()]

    @property
    def columns(self) -> list[str]:
        """Each by its title, or by its place and first cell."""
        first = self.grid.rows[0].cells
        return [e or f"Column {at + 1}: {first[at]}" for at, e in enumerate(self.grid.titles)]

    @property
    def digest(self) -> str:
        """It differs if the import would now do anything but what was shown."""
        shown = [(e.outcome.value, str(e.user), e.detail, e.student) for e in self.lines]
        return hashlib.sha256(repr(shown).encode()).hexdigest()

    @property
    def summary(self) -> str:
        return summary_of(self.lines)


def summary_of(lines: list[Line]) -> str:
    counts = Counter(line.outcome for line in lines)
    return ", ".join(f"{counts[e]:,} {OUTCOMES[e][0].lower()}" for e in OUTCOMES if counts[e])


def preview(session: Session, grid: Grid, roles: Roles) -> Preview:
    if not roles.keys() & set(NAMING):
        fault = "Choose a column for the name, student id, e-mail or user name."
        return Preview(grid, roles, [], [], fault)
    plan = plan_of(session)
    entries = entries_of(grid, roles, {e.name.casefold() for e in plan.roles} if plan else ())
    shown = Preview(grid, roles, plan_import(session, entries), notes_on(grid, roles, entries))
    if shown.taken > MOST_STUDENTS:
        raise invalid(f"The file has {shown.taken:,} students, and the most is {MOST_STUDENTS:,}.")
    return shown


def chosen_roles(grid: Grid, posted: Mapping[str, object]) -> Roles:
    places = {str(at): at for at in range(len(grid.titles))}
    return {key: places[at] for key in COLUMNS if (at := str(posted.get(key))) in places}


def seal(session: Session, grid: Grid) -> str:
    sealed = signing.dumps(to_builtins(grid), salt=_salt(session), compress=True)
    if len(sealed) > MOST_SEALED:
        raise invalid("The file holds too much text. Delete the columns that are not needed.")
    return sealed


def unseal(session: Session, sealed: str) -> Grid:
    try:
        return convert(signing.loads(sealed, salt=_salt(session)), Grid)
    except signing.BadSignature:
        raise invalid("That is not a preview of this session’s. Choose the file again.") from None


def _salt(session: Session) -> str:
    return f"class list of {session.id}"
