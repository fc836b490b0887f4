"""Reading class lists, as learning systems and people write them."""

import io
from pathlib import Path

import pytest
import xlsxwriter

from admin_ops.dealers.class_list import read_grid
from admin_ops.dealers.entries import entries_of, notes_on
from exchange.refusals import Refused
from exchange.roster.students import tidy, wanted_name
from exchange.wire.roster_shapes import Student

LISTS = Path(__file__).parent / "lists"
NAMES = ["Ahmad bin Ali", "Nur 'Ain binti Mat Sa'ad", "Kavitha a/p Muthu", "Zoë Mei Ling Tan"]
IDS = ["00123", "00124", "00125", "00126"]
TEAMS = ["Merah", "Merah", "Biru", "Biru"]
NONE = [""] * 4


def read(data):
    grid = read_grid("list", data.encode() if isinstance(data, str) else data)
    entries = entries_of(grid, grid.roles)
    students = [tidy(each.student)[0] for each in entries if not each.fault]
    return students, [e.fault for e in entries if e.fault], notes_on(grid, grid.roles, entries)


def workbook(sheets, formats=()):
    with xlsxwriter.Workbook(data := io.BytesIO(), {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, code in formats:
                sheet.set_column(at, at, None, book.add_format({"num_format": code}))
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "ids", "teams", "skipped"),
    [
        ("moodle-participants", IDS, TEAMS, 0),
        ("moodle-gradebook", IDS, NONE, 0),
        ("canvas-gradebook", IDS, NONE, 3),
        ("canvas-groups", IDS, TEAMS, 0),
        ("classroom", NONE, NONE, 3),
        ("senarai", IDS, TEAMS, 0),
    ],
)
def test_every_export_gives_the_same_class(name, ids, teams, skipped):
    students, faults, _ = read((LISTS / f"{name}.csv").read_bytes())
    assert [(e.name, e.student_id, e.team) for e in students] == list(
        zip(NAMES, ids, teams, strict=True)
    )
    assert [e.email for e in students] == [
        f"{each}@example.edu" for each in ("ahmad", "ain", "kavitha", "mei")
    ]
    assert len(faults) == skipped


@pytest.mark.parametrize(
    ("text", "name", "student_id"),
    [
        ("SENARAI PELAJAR\nKursus:;FIN301\n\nNAMA;NO MATRIK\nAli;007\nJumlah;1", "Ali", "007"),
        ("Nama / Name\tNo. Matrik (Matric No.)\nRaj a/l Kumar\t'0042", "Raj a/l Kumar", "0042"),
        ("Name,Surname,ID\nLi,Na,12.0", "Li Na", "12"),
        ("First name,Last name\n美玲,陈", "陈美玲", ""),
        ("First name,Last name\nSiti Aminah,.", "Siti Aminah", ""),
        ("Student,ID,SIS Login ID,Section\nLim,9001,lim,A", "Lim", ""),
        ("Nama\nTan Mei Ling, Jessica", "Jessica Tan Mei Ling", ""),
        ("Name,ID\nAli,7\nPrinted on 3 May at 10:00,\nName,ID", "Ali", "7"),
        ("Last Name,First Name,Email,Kuiz\nMata,,,10\nLim,Ai,ai@example.edu,9", "Ai Lim", ""),
        ("A0123,Ahmad bin Ali", "Ahmad bin Ali", "A0123"),
        ("Nummer,Naam\nA0123,Ahmad bin Ali", "Ahmad bin Ali", "A0123"),
        ("Ahmad bin Ali", "Ahmad bin Ali", ""),
        ("Name,Roles\nAli,Student\nDr Lee,Non-editing teacher", "Ali", ""),
    ],
)
def test_lists_as_people_write_them(text, name, student_id):
    assert [(each.name, each.student_id) for each in read(text)[0]] == [(name, student_id)]


def test_a_workbook_keeps_the_zeros_that_it_shows():
    head = ["Nama", "No. Matrik"]
    sheets = {"Nota": [["Semester 1"]], "A": [head, ["Ali", 123]], "B": [head, ["Mei", "0045"]]}
    students, _, notes = read(workbook(sheets, [(1, "000000")]))
    assert [each.student_id for each in students] == ["000123", "0045"]
    assert notes == ["Sheets left out, since their header differs: “Nota”."]

    students, _, notes = read(workbook({"A": [head, ["Ali", 123], ["Mei", 202312345678]]}))
    assert [each.student_id for each in students] == ["123", "202312345678"]
    assert "leading zeros" in notes[0]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (b"Name,Email\n", "no rows"),
        (b"1,2\n3,4", "No header"),
        (b'Name,Email\n"Ali,a@example.edu\n', "never closed"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"Name\n" + b"Ali\n" * 1100, "1,100 rows, and the most is 1,000"),
        (b"Name\n" + b"A\n" * 400_000, "the most is 1,000"),
        (b"x" * 1_000_001, "the most is 1,000,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_says_why(data, words):
    with pytest.raises(Refused, match=words):
        read(data)


def test_an_id_that_a_spreadsheet_rounded_is_refused():
    with pytest.raises(ValueError, match="rounded"):
        tidy(Student("Ali", "2.02312E+11"))


def test_a_user_name_is_one_that_the_student_will_know():
    for student, name in [
        (Student("Ali", "7", "ali.b@example.edu", "S7"), "S7"),
        (Student("Ali", "7", "ali.b@example.edu", "bot:maker"), "ali.b"),
        (Student("Ali", "7", "ali@example.edu", "ali@example.edu"), "ali"),
        (Student("Ali", "BA/007"), "ba007"),
        (Student("Nur 'Ain binti Mat Sa'ad"), "nur.ain.mat"),
        (Student("陈美玲"), "陈美玲"),
    ]:
        assert wanted_name(student) == name
