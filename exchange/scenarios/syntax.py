"""From a file's bytes to its tables, whichever program saved it."""

import re
import tomllib
from decimal import Decimal
from typing import Any

from exchange.decoding import decode
from exchange.refusals import Refused
from exchange.scenarios.faults import Fault, ScenarioFault, quoted

MOST_BYTES = 500_000
MOST_VALUES = 50_000
DEEPEST_KEY = 10

STRING = (
    r'"""(?:\\[\s\S]|[^\\])*?(?:"{3,5}|\Z)'
    r"|'''[\s\S]*?(?:'{3,5}|\Z)"
    r'|"(?:\\.|[^"\\\n])*+"'
    r"|'[^'\n]*+'"
)
_CURLY = '“”„"'
_INNER_QUOTE = rf"“[^{_CURLY}\n=]++”(?![ \t]*[}}\]\n#])"
# What TOML takes as it is comes first, so a sound file is never changed.
_PIECE = re.compile(
    rf"(?P<sound>#.*|{STRING}|\\.)"
    rf"|[{_CURLY}]{{3}}(?P<lines>[\s\S]*?)(?:[{_CURLY}]{{3}}(?![{_CURLY}])|\Z)"
    rf"|[{_CURLY}](?P<words>(?:\\.|{_INNER_QUOTE}|[^{_CURLY}\\\n])*+)(?P<end>[{_CURLY}]?)"
    r"|[\u2018’](?P<single>[^\u2018’\n]*+)(?P<close>[\u2018’]?)"
    r"|(?P<space>[\xa0\u2000-\u200b\u202f\u3000])|(?P<dash>[–—−\u2011])"
    r"|(?P<fence>(?m:^```\w* *$))"  # it was copied from a page of Markdown
    r"|(?P<switch>\b(?:True|TRUE|False|FALSE)\b)"
)
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)$")
_ADVICE = {
    r"=\s*[+-]?\d+,\d": "Write a number with no comma, and a point for its decimals.",
    r"\\": "Write a backslash twice.",
    r'^[^"]*("[^"]*"[^"]*)*"[^"]*$': 'Close the quotes, or put """ around text of many lines.',
    r"=\s*[^\s\"'\[{]": 'Put words and times in quotes, as in at = "5:30".',
    r"^[^=\[]*$": 'A line is key = value, a [table], or a comment after "#".',
    r"": "Check its quotes, commas and brackets.",
}


def text_of(data: bytes | str) -> str:
    """With a word processor's quotes, dashes and spaces made plain outside text."""
    if isinstance(data, str):
        data = data[: MOST_BYTES + 1].encode(errors="replace")
    if len(data) > MOST_BYTES:
        raise _fault(f"A scenario's file has at most {MOST_BYTES:,} bytes, and this has more.")
    if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")):
        raise _fault("This is a document or a spreadsheet. Save the scenario as plain text.")
    try:
        text, _ = decode(data, "a plain text file")
    except Refused as refusal:
        raise _fault(refusal.detail) from None
    return _PIECE.sub(_plain, re.sub(r"\r\r?\n|\r", "\n", text))


def tables_of(text: str) -> dict[str, Any]:
    bare = re.sub(rf"#.*|{STRING}|\\.", "", text)
    if bare.count(",") + bare.count("=") > MOST_VALUES:  # before the seconds that they would take
        raise _fault(
            f"A scenario's file has at most {MOST_VALUES:,} values, and this has more. Each "
            "price of a path is two."
        )
    try:
        if re.search(rf"(?:\.[^.,=\n]*+){{{DEEPEST_KEY}}}", bare):  # tomllib would take minutes
            raise RecursionError
        if re.search(r"\b0[xob]\w{100}", bare):  # it would be too long even to show
            raise OverflowError
        return tomllib.loads(text, parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise _explained(str(error), text) from None
    except RecursionError:
        raise _fault("Its keys or brackets are nested too deeply for a scenario.") from None
    except (ValueError, ArithmeticError):
        raise _fault("One of its numbers has too many digits.") from None


def _plain(found: re.Match[str]) -> str:
    if found["lines"] is not None:
        return f'"""{found["lines"]}"""'
    if found["words"] is not None:
        return '"' + found["words"] + '"' * bool(found["end"])
    if found["single"] is not None:
        return "'" + found["single"] + "'" * bool(found["close"])
    if found["switch"]:
        return found[0].lower()
    return found["sound"] or ("-" if found["dash"] else " ")


def _explained(message: str, text: str) -> ScenarioFault:
    lines, place = text.rstrip().split("\n"), _PLACE.search(message)
    number = min(int(place[1]), len(lines)) if place and place[1] else len(lines)
    if place and not place[1] and text.count('"""') % 2:
        number = text.count("\n", 0, text.rindex('"""')) + 1
    line, cause = lines[number - 1].strip()[:200], _PLACE.sub("", message)[:100]
    if cause.startswith("Cannot"):
        advice = "Give a key once in a table, and head each of many tables with [[two brackets]]."
    else:
        advice = next(advice for sign, advice in _ADVICE.items() if re.search(sign, line))
    return _fault(f"{quoted(line)} can't be read: {cause}. {advice}", number)


def _fault(detail: str, line: int = 0) -> ScenarioFault:
    return ScenarioFault([Fault((), detail, line)])
