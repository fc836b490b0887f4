"""Fictional companies, named after trees, for the demo and for any session."""

from engine.products.stocks import Stock, StockKind
from engine.values import parse_price

MILLION = 1_000_000

# The symbol, the name, the price, and millions of shares.
_IN_THE_INDEX = """
MERANTI   Meranti Bank                5.24    7800
CENGAL    Cengal Power                12.00   3400
KERUING   Keruing Plantations         7.77    4100
MERBAU    Merbau Telecom              3.86    8200
BELIAN    Belian Petroleum            21.40   1500
KEMPAS    Kempas Financial Group      9.95    3000
RESAK     Resak Shipping              4.12    4400
BALAU     Balau Cement                8.60    1100
SERAYA    Seraya Healthcare           3.15    6100
ANGSANA   Angsana Airports            5.80    1900
TUALANG   Tualang Foods               104.50  210
RAMIN     Ramin Resorts               3.62    5200
BINTANGOR Bintangor Gas               17.20   1300
MEDANG    Medang Motors               6.45    1200
SEPETIR   Sepetir Insurance           14.08   640
PULAI     Pulai Broadcasting          2.74    3900
KAPUR     Kapur Chemicals             6.58    4800
MERSAWA   Mersawa Retail              1.96    2600
"""
_OTHERS = """
NYATOH    Nyatoh Furniture            0.20    450
RENGAS    Rengas Rubber Gloves        2.38    700
KEDONDONG Kedondong Beverages         0.995   320
GERUTU    Gerutu Construction         1.34    900
PENAGA    Penaga Semiconductor        0.685   1100
TEMBUSU   Tembusu Property            1.00    1400
SENTANG   Sentang Software            0.415   600
GELAM     Gelam Logistics             0.085   2000
"""


def _stock(symbol: str, name: str, price: str, **terms: object) -> Stock:
    reference = parse_price(price)
    assert not isinstance(reference, str)
    return Stock(symbol, reference, name, **terms)  # type: ignore[arg-type]


def _listed(table: str, large: bool) -> list[Stock]:
    rows = (line.split() for line in table.strip().splitlines())
    return [
        _stock(
            symbol,
            " ".join(name),
            price,
            issued=int(shares) * MILLION,
            shortable=large,
            in_index=large,
        )
        for symbol, *name, price, shares in rows
    ]


COMPANIES = (
    *_listed(_IN_THE_INDEX, large=True),
    *_listed(_OTHERS, large=False),
    _stock("JELUTONG", "Jelutong Solar", "1.00", ipo=True, issued=500 * MILLION),
    _stock("MERANTI-WA", "Meranti Bank warrant", "0.345", kind=StockKind.WARRANT),
    _stock("RIMBA30", "Rimba Index ETF", "1.605", kind=StockKind.ETF),
    _stock("RIMBABOND", "Rimba Bond ETF", "1.082", kind=StockKind.BOND_ETF),
)
