"""`lantai script` on files as people and their editors save them."""

import subprocess
import sys
from pathlib import Path

import pytest

from exchange.cli.script import MAX_BYTES, run

SCRIPT = """\
case Café
reference FKLI 1600
at 09:00
A sell 2 FKLIM2 @ 1600.5 as Offer
B buy 1 FKLIM2 market-limit
expect trades FKLIM2 1@1600.5 B/A
expect order offer working filled 1

case Wrong
expect speed 2
"""

SAVED = {
    "plain": SCRIPT.encode(),
    "bom": SCRIPT.encode("utf-8-sig"),
    "crlf": SCRIPT.replace("\n", "\r\n").encode(),
    "cr": SCRIPT.replace("\n", "\r").encode(),
    "tabs": SCRIPT.replace(" ", "\t").encode(),
    "no-break spaces": SCRIPT.replace(" ", "\u00a0").encode(),
    "upper case": SCRIPT.upper().encode(),
    "lower case": SCRIPT.lower().encode(),
    "tight": SCRIPT.replace(" @ ", "@").encode(),
    "loose": SCRIPT.replace("@", " @ ").replace("/", " / ").encode(),
    "utf-16": SCRIPT.encode("utf-16"),
    "utf-16 without a mark": SCRIPT.encode("utf-16-be"),
    "utf-32": SCRIPT.encode("utf-32"),
    "windows": SCRIPT.replace(" ", "\u00a0").encode("cp1252") + b"\x1a",
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "drill.market"


@pytest.mark.parametrize("form", SAVED)
def test_every_form_reads_like_a_clean_file(form, path, capsys):
    path.write_bytes(SAVED[form])
    assert run([path]) == 1
    failure, total = capsys.readouterr().out.splitlines()
    assert failure.startswith(f"{path}:10: Expected the speed to be 2, found 1.")
    assert total == "1 passed, 1 failed"


def test_it_exits_with_zero_when_every_case_passes(path, capsys):
    path.write_text("case One\ncase Two\nexpect speed 1")
    assert run([path, path]) == 0
    assert capsys.readouterr().out == "4 passed, 0 failed\n"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda path: None, "The file can't be read"),
        (Path.mkdir, "The file can't be read"),
        (Path.touch, "Found no cases"),
        (lambda path: path.write_text("# only a comment\n"), "Found no cases"),
        (lambda path: path.write_bytes(b"PK\x03\x04\x14\x00" * 9), "not plain text"),
        (lambda path: path.write_text("case A\n\x1b[31mend"), "'\\x1b' on line 2"),
        (lambda path: path.write_bytes(bytes(100)), "not plain text"),
        (lambda path: path.write_bytes(SCRIPT.encode("utf-16")[:-1]), "not plain text"),
        (lambda path: path.write_bytes(b"#" * (MAX_BYTES + 1)), "more than 5,000,000 bytes"),
    ],
)
def test_a_file_that_cannot_run_fails_and_the_next_still_runs(make, message, path, capsys):
    make(path)
    good = path.with_name("good.market")
    good.write_text("case One")
    assert run([path, good]) == 1
    failure, total = capsys.readouterr().out.splitlines()
    assert failure.startswith(f"{path}: ") and message in failure
    assert total == "1 passed, 1 failed"


def test_it_imports_no_django():
    program = "import sys, exchange.cli.script; print('django' in sys.modules)"
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", program], cwd=root).strip() == b"False"
