"""The table in docs/manuals.md accounts for every section, and points at what exists."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

from engine.script.parser import parse_script

ROOT = Path(__file__).parents[2]
SECTIONS = tomllib.loads(Path(__file__).with_name("manual_sections.toml").read_text("utf-8"))
REASON = re.compile(r"\*\*(?:No place|Not built):\*\* \S+ \S+ \S")
PATH_OR_CASE = re.compile(r"`([^`]*/[^`]*)`|“([^”]+)”")


class Row(NamedTuple):
    manual: str
    sections: str
    subject: str
    built: str
    tested: str


def read_rows():
    table = (ROOT / "docs/manuals.md").read_text("utf-8").partition("\n| Manual |")[2]
    lines = table.splitlines()[2:]
    return [Row(*(cell.strip() for cell in line.split("|")[1:-1])) for line in lines]


ROWS = read_rows()


def named_in(row):
    """`Rule 801 to 803, 810` names four sections: a word stands for the whole cell."""
    known, word = SECTIONS[row.manual], re.match(r"([A-Z][a-z]+ )?", row.sections).group()
    for span in row.sections.removeprefix(word).split(", "):
        first, _, last = span.partition(" to ")
        yield from known[known.index(word + first) : known.index(word + (last or first)) + 1]


def paths_in(cell):
    return [path for path, _ in PATH_OR_CASE.findall(cell) if path]


@cache
def cases_in(path):
    text = (ROOT / path).read_text("utf-8")
    if path.endswith(".market"):
        return [case.title for case in parse_script(text)]
    return re.findall(r"def (test_\w+)", text)


def test_the_table_has_the_five_manuals():
    assert list(dict.fromkeys(row.manual for row in ROWS)) == list(SECTIONS)
    assert len(SECTIONS) == 5


@pytest.mark.parametrize("manual", SECTIONS)
def test_a_manuals_sections_run_without_a_gap_or_a_repeat(manual):
    named = [section for row in ROWS if row.manual == manual for section in named_in(row)]
    assert named == SECTIONS[manual]


def test_each_row_is_built_and_tested_or_says_why_not():
    for row in ROWS:
        sources, tests = paths_in(row.built), paths_in(row.tested)
        if REASON.match(row.built):
            assert not row.tested, row
        else:
            assert sources and not any(each.startswith("tests/") for each in sources), row
            assert tests and all(each.startswith("tests/") for each in tests), row


def test_every_file_exists():
    paths = {path for row in ROWS for path in paths_in(f"{row.built} {row.tested}")}
    assert sorted(path for path in paths if not (ROOT / path).is_file()) == []


def test_every_case_is_in_the_file_named_before_it():
    missing = []
    for row in ROWS:
        path = None
        for named, case in PATH_OR_CASE.findall(row.tested):
            path = named or path
            if case and not any(title.startswith(case) for title in cases_in(path)):
                missing.append((path, case))
    assert missing == []
