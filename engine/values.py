"""Prices, quantities and money as integers, and the one place where decimals become them."""

import re
from typing import NewType

from engine.terms import Side

Price = NewType("Price", int)  # ten-thousandths of a point
Quantity = NewType("Quantity", int)  # lots
Money = NewType("Money", int)  # sen, or cents
Percent = NewType("Percent", int)  # ten-thousandths of one per cent
OrderId = NewType("OrderId", int)
NO_ORDER = OrderId(0)  # of a trade that no order made

# A number, as typed, that its integer cannot hold: 1.5 lots, or a price of 1600.00001.
# Commands carry it along, so that the checks refuse it in its turn and by name.
Unfit = NewType("Unfit", str)

PRICE_DECIMALS = 4
PRICE_SCALE: int = 10**PRICE_DECIMALS
PERCENT = PRICE_SCALE
MONEY_DECIMALS = 2
MAX_PRICE = Price(10_000_000 * PRICE_SCALE)

# A market or auction order is one to buy or sell at any price, so it ranks before every limit.
ANY_PRICE = {Side.BUY: Price(2**60), Side.SELL: Price(-(2**60))}

_MAX_DIGITS = 18  # what a 64-bit column holds
_MAX_SHOWN = 24
_NUMBER = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?", re.ASCII)
_WHOLE = re.compile(r"\+?[1-9]\d*(\.0*|…)?", re.ASCII)


def is_priced(price: int) -> bool:
    return -(2**60) < price < 2**60


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def is_too_large(number: Unfit) -> bool:
    """Whether its size is its only fault: it is a whole number above zero."""
    return _WHOLE.fullmatch(number) is not None


def parse_price(text: str) -> Price | Unfit:
    """Raises ValueError unless the text is a plain decimal number."""
    scaled = _scale(text, PRICE_DECIMALS)
    return _unfit(text) if scaled is None else Price(scaled)


def parse_quantity(text: str) -> Quantity | Unfit:
    """Raises ValueError unless the text is a plain decimal number."""
    scaled = _scale(text, 0)
    return _unfit(text) if scaled is None else Quantity(scaled)


def parse_money(text: str) -> Money | Unfit:
    """Raises ValueError unless the text is a plain decimal number."""
    scaled = _scale(text, MONEY_DECIMALS)
    return _unfit(text) if scaled is None else Money(scaled)


def format_price(price: int | Unfit, decimals: int = 0) -> str:
    """Write a price with at least this many decimals, and more only where it has more."""
    return price if isinstance(price, str) else _format(price, PRICE_DECIMALS, decimals)


def format_money(money: int) -> str:
    return _format(money, MONEY_DECIMALS, MONEY_DECIMALS)


def show_money(money: int, currency: str = "MYR") -> str:
    """For a sentence: RM1,250.00."""
    whole, sen = divmod(abs(money), 100)
    return f"{'-' * (money < 0)}{'RM' if currency == 'MYR' else currency}{whole:,}.{sen:02d}"


def percent_of(amount: int, percent: Percent) -> Money:
    return Money(divide(amount * percent, 100 * PERCENT))


def decimals_of(tick: Price) -> int:
    return len(format_price(tick).partition(".")[2])


def divide(numerator: int, denominator: int) -> int:
    """Divide by a positive number, to the nearest whole number. Halves round up."""
    return (2 * numerator + denominator) // (2 * denominator)


def nearest_tick(price: int, tick: int) -> Price:
    return Price(divide(price, tick) * tick)


def money_of(price_lots: int, point_value: Money) -> Money:
    """What a sum of price × lots is worth, where 1.00 in price is worth `point_value`."""
    # `divide`, written out because every trade comes here several times.
    return Money((price_lots * point_value + PRICE_SCALE // 2) // PRICE_SCALE)


def _scale(text: str, decimals: int) -> int | None:
    match = _NUMBER.fullmatch(text)
    if match is None:
        raise ValueError(f"{_unfit(text)!r} is not a decimal number")
    sign, whole, fraction = match[1], match[2].lstrip("0"), (match[3] or "").rstrip("0")
    if len(fraction) > decimals or len(whole) + decimals > _MAX_DIGITS:
        return None
    return int(f"{sign}0{whole}{fraction.ljust(decimals, '0')}")


def _unfit(text: str) -> Unfit:
    return Unfit(text if len(text) <= _MAX_SHOWN else text[:_MAX_SHOWN] + "…")


def _format(value: int, scale: int, decimals: int) -> str:
    whole, fraction = divmod(abs(value), 10**scale)
    digits = f"{fraction:0{scale}d}".rstrip("0").ljust(decimals, "0")
    return f"{'-' if value < 0 else ''}{whole}{'.' if digits else ''}{digits}"
