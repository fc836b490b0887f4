"""What a drill is made of: what is shown, what is asked, and the worked answer."""

from enum import StrEnum

from msgspec import Struct

from engine.history.phrases import Phrase
from engine.terms import Side

# A stored attempt is its kind, level and seed. Raise this when they would give other figures.
VERSION = 1
LEVELS = (1, 2, 3)

Text = str | Phrase


class DrillKind(StrEnum):
    OPENING = "opening"
    STOCK_OPENING = "stock-opening"
    FILLS = "fills"
    STOPS = "stops"
    REBATE = "rebate"
    MARGIN = "margin"
    VARIATION = "variation"


class DrillUnit(StrEnum):
    PRICE = "price"
    COUNT = "count"
    MONEY = "money"
    SIGNED_MONEY = "signed-money"
    CHOICES = "choices"


class Dull(Exception):
    """This draw is trivial, ambiguous or not of its level, so another is wanted."""


class Column(Struct, frozen=True):
    heading: Text
    figure: bool = True
    side: Side | None = None


class Row(Struct, frozen=True):
    cells: tuple[Text, ...]
    side: Side | None = None
    marked: bool = False


class Sheet(Struct, frozen=True):
    title: Phrase
    columns: tuple[Column, ...]
    rows: list[Row]


class Question(Struct, frozen=True):
    """`answer` is a plain decimal, or the right choices with commas between them."""

    name: str
    label: Phrase
    unit: DrillUnit
    answer: str
    choices: tuple[str, ...] = ()
    leeway: int = 0  # where the figures that are shown have been rounded


class Step(Struct, frozen=True):
    """`rule` is a page of the rulebook and an anchor in it."""

    text: Phrase
    rule: str
    sheet: Sheet | None = None


class Exercise(Struct, frozen=True):
    """The `steps`, the `script` that was run and the questions' answers give it away."""

    task: Phrase
    facts: list[tuple[Phrase, str]]
    sheets: list[Sheet]
    questions: list[Question]
    steps: list[Step]
    script: list[str]


def need(interesting: object) -> None:
    if not interesting:
        raise Dull
