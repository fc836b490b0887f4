"""The lines with which a dealer instructs the clearing house: to exercise, or to deliver."""

import re
from collections.abc import Callable
from functools import partial

from msgspec import Struct

from engine.commands import InstructExercise, Tender
from engine.script.spread_lines import Resolve
from engine.script.words import Words
from engine.times import Time
from engine.values import Price, Quantity, Unfit

_FUTURE = re.compile(r"[a-z]\w*[fghjkmnquvxz]\d", re.IGNORECASE)


class ExerciseLine(Struct, frozen=True):
    account: str | None
    lots: Quantity | Unfit
    symbol: str
    exercise: bool

    def command(self, time: Time, account: str, resolve: Resolve = str) -> InstructExercise:
        return InstructExercise(time, account, resolve(self.symbol), self.lots, self.exercise)


class TenderLine(Struct, frozen=True):
    account: str | None
    delivery_id: int
    lots: Quantity | Unfit | None
    tonnes: Price | Unfit | None
    symbol: str = ""

    def command(self, time: Time, account: str, resolve: Resolve = str) -> Tender:
        return Tender(time, account, self.delivery_id, self.lots, self.tonnes, self.symbol)


def _exercise(exercise: bool, account: str | None, words: Words) -> ExerciseLine:
    lots, symbol = words.quantity("a number of lots"), words.symbol("an option")
    words.end()
    return ExerciseLine(account, lots, symbol, exercise)


def _tender(account: str | None, words: Words) -> TenderLine:
    symbol = words.symbol() if _FUTURE.fullmatch(words.peek()) else ""
    delivery_id = 0 if symbol else words.whole("the delivery's number, or a future")
    lots = words.quantity("a number of lots") if words.accept("lots") else None
    tonnes = words.price("each lot's weight") if words.accept("tonnes") else None
    if words:
        raise words.unexpected("lots N, then tonnes T, or the end of the line")
    return TenderLine(account, delivery_id, lots, tonnes, symbol)


INSTRUCTION_LINES: dict[str, Callable[[str | None, Words], ExerciseLine | TenderLine]] = {
    "exercise": partial(_exercise, True),
    "abandon": partial(_exercise, False),
    "tender": _tender,
}
