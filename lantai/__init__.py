"""A client for Lantai's API and socket. `docs/programs.md` is its manual.

Every call blocks and none uses an event loop, so it works in a notebook as in a script.
"""

from lantai.batch import Amend, Answer, Cancel, Place
from lantai.books import LiveBook
from lantai.errors import LantaiError, Refused, Unanswered
from lantai.fills import FillStream
from lantai.market import Market, connect
from lantai.records import Book, Candle, Fill, Instrument, Level, Order, Position, Sweep

__all__ = [
    "Amend",
    "Answer",
    "Book",
    "Cancel",
    "Candle",
    "Fill",
    "FillStream",
    "Instrument",
    "LantaiError",
    "Level",
    "LiveBook",
    "Market",
    "Order",
    "Place",
    "Position",
    "Refused",
    "Sweep",
    "Unanswered",
    "connect",
]
