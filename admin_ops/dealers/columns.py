"""What each column of a class list holds, by its title or else by what is in it."""

import re
from collections.abc import Sequence

from admin_ops.tables.table import Column, plain_title

Roles = dict[str, int]  # each column's place, by its key


def _column(key: str, titles: str) -> Column:
    return Column(key, tuple(titles.split(", ")))


COLUMNS = {
    each.key: each
    for each in (
        _column(
            "name",
            "Full name, Name, Student, Nama, Nama penuh, Nama pelajar, Student name, Student's "
            "name, Name of student, User full name, First name / Last name, First name / Surname, "
            "Sortable name, Nama murid, Nama peserta, Pelajar, Participant, Names, 姓名",
        ),
        _column(
            "first",
            "First name, Given name, Nama pertama, Student first name, Given names, Forename",
        ),
        _column(
            "last",
            "Last name, Surname, Family name, Nama keluarga, Nama akhir, Student last name",
        ),
        _column(
            "student_id",
            "Student id, ID number, SIS User ID, No. matrik, Matric no., Student number, Student "
            "no., Student ID number, Student ID no., Matric, Matric number, Matric ID, Matric card "
            "no., Matriculation number, Matriculation no., No. matric, Matrik, Nombor matrik, No. "
            "kad matrik, No. matriks, No. pelajar, Nombor pelajar, ID pelajar, No. ID, Nombor ID, "
            "No. pendaftaran, Registration number, Reg. no., ID no., SIS ID, Org Defined ID, 学号, "
            "User ID, ID",
        ),
        _column(
            "email",
            "E-mail, Email address, Emel, Alamat e-mel, Student email, Emel pelajar, Mail, 邮箱",
        ),
        _column(
            "user", "User name, SIS Login ID, Login ID, Nama pengguna, Login, ID pengguna, 用户名"
        ),
        _column(
            "team",
            "Team, Group, Groups, Kumpulan, Group name, Team name, Pasukan, Nama kumpulan, No. "
            "kumpulan, Group no., Group number, 小组",
        ),
        _column("role", "Role, Roles, Peranan"),
    )
}
NAMING = ("name", "first", "last", "student_id", "email", "user")

_TITLES = {key: list(map(plain_title, each.titles)) for key, each in COLUMNS.items()}
_EMAIL = re.compile(r"\S+@\S+\.\S+")
_ID = re.compile(r"(?=(\D*\d){4})[A-Za-z\d/-]{5,20}")
_NAME = re.compile(r"[^\W\d]\D*\s\D+|[\u3400-\u9fff]{2,4}")


def by_title(row: Sequence[str]) -> Roles:
    titles, roles = [_title(each) for each in row], {}
    if {"student", "id"} <= set(titles) and {"sisloginid", "section"} & set(titles):
        titles[titles.index("id")] = ""  # Canvas's own number, which no registry knows
    for key, names in _TITLES.items():
        if name := next((each for each in names if each in titles), None):
            roles[key] = titles.index(name)
    if "last" in roles and "first" not in roles and "name" in roles:
        roles["first"] = roles.pop("name")  # "Name" beside "Surname"
    return roles


def by_content(rows: Sequence[Sequence[str]]) -> Roles:
    """The first column in which half the cells look like an e-mail, then an id, then a name."""
    roles: Roles = {}
    for key, pattern in (("email", _EMAIL), ("student_id", _ID), ("name", _NAME)):
        for at in range(max(map(len, rows), default=0)):
            like = sum(at < len(row) and bool(pattern.fullmatch(row[at][:300])) for row in rows)
            if at not in roles.values() and 2 * like >= len(rows):
                roles[key] = at
                break
    return roles


def _title(cell: str) -> str:
    """A bilingual title, such as "Nama / Name", goes by whichever part is known."""
    whole, *parts = (plain_title(each) for each in (cell[:100], *re.split(r"[/()]", cell[:100])))
    known = (e for e in (whole, *parts[:2]) if any(e in names for names in _TITLES.values()))
    return next(known, whole)
