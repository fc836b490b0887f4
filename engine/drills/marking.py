"""Reads an answer as people type it, and marks it."""

import re
import unicodedata
from decimal import Decimal

from engine.drills.exercise import DrillUnit, Question
from engine.history.phrases import Phrase, phrase

LONGEST_ANSWER = 40

_DASHES = str.maketrans(dict.fromkeys("\u2212\u2010\u2013\u2014", "-"))
_UNITS = re.compile(r"rm|myr|ringgit|lots?|shares?|saham|syer|^[@=]")
_SIGNED = re.compile(r"\((?P<bracketed>.*)\)|-(?P<before>.*)|(?P<after>.*)-|\+?(?P<plain>.*)")
# Each is a way to write a number, with its thousands' mark. "1,600" is taken as it is in Malaysia.
_WRITINGS = (
    (re.compile(r"\d+\.?\d*|\.\d+", re.ASCII), ","),
    (re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", re.ASCII), ","),
    (re.compile(r"[1-9]\d{0,2}([ '’]\d{3})+([.,]\d*)?", re.ASCII), " '’"),
    (re.compile(r"[1-9]\d{0,2}(\.\d{3})+,\d+", re.ASCII), "."),
    (re.compile(r"\d+,\d{1,2}", re.ASCII), ""),
)


class Unreadable(Exception):
    """It is no answer at all, so it is asked for again and doesn't count."""

    def __init__(self, why: Phrase) -> None:
        super().__init__(why.text())
        self.why = why


def read(question: Question, typed: str) -> str:
    """Gives it in the form of the question's own answer."""
    if len(typed) > LONGEST_ANSWER:
        raise Unreadable(
            phrase("An answer has at most %(most)s characters.", most=str(LONGEST_ANSWER))
        )
    text = " ".join(unicodedata.normalize("NFKC", typed).split())
    if question.unit is DrillUnit.CHOICES:
        return _choices(question, text)
    if not text:
        raise Unreadable(phrase("Type a number, or 0 for none."))
    number = _number(text)
    if number < 0 and question.unit is not DrillUnit.SIGNED_MONEY:
        raise Unreadable(phrase("This can’t be negative."))
    if question.unit is DrillUnit.COUNT and number != number.to_integral_value():
        raise Unreadable(phrase("This must be a whole number."))
    return f"{number:f}"


def is_right(question: Question, given: str) -> bool:
    if question.unit is DrillUnit.CHOICES:
        return given == question.answer
    return abs(Decimal(given) - Decimal(question.answer)) <= question.leeway


def _choices(question: Question, text: str) -> str:
    chosen = set(re.findall(r"[^ ,;]+", text.upper()))
    if not chosen or not chosen <= set(question.choices):
        raise Unreadable(
            phrase("Choose one or more of %(choices)s.", choices=", ".join(question.choices))
        )
    return ", ".join(sorted(chosen))


def _number(text: str) -> Decimal:
    signed = _SIGNED.fullmatch(_UNITS.sub("", text.casefold().translate(_DASHES)).strip())
    assert signed is not None and signed.lastgroup is not None
    digits = signed[signed.lastgroup].strip()
    for writing, marks in _WRITINGS:
        if writing.fullmatch(digits):
            number = Decimal("".join(e for e in digits if e not in marks).replace(",", "."))
            return number if signed.lastgroup == "plain" else -number
    raise Unreadable(phrase("“%(text)s” is not a number. Type one such as 1,250.50.", text=text))
