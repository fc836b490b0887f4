"""Runs each case of every market script in this folder."""

from pathlib import Path

import pytest

from engine.script.parser import parse_script
from engine.script.runner import run_case

CASES = [
    pytest.param(path, case, id=f"{path.stem}: {case.title}")
    for path in sorted(Path(__file__).parent.glob("*.market"))
    for case in parse_script(path.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize(("path", "case"), CASES)
def test_case(path, case):
    failures = [f"{path.name}:{each.line}: {each.message}" for each in run_case(case).failures]
    assert failures == []
