"""Script lines, made by spoiling those of `tests/cases/`, which has a use of every kind."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path

from engine.script.expect_lines import _EXPECTATIONS
from engine.script.intervention_lines import _MEASURES
from engine.script.order_lines import VERBS
from engine.script.parser import _READERS
from engine.script.words import clean

KINDS = [
    *VERBS,
    *_READERS,
    *(f"expect {each}" for each in _EXPECTATIONS),
    *(f"intervene {each}" for each in _MEASURES),
]
NUMBERS = [
    *("0", "0", "-1", "1", "2", "0.5", "0.0001", "-0.0001", "0.00001", "100", "-100", "1000000"),
    *(str(2**31), "9" * 9, "9" * 14, "-" + "9" * 14, "9" * 16, "9" * 18, "9" * 19, "9" * 5000),
]
DAYS = ["0001-01-01", "9999-12-31", "1970-01-01", "2099-12-31", "2012-05-21", "2012-05-26"]
TIMES = ["00:00", "12:45", "17:15", "23:59:59"]
SYMBOLS = [
    *("FKLI", "FKLIM2", "OKLI", "OKLIM2", "OKLIM2 C1600", "OKLIM2 C0", "FKLIM2-FKLIU2", "FCPOQ2"),
    *("EF3", "EF3M2", "MERANTI", "MERANTI.odd", "MERANTI.buyin", "KLCI", "STOCKS"),
]
MARKS = ["\0", "a\0b", "\ud800", "²", "٣", "ß" * 150, '"', '""', ",", ":", "/", "@", "none", "{0}"]
# Every one of `SYMBOLS` is listed here, and A has traded in each venue.
EVERY_VENUE = """reference FKLI 1600
reference FCPO 3000
reference EF3 110
reference KLCI 1600
stock MERANTI 5.00 shortable issued 1000000
account A cash 1000000 holds 1050 MERANTI
account B holds 1000 MERANTI short rss
at 10:45
A buy 5 FKLIM2 @ 1600 as a
B sell 3 FKLIM2 @ 1600 as b
A buy 500 MERANTI @ 5 as b1
B sell 200 MERANTI @ 5
A sell 5 EF3M2 @ 110 as s1
B buy 2 EF3M2 @ 110""".splitlines()
_WORD = re.compile(r"\d\d:\d\d(?::\d\d)?|[^\s@/,:]+|\S")
_LIKE = {
    r"\d{4}-\d\d-\d\d": DAYS,
    r"\d\d:.*": TIMES,
    r"-?[\d.]+": NUMBERS,
    r"[A-Z][A-Z\d].*": SYMBOLS,
}


@cache
def uses():
    """By kind, each case that has such a line, with that line's place in it."""
    found, kinds = defaultdict(list), set(KINDS)
    for path in sorted((Path(__file__).parents[1] / "cases").glob("*.market")):
        for text in re.split(r"(?m)^case .*$", path.read_text(encoding="utf-8"))[1:]:
            case = list(filter(None, map(clean, text.splitlines())))
            for at, line in enumerate(case):
                first, second, *_ = [*line.lower().replace(":", " ").split(), ""]
                for kind in kinds & {first, f"{first} {second}", second * (second in VERBS)}:
                    found[kind].append((case, at))
    return found


def any_line(dice, kinds=KINDS):
    case, at = dice.choice(uses()[dice.choice(kinds)])
    return case[at]


def spoiled(line, dice, noise=""):
    """Mostly with another value of the same sort, so that it is still read, and gets to run."""
    for _ in range(dice.choice([1, 1, 2, 3])):
        if not (words := list(_WORD.finditer(line))):
            break
        alike = [(e, _LIKE[like]) for e in words for like in _LIKE if re.fullmatch(like, e[0])]
        if alike and dice.random() < 0.75:
            word, others = dice.choice(alike)
        else:
            word, borrowed = dice.choice(words), any_line(dice).split()
            others = ["", noise, f"{word[0]} {word[0]}", dice.choice(MARKS), dice.choice(borrowed)]
        line = line[: word.start()] + dice.choice(others) + line[word.end() :]
    return line


def moved(line, dice):
    """With `EVERY_VENUE`'s symbols in place of its own."""
    return re.sub(r"\b[A-Z][A-Z\d]{2}[\w.-]*( [CP][\d.]+)?", lambda _: dice.choice(SYMBOLS), line)


def order_line(dice):
    """For the quick-entry bar, so with no account and with the terminal's order numbers."""
    words = any_line(dice, list(VERBS)).split()
    if words[0].rstrip(":") not in VERBS:
        del words[0]
    if words[0] in ("amend", "cancel", "activate", "deactivate") and words[1:2] != ["held"]:
        words[1:2] = [str(dice.randint(1, 8))]
    return dice.choice([spoiled, moved])(" ".join(words), dice)
