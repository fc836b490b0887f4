"""`lantai script`: runs market scripts, with no server or database."""

import codecs
import re
from collections.abc import Sequence
from pathlib import Path

from engine.script.errors import ScriptError
from engine.script.runner import Outcome, run_script
from exchange.cli.console import say

MAX_BYTES = 5_000_000

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_DOS_END_OF_FILE = "\x1a"


def run(paths: Sequence[Path]) -> int:
    """Returns the exit code. A file that can't be run counts as one failed case."""
    passed = failed = 0
    for path in paths:
        try:
            outcomes = _run_file(path)
        except ScriptError as error:
            say(f"{path}: {error}")
            failed += 1
            continue
        for outcome in outcomes:
            where = f" (case: {outcome.title})" if outcome.title else ""
            for failure in outcome.failures:
                say(f"{path}:{failure.line}: {failure.message}{where}")
            failed += bool(outcome.failures)
            passed += not outcome.failures
    say(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


def _run_file(path: Path) -> list[Outcome]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ScriptError(f"The file can't be read: {error.strerror or error}.") from None
    if len(data) > MAX_BYTES:
        raise ScriptError(f"Found more than {MAX_BYTES:,} bytes, the most for a script: split it.")
    outcomes = run_script(_decode(data))
    if not outcomes:
        raise ScriptError('Found no cases, expected at least one line "case TITLE".')
    return outcomes


def _decode(data: bytes) -> str:
    found = "bytes that are not plain text"
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding).rstrip(_DOS_END_OF_FILE)
        except UnicodeDecodeError:
            continue
        if (control := _CONTROL.search(text)) is None:
            return text
        line = text.count("\n", 0, control.start()) + 1
        found = f"the control character {control[0]!a} on line {line}, which is not plain text"
    raise ScriptError(f"Found {found}. Save the script as text, in UTF-8.")


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    # A script is mostly ASCII, so in UTF-16 every other byte is zero.
    for encoding, high_bytes in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if high_bytes.count(0) * 2 > len(high_bytes):
            return [encoding]
    return ["utf-8", "cp1252"]
