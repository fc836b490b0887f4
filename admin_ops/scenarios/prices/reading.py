"""A history of prices, from a file as Yahoo Finance, Investing.com or a spreadsheet saves it."""

import re
from datetime import datetime
from itertools import pairwise

from msgspec import Struct

from admin_ops.scenarios.prices.dates import Order, is_in_order, is_open_to_doubt, read_dates
from admin_ops.tables import cells
from admin_ops.tables.sheets import Cell, is_workbook
from admin_ops.tables.table import HEADER_WITHIN, MOST_BYTES, Column, Row, Table, read_table
from exchange.refusals import Refused, invalid

MOST_ROWS = 20_000
MOST_FAULTS = 10
DECIMALS = 12
SUSPECT_MOVE = 1.5  # times the price before

_DATES = (
    *("Date", "Datetime", "Timestamp", "Tarikh", "Date/Time", "Trade date", "Trading date"),
    *("Exchange date", "Tanggal", "Datum", "Fecha", "Data", "日期", "Day", "Time"),
)
_CLOSES = (
    *("Close", "Price", "Last", "Adj Close", "Close Close price adjusted for splits"),
    *("Close/Last", "Closing price", "Close price", "Last price", "Settlement price"),
    *("Settlement", "Settle", "Adjusted close", "Harga", "Tutup", "Terakhir", "Zuletzt"),
    *("Schluss", "Dernier", "Último", "Ultimo", "Cierre", "收盘", "收市", "收盘价", "Value"),
)
_COLUMNS = (
    Column("date", _DATES, required=True),
    Column("price", _CLOSES, required=True),
    Column("time", ("Time", "Masa")),
)
# The yfinance library heads its dates "Price", and has two more rows of header.
_STACKED = (Column("date", ("Price",), True), Column("price", ("Close", "Adj Close"), True))
_NO_PRICE = re.compile(r"dividend|split|capital gain|^\D+: ?[-\d]", re.IGNORECASE)
_MORE_HEADER = ("ticker", "date", "datetime")


class Rows(Struct, frozen=True):
    """Each has its place in the file, its date as written, and its price."""

    rows: list[tuple[str, str, float]]
    notes: list[str]


class History(Struct, frozen=True):
    """The oldest first."""

    prices: list[tuple[datetime, float]]
    notes: list[str]


def read_rows(data: bytes) -> Rows:
    """Raises `Refused`, with a line for each row at fault."""
    table = _table(data)
    rows = [each for each in table.rows if cells.word_of(each.cells["date"]) not in _MORE_HEADER]
    priced = [each for each in rows if each.fault or _has_price(each)]
    notes = [each for each in table.notes if "Check the names" not in each]
    if len(priced) < len(rows):
        first = next(each for each in rows if not (each.fault or _has_price(each)))
        count = f"{len(rows) - len(priced):,}, the first being {first.place.lower()}"
        notes.append(f"Rows with no price, such as holidays and dividends, are left out: {count}.")
    shown = cells.decimal_mark(_bare(each) for each in priced)
    readings = [[_price(each, mark) for each in priced] for mark in ([shown] if shown else ".,")]
    prices = min(readings, key=_spread)
    _refuse_faults([(row.place, price) for row, price in zip(priced, prices, strict=True)])
    return Rows([(e.place, _when(e), float(p)) for e, p in zip(priced, prices, strict=True)], notes)


def history_of(read: Rows, order: Order | None) -> History:
    """Raises `Refused`, or `Undecided` if the order of day and month has to be asked."""
    texts = [when for _, when, _ in read.rows]
    moments = read_dates(texts, order)
    _refuse_faults([(row[0], moment) for row, moment in zip(read.rows, moments, strict=True)])
    dated, notes = [each for each in moments if isinstance(each, datetime)], list(read.notes)
    prices: dict[datetime, tuple[str, float]] = {}
    for moment, (place, when, price) in zip(dated, read.rows, strict=True):
        earlier, known = prices.setdefault(moment, (place, price))
        if known != price:
            raise invalid(
                f"{earlier} and {place.lower()} have different prices for {cells.quoted(when)}. "
                "Keep one instrument in the file, with one price for each date and time."
            )
    if len(prices) < 2:
        raise invalid("The file needs prices for two dates or more.")
    if not is_in_order(dated):
        if len(set(map(is_open_to_doubt, texts))) > 1:
            raise invalid(
                "The dates are written in two ways and are out of order, as when a spreadsheet "
                "has swapped the day and month of some. Use the file as it was downloaded."
            )
        notes.append("The rows were out of order, and have been sorted by date.")
    ordered = [prices[each] for each in sorted(prices)]
    for (_, before), (place, after) in pairwise(ordered):
        if not 1 / SUSPECT_MOVE < after / before < SUSPECT_MOVE:
            notes.append(f"{place} jumps from {before:g} to {after:g}. Is it a split, or a slip?")
            break
    return History([(each, prices[each][1]) for each in sorted(prices)], notes)


def _table(data: bytes) -> Table:
    lines = 0 if is_workbook(data) else len(re.findall(rb"\d.*", data[:MOST_BYTES]))
    if len(data) <= MOST_BYTES and lines > MOST_ROWS + HEADER_WITHIN:  # before the slow reading
        raise invalid(f"The file has about {lines:,} rows, and the most is {MOST_ROWS:,}.")
    if re.match(rb'(?:\xef\xbb\xbf)?"?Price\b.*[\r\n]+"?Ticker\b', data):
        return read_table(data, _STACKED, MOST_ROWS)
    try:
        return read_table(data, _COLUMNS, MOST_ROWS)
    except Refused as refusal:
        if "a column called Date" not in refusal.detail:
            raise
        try:
            return read_table(data, _STACKED, MOST_ROWS)
        except Refused:
            raise refusal from None


def _has_price(row: Row) -> bool:
    price = row.cells["price"]
    return not (cells.is_blank(price) or _NO_PRICE.search(str(price)))


def _bare(row: Row) -> Cell:
    price = row.cells["price"]
    return re.sub(r"^(?:US)?[$€£¥] ?| ?[$€£¥]$", "", price) if isinstance(price, str) else price


def _price(row: Row, mark: str) -> float | str:
    """Or what is wrong with it."""
    try:
        price = float(cells.number(_bare(row), mark, DECIMALS))
    except ValueError as error:
        return row.fault or str(error)
    except ArithmeticError:
        return f"{cells.quoted(row.cells['price'])} is too large."
    return row.fault or (price if price > 0 else f"A price is above 0, and this is {price:g}.")


def _spread(prices: list[float | str]) -> float:
    """Beside 998, both 1,002 and 1.002 are a thousand and two. Alone, they have the same shape."""
    numbers = [each for each in prices if isinstance(each, float)]
    return round(max(numbers) / min(numbers), 6) if numbers else 0


def _when(row: Row) -> str:
    date, time = (cells.text_of(row.cells.get(key, "")) for key in ("date", "time"))
    return date if time in ("", date) else f"{date.removesuffix(' 00:00:00')} {time}"


def _refuse_faults(read: list[tuple[str, object]]) -> None:
    faults = [f"{place}: {each}" for place, each in read if isinstance(each, str)]
    if more := faults[MOST_FAULTS:]:
        faults[MOST_FAULTS:] = [f"{len(more):,} more rows have faults."]
    if faults:
        raise invalid("\n".join(faults))
