"""The values in `expect` lines, each in one spelling, so that 1600 compares equal to 1600.0."""

from collections.abc import Iterable

from msgspec import Struct

from engine.book.levels import BookSide
from engine.script.words import Words
from engine.values import MONEY_DECIMALS, Price, format_price, is_priced

NONE = "none"


class Lot(Struct, frozen=True):
    """A quantity at a price: a trade, a level of a book, or an auction."""

    quantity: int
    price: str
    parties: str = ""


def read_count(words: Words) -> str:
    return str(words.whole("a number"))


def read_price(words: Words) -> str:
    return NONE if words.accept(NONE) else format_price(words.exact_price("a price or none"))


def read_money(words: Words) -> str:
    return format_price(words.exact_price("an amount"), MONEY_DECIMALS)


def read_limits(words: Words) -> str:
    lower = read_price(words)
    return NONE if lower == NONE else f"{lower} {format_price(words.exact_price())}"


def read_levels(words: Words) -> str:
    return write_lots(_lot(item, with_parties=False) for item in _items(words))


def read_trades(words: Words) -> list[Lot]:
    return [_lot(item, with_parties=True) for item in _items(words)]


def write_price(price: Price | None) -> str:
    return NONE if price is None else format_price(price)


def write_lots(lots: Iterable[Lot]) -> str:
    return ", ".join(f"{lot.quantity}@{lot.price} {lot.parties}".strip() for lot in lots) or NONE


def write_like(expected: Iterable[Lot], found: Iterable[Lot]) -> str:
    """A buyer and a seller are left out wherever the script left them out."""
    unnamed = {at for at, lot in enumerate(expected) if not lot.parties}
    return write_lots(
        Lot(lot.quantity, lot.price) if at in unnamed else lot for at, lot in enumerate(found)
    )


def write_side(side: BookSide) -> str:
    return write_lots(
        Lot(
            level.shown, format_price(level.price) if is_priced(level.price) else level.first().type
        )
        for level in side.levels()
    )


def _items(words: Words) -> list[Words]:
    return [] if words.accept(NONE) else words.items()


def _lot(words: Words, with_parties: bool) -> Lot:
    quantity = words.whole("a quantity such as the 2 in 2@1600")
    words.keyword(["@"])
    unpriced = [] if with_parties else ["market", "auction"]
    price = (
        words.keyword(unpriced) if words.peek() in unpriced else format_price(words.exact_price())
    )
    parties = ""
    if with_parties and words:
        buyer = words.account()
        words.keyword(["/"])
        parties = f"{buyer}/{words.account()}".upper()
    words.end_of_item()
    return Lot(quantity, price, parties)
