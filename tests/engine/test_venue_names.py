"""Shared code asks a venue what to do, and never which venue it is."""

import ast
import re
from pathlib import Path

import pytest

from engine.venues.registry import VENUES

ROOT = Path(__file__).parents[2]
PACKAGES = ("engine", "exchange", "admin_ops")
NAMES = {*VENUES, *(venue.name for venue in VENUES.values())}
CLASSES = {type(venue).__name__ for venue in VENUES.values()}


def names_a_venue(node):
    if isinstance(node, ast.Constant):
        return node.value in NAMES
    if isinstance(node, ast.Tuple | ast.List | ast.Set):
        return any(map(names_a_venue, node.elts))
    pattern = rf"(\w+\.)*(VENUE|VENUES\[.*\]|[A-Z0-9]+\.venue|{'|'.join(CLASSES)})"
    return re.fullmatch(pattern, ast.unparse(node)) is not None


def comparisons(source):
    """The lines that compare something with one particular venue."""
    for node in ast.walk(ast.parse(source)):
        operands = []
        if isinstance(node, ast.Compare):
            operands = [node.left, *node.comparators]
        elif isinstance(node, ast.MatchValue):
            operands = [node.value]
        elif isinstance(node, ast.Call) and ast.unparse(node.func) == "isinstance":
            operands = [each for each in node.args[1:] if not isinstance(each, ast.Subscript)]
        if any(map(names_a_venue, operands)):
            yield node.lineno


def test_no_module_outside_a_venues_folder_compares_a_venues_name():
    own = [ROOT / "engine" / "venues" / name for name in VENUES]
    paths = [path for package in PACKAGES for path in (ROOT / package).rglob("*.py")]
    shared = {path: path.read_text(encoding="utf-8") for path in paths if path.parent not in own}
    assert len(shared) > 100
    assert [f"{path}:{line}" for path, text in shared.items() for line in comparisons(text)] == []


@pytest.mark.parametrize(
    "source",
    [
        "product.venue == 'hkats'",
        "name not in ('bmd', 'other')",
        "product.venue == VENUES[1]",
        "product.venue != STOCKS.venue",
        "venue.name == 'HKATS'",
        "isinstance(contract.venue, Securities)",
        "match venue:\n case 'securities': pass",
    ],
)
def test_each_way_to_compare_is_found(source):
    assert list(comparisons(source))
