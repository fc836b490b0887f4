"""The scenarios that come with Lantai. A file's number gives its place: 01-first-orders.toml."""

from importlib.resources import files
from importlib.resources.abc import Traversable

from exchange.refusals import Refused
from exchange.scenarios.faults import quoted, suggestion

SUFFIX = ".toml"


def names() -> list[str]:
    """In the order in which to teach them."""
    return list(_files())


def text(name: str) -> str:
    known = _files()
    if (file := known.get(name.strip().lower())) is None:
        detail = f"No shipped scenario is called {quoted(name)}. {suggestion(name, known)}"
        raise Refused("scenario", detail)
    return file.read_text(encoding="utf-8")


def _files() -> dict[str, Traversable]:
    found = (each for each in files(__name__).iterdir() if each.name.endswith(SUFFIX))
    in_order = sorted(found, key=lambda each: each.name)
    return {each.name.removesuffix(SUFFIX).partition("-")[2]: each for each in in_order}
