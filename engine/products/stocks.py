"""A stock's terms, and what all stocks share."""

import re
from enum import StrEnum

from msgspec import Struct

from engine.products.checks import SettingRefused
from engine.products.product import AsUnderlying, Hours, LastBusinessDay, Product, Settles
from engine.products.ticks import Ticks
from engine.times import time_of_day
from engine.values import PRICE_SCALE, Money, Price, Unfit, format_price

BOARD_LOT = 100
ODD_LOT = ".odd"
BUYING_IN = ".buyin"
INDEX = "KLCI"
SEN = PRICE_SCALE // 100
LOWEST_PRICE = Price(SEN // 2)
HIGHEST_REFERENCE = Price(10_000 * PRICE_SCALE)
MOST_SHARES = 10**12
MOST_GIVEN = 10**9


class StockKind(StrEnum):
    SHARE = "share"
    WARRANT = "warrant"
    BOND = "bond"
    ETF = "etf"
    BOND_ETF = "bond-etf"


_SHARE_TICKS = Ticks(
    ((0, SEN // 2), (100 * SEN, SEN), (1000 * SEN, 2 * SEN), (10_000 * SEN, 10 * SEN))
)
BUYING_IN_TICKS = Ticks(
    (
        *((0, SEN // 2), (100 * SEN, SEN), (300 * SEN, 2 * SEN), (500 * SEN, 5 * SEN)),
        *((1000 * SEN, 10 * SEN), (2500 * SEN, 25 * SEN), (10_000 * SEN, 50 * SEN)),
    )
)
_TICKS = {
    StockKind.ETF: Ticks(((0, SEN // 10), (100 * SEN, SEN // 2), (300 * SEN, SEN))),
    StockKind.BOND_ETF: Ticks.even(SEN // 10),
}


class Stock(Struct, frozen=True, omit_defaults=True):
    """For a first listing, `reference` is the offer price. `issued` is its number of shares."""

    symbol: str
    reference: Price
    name: str = ""
    kind: StockKind = StockKind.SHARE
    ipo: bool = False
    shortable: bool = False
    issued: int | None = None
    in_index: bool = False

    @property
    def ticks(self) -> Ticks:
        return _TICKS.get(self.kind, _SHARE_TICKS)


# A stock has no months, band or protection, so its venue reads none of those. `tick` is the
# finest that any stock has.
STOCKS = Product(
    code="STOCKS",
    name="Stocks",
    venue="securities",
    currency="MYR",
    point_value=Money(1_00),
    tick=Price(SEN // 10),
    max_quantity=5000 * BOARD_LOT,
    hours=Hours(
        morning_pre_open=time_of_day(8, 30),
        morning_open=time_of_day(9),
        morning_end=time_of_day(12, 30),
        afternoon_pre_open=time_of_day(14),
        afternoon_open=time_of_day(14, 30),
        afternoon_end=time_of_day(17),
        closed=time_of_day(17),
    ),
    months=AsUnderlying(),
    last_day=LastBusinessDay(),
    limits=None,
    band=0,
    protection=0,
    spike=0,
    settles=Settles.SHARES,
)


def as_listed(symbol: str) -> str:
    """Of a symbol in upper case: a board's suffix is in lower."""
    return symbol.replace(ODD_LOT.upper(), ODD_LOT).replace(BUYING_IN.upper(), BUYING_IN)


def check_stock(stock: Stock) -> None:
    """Raises `SettingRefused`, whose `setting` is the field at fault."""
    symbol = stock.symbol
    if not re.fullmatch("(?=.*[A-Z])[A-Z0-9][A-Z0-9&-]{0,15}", symbol):
        detail = (
            "A symbol is 1 to 16 capital letters, digits, & and hyphens, with at least one letter."
        )
        raise SettingRefused("symbol", detail)
    if symbol in (INDEX, STOCKS.code):
        raise SettingRefused("symbol", f"{symbol} is a name that the market uses itself.")
    if len(stock.name) > 80 or not stock.name.isprintable():
        raise SettingRefused("name", f"{symbol}'s name is at most 80 characters, on one line.")
    check_stock_price(stock, stock.reference)
    if stock.issued is not None and not 1 <= stock.issued <= MOST_SHARES:
        detail = f"{symbol}'s issued shares are from 1 to {MOST_SHARES:,}, not {stock.issued:,}."
        raise SettingRefused("issued", detail)
    if stock.in_index and stock.issued is None:
        detail = f"{symbol} needs its number of issued shares, to be weighed in the index."
        raise SettingRefused("issued", detail)


def check_stock_price(stock: Stock, price: Price | Unfit) -> Price:
    what = f"{stock.symbol}'s reference price"
    if isinstance(price, str) or not LOWEST_PRICE <= price <= HIGHEST_REFERENCE:
        low, high = format_price(LOWEST_PRICE), format_price(HIGHEST_REFERENCE)
        raise SettingRefused(
            "reference", f"{what} is from {low} to {high}, not {format_price(price)}."
        )
    ticks = stock.ticks
    if price % ticks.at(price):
        given, tick, below, above = (
            format_price(each, 2)
            for each in (price, ticks.at(price), ticks.down(price), ticks.up(price))
        )
        detail = f"{what}, {given}, is off the tick of {tick}: try {below} or {above}."
        raise SettingRefused("reference", detail)
    return price
