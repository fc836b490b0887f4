"""A grid's rows as students, and the rows that learning systems add which are not."""

import re
from collections.abc import Collection

from admin_ops.dealers.class_list import Grid, GridRow
from admin_ops.dealers.columns import Roles
from admin_ops.tables.cells import is_blank
from exchange.roster.planning import Entry
from exchange.roster.students import key, name_key
from exchange.wire.roster_shapes import Student

_NOT_PEOPLE = re.compile(
    r"points( possible)?|date|(class )?average|overall average|manual posting|muted|"
    r"((grand |sub)?totals?|jumlah( pelajar| besar)?)\W*\d*( students| orang)?|#.*",
    re.IGNORECASE,
)
_TEST_STUDENTS = {"student test", "pelajar ujian"}
_STAFF = re.compile(
    r"teacher|instructor|lecturer|manager|tutor|assistant|\bta\b|observer|designer|pensyarah|guru",
    re.IGNORECASE,
)
_NO_ROLE = {"student", "studentenrollment", "pelajar", "participant", "noroles"}
_NO_TEAM = {"nogroup", "nogroups", "tiadakumpulan"}
_HAN = re.compile(r"[\u3400-\u9fff]+")
_SUFFIX = re.compile(r"(jr|sr|ii|iii|iv)\.?", re.IGNORECASE)


def entries_of(grid: Grid, roles: Roles, played: Collection[str] = ()) -> list[Entry]:
    """`played` are the scenario's roles, in lower case. A "fund manager" there is no staff."""
    students = [_student(row, roles, played) for row in grid.rows]
    identified = [bool(each.student_id or each.email or each.user) for each in students]
    usual = 2 * sum(identified) >= len(identified)
    entries = []
    for row, student, known in zip(grid.rows, students, identified, strict=True):
        fault = row.fault or _why_not(row, student, roles, usual and not known)
        if not fault and student.role.casefold() not in played and _STAFF.search(student.role):
            fault = f"Their role in the course is {student.role[:60]}."
        entries.append(Entry(row.place, student, fault))
    return entries


def notes_on(grid: Grid, roles: Roles, entries: list[Entry]) -> list[str]:
    notes = list(grid.notes)
    ids = [each.student.student_id for each in entries if each.student.student_id.isdigit()]
    if roles.get("student_id") in grid.numeric and len(set(map(len, ids))) > 1:
        notes.append(
            "The student ids are numbers of different lengths, so the workbook may have dropped "
            "leading zeros. If so, save it as CSV, or format the column as text."
        )
    if any(", " in each.student.team for each in entries):
        notes.append("Some students are in several groups. Each such set of groups is one team.")
    return notes


def _student(row: GridRow, roles: Roles, played: Collection[str]) -> Student:
    cells = {name: row.cells[at] for name, at in roles.items()}
    # "Na" and "Nan" are names, though they are blanks in any other column.
    cells = {
        name: text
        for name, text in cells.items()
        if key(text) and (name in ("first", "last") or not is_blank(text))
    }
    team, role = cells.get("team", ""), cells.get("role", "")
    return Student(
        name=_upright(cells.get("name", "")) or _joined(cells.get("first"), cells.get("last")),
        student_id=cells.get("student_id", ""),
        email=cells.get("email", ""),
        user=cells.get("user", ""),
        team="" if key(team) in _NO_TEAM else re.sub(r"^(\d+)\.0$", r"\1", team),
        role="" if key(role) in _NO_ROLE and role.casefold() not in played else role,
    )


def _upright(name: str) -> str:
    """Canvas moves a name's last word to the front, as in "Ali, Ahmad bin". This moves it back."""
    parts = [each.strip() for each in name.split(",")]
    if len(parts) != 2 or _SUFFIX.fullmatch(parts[1]):
        return name
    return _joined(parts[1], parts[0])


def _joined(first: str | None, last: str | None) -> str:
    """Moodle demands both, so somebody with no surname may have their whole name twice."""
    if not (first and last) or (first == last and " " in first):
        return first or last or ""
    return last + first if _HAN.fullmatch(first + last) else f"{first} {last}"


def _why_not(row: GridRow, student: Student, roles: Roles, bare: bool) -> str | None:
    """`bare`: it has only a name, where most rows have more."""
    filled = [each for each in row.cells if each]
    label = student.name or next(iter(filled), "")
    # Classroom's dates and points, in any language, have only a label in the surname's column.
    half_named = {"first", "last"} <= roles.keys() and not row.cells[roles["first"]]
    if (bare and half_named) or (not student.email and _NOT_PEOPLE.fullmatch(label)):
        return "This row is not a student."
    if name_key(student.name) in _TEST_STUDENTS and not student.student_id:
        return "This is Canvas’s test student."
    if len(filled) == 1 < len(row.cells) and (
        bare and re.search(r"[\d:]", label) if student.name else " " in label
    ):
        return "This row is a note, and not a student."
    return None
