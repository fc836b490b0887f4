"""What importing a file would do. Nothing is saved until its preview is sent back."""

from collections import Counter

from django.core import signing
from msgspec import Struct

from admin_ops.stocks.columns import COLUMNS, NUMBERS, value_of
from admin_ops.tables.cells import decimal_mark, quoted
from admin_ops.tables.table import Row, read_table
from engine.config_checks import MAX_STOCKS
from engine.products.checks import SettingRefused
from exchange.drafting import stock_listings
from exchange.models import Session, StockListing
from exchange.refusals import Refused, invalid

NEW, CHANGED, SAME = "New", "Changed", "Unchanged"


class Preview(Struct, frozen=True):
    """Each stock comes with what would become of it. With any `faults`, nothing is imported."""

    stocks: list[tuple[StockListing, str]]
    faults: list[str]
    notes: list[str]

    @property
    def summary(self) -> str:
        counts = Counter(change for _, change in self.stocks)
        return ", ".join(f"{n:,} {change.lower()}" for change, n in counts.items())


def preview(session: Session, data: bytes) -> Preview:
    """A stock that is listed already keeps whatever the file has no column for."""
    try:
        table = read_table(data, list(COLUMNS.values()), MAX_STOCKS)
    except Refused as refusal:
        return Preview([], [refusal.detail], [])
    found = Preview([], [], table.notes)
    listed = {each.symbol: stock_listings.terms_of(each) for each in session.stocks.all()}
    mark = decimal_mark(row.cells.get(key, "") for row in table.rows for key in NUMBERS)
    codes, places = stock_listings.product_codes(session), dict[str, str]()
    for row in table.rows:
        try:
            values = _values(row, mark)
            before = listed.get(str(values["symbol"]), {})
            stock = StockListing(**before | values)
            if (first := places.setdefault(stock.symbol, row.place)) != row.place:
                raise ValueError(
                    f"{quoted(stock.symbol)} is in the file twice. {first} has it too."
                )
            _check(stock, codes)
        except ValueError as error:
            found.faults.append(f"{row.place}: {error}")
        else:
            same = stock_listings.terms_of(stock) == before
            found.stocks.append((stock, SAME if same else CHANGED if before else NEW))
    if (total := len(listed.keys() | places.keys())) > MAX_STOCKS:
        found.faults.append(f"That would make {total:,} stocks, and the most is {MAX_STOCKS:,}.")
    if not session.index_close and any(stock.in_index for stock, _ in found.stocks):
        found.notes.append(
            f"The index’s previous close will be {stock_listings.USUAL_INDEX_CLOSE}."
        )
    return found


def seal(session: Session, shown: Preview) -> str:
    """The preview's stocks travel in its form, so that exactly what was shown is saved."""
    terms = [stock_listings.terms_of(stock) for stock, _ in shown.stocks]
    return signing.dumps(terms, salt=_salt(session), compress=True)


def unseal(session: Session, sealed: str) -> list[StockListing]:
    try:
        return [StockListing(**terms) for terms in signing.loads(sealed, salt=_salt(session))]
    except signing.BadSignature:
        raise invalid("That is not a preview of this session’s. Choose the file again.") from None


def _salt(session: Session) -> str:
    return f"stocks of {session.id}"


def _values(row: Row, mark: str | None) -> dict[str, object]:
    if row.fault:
        raise ValueError(row.fault)
    values, faults = {}, []
    for key, cell in row.cells.items():
        try:
            values[key] = value_of(key, cell, mark)
        except ValueError as error:
            faults.append(f"Under {COLUMNS[key].titles[0]}, {error}")
    if faults:
        raise ValueError(" ".join(faults))
    return values


def _check(stock: StockListing, codes: set[str]) -> None:
    try:
        stock_listings.check(stock, codes)
    except SettingRefused as refusal:
        which = f"{quoted(stock.symbol)} can’t be a symbol. " * (refusal.setting == "symbol")
        if stock.symbol.isdigit():
            which += "Give the column of short names the title Symbol. "
        raise ValueError(which + refusal.detail) from None
    except Refused as refusal:
        raise ValueError(refusal.detail) from None
