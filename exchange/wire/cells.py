"""The types of a document's columns. They tell each format how to write a value."""

from enum import Enum, auto
from typing import Annotated

from msgspec import Struct


class Cell(Enum):
    TEXT = auto()  # anything that a user may have typed
    WORD = auto()  # one of our own codes, such as trading-fee
    FLAG = auto()
    ID = auto()
    COUNT = auto()
    MONEY = auto()
    PRICE = auto()
    DAY = auto()
    TIME = auto()


class Mark(Enum):
    TOTAL = auto()  # the page adds it up, by currency
    OFF_PAGE = auto()  # the page shows it some other way


class Heading(Struct, frozen=True):
    """For a column whose field's name would not do."""

    text: str


Word = Annotated[str, Cell.WORD]
Id = Annotated[int, Cell.ID]
Amount = Annotated[str, Cell.MONEY]
Summed = Annotated[str, Cell.MONEY, Mark.TOTAL]
Quoted = Annotated[str, Cell.PRICE]
Moment = Annotated[str, Cell.TIME]
