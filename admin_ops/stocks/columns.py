"""The columns of a stock file, and what each of its cells means."""

import re
import unicodedata

from admin_ops.tables import cells
from admin_ops.tables.sheets import Cell
from admin_ops.tables.table import Column
from engine.products.stocks import StockKind
from engine.values import PRICE_DECIMALS, PRICE_SCALE, format_price
from exchange.drafting.stock_listings import KINDS

# Bursa's own lists have a number under Code, so a short name comes before it.
_TITLES = {
    "symbol": "Symbol, Ticker, Short name, Counter, Stock symbol, Ticker symbol, "
    "Stock short name, Code, Stock code, Stock, Security, Instrument, Simbol, Kod, Kod saham",
    "name": "Name, Company, Company name, Stock name, Security name, Long name, Full name, "
    "Issuer, Description, Nama, Syarikat, Nama syarikat",
    "reference": "Price, Reference price, Previous close, Close, Reference, Ref price, Ref, "
    "Prev close, Closing price, Close price, Last price, Last, Last done, Share price, "
    "Stock price, Offer price, Harga, Harga rujukan",
    "kind": "Kind, Type, Security type, Instrument type, Stock type, Jenis",
    "issued": "Issued shares, Issued, Shares issued, Shares outstanding, Outstanding shares, "
    "Shares in issue, Number of shares, No of shares, Total shares, Shares, Saham diterbitkan",
    "in_index": "In index, In the index, Index, KLCI, FBM KLCI, In KLCI, Index member, "
    "Constituent, Index constituent, Indeks",
    "shortable": "Shortable, Short selling, Approved for short selling, Short, Short sell, RSS, "
    "RSS approved",
    "ipo": "IPO, First day, First day of listing, New listing",
    "starting_shares": "Starting shares, Start shares, Initial shares, Starting holding, "
    "Holding, Holdings, Shares per account",
}
COLUMNS = {
    key: Column(key, tuple(titles.split(", ")), required=key in ("symbol", "reference"))
    for key, titles in _TITLES.items()
}
NUMBERS = ("reference", "issued", "starting_shares")
SAMPLE = (
    "Symbol,Name,Price,Kind,Issued shares,In index,Shortable,IPO,Starting shares\r\n"
    "MERANTI,Meranti Bank,5.24,share,7800000000,yes,yes,no,10000\r\n"
    "CENGAL,Cengal Power,12.00,share,3400000000,yes,yes,no,10000\r\n"
    "JELUTONG,Jelutong Solar,1.00,share,500000000,no,no,yes,5000\r\n"
    "MERANTI-WA,Meranti Bank warrant,0.345,warrant,,no,no,no,0\r\n"
    "RIMBA30,Rimba Index ETF,1.605,etf,,no,no,no,0\r\n"
)
_KINDS = {kind.replace("-", ""): kind for kind in StockKind} | {
    "equityetf": StockKind.ETF,
    "callwarrant": StockKind.WARRANT,
    "waran": StockKind.WARRANT,
    **dict.fromkeys(
        ("stock", "equity", "ordinary", "ordinaryshare", "reit", "saham"), StockKind.SHARE
    ),
}


def value_of(key: str, cell: Cell, mark: str | None) -> object:
    """For the listing's field of that name. Raises `ValueError`."""
    text, blank = cells.text_of(cell), cells.is_blank(cell)
    if text == "" and COLUMNS[key].required:
        raise ValueError("it is empty.")
    match key:
        case "symbol":
            return (
                re.sub("[\u2010-\u2015−]", "-", unicodedata.normalize("NFKC", text))
                .upper()
                .lstrip("'")
            )
        case "name":
            return text
        case "kind":
            return (StockKind.SHARE if blank else _kind(text)).value
        case "reference":
            return format_price(int(cells.number(cell, mark, PRICE_DECIMALS) * PRICE_SCALE), 2)
        case "issued":
            return None if blank else int(cells.number(cell, mark, 0))
        case "starting_shares":
            return 0 if blank else int(cells.number(cell, mark, 0))
    return cells.yes_or_no(cell)


def _kind(text: str) -> StockKind:
    kind = _KINDS.get(re.sub(r"[\W_]", "", cells.word_of(text)).removesuffix("s"))
    if kind is None:
        raise ValueError(f"{cells.quoted(text)} is not one of {', '.join(KINDS.values())}.")
    return kind
