"""The rulebook's fees, margins and limits, which stand until an instructor changes them."""

from collections.abc import Sequence

from msgspec.structs import replace

from engine.account_terms import AccountClass
from engine.clearing.rules import ClearingRules, FeeTier, FinalValue, ProductRules, Scheme
from engine.config import MarketConfig
from engine.products.catalogue import family_of
from engine.products.product import Group, Product, Settles
from engine.products.stocks import Stock
from engine.values import PRICE_SCALE, Money, Price

OKLI_INCENTIVE = Scheme(
    name="OKLI fee incentive",
    product="OKLI",
    classes=(AccountClass.LOCAL, AccountClass.PROPRIETARY),
    scratch=Money(0),
    day=Money(1_50),
    outright=Money(3_00),
)

_INDEX = ProductRules(Money(4_00), Money(1_00))
_OTHER = ProductRules(Money(2_00), Money(1_00))
_CHEAP = ProductRules(Money(50), Money(50))
_OIL = replace(_OTHER, scan_range=7000_00, spread_charge=800_00, spot_charge=1000_00, tonnes=25)
_BOND = replace(_CHEAP, scan_range=1500_00, limit=10_000, final_value=FinalValue.BOND)
_STOCK = ProductRules(
    Money(5_00),
    Money(1_00),
    (FeeTier(Price(5 * PRICE_SCALE), Money(1_00)), FeeTier(Price(10 * PRICE_SCALE), Money(3_00))),
)

_BY_CODE = {
    "FKLI": replace(
        _INDEX, scan_range=4000_00, spread_charge=700_00, limit=10_000, final_value=FinalValue.INDEX
    ),
    "OKLI": _INDEX,
    "FCPO": replace(_OIL, spot_limit=800, month_limit=10_000, limit=15_000),
    "FPKO": replace(_OIL, spot_limit=250, month_limit=1000, limit=1500, averages_last_day=False),
    "FUPO": replace(
        _OTHER,
        scan_range=1600_00,
        spot_limit=500,
        month_limit=5000,
        limit=8000,
        final_value=FinalValue.IN_DOLLARS,
        underlying="FCPO",
    ),
    "FGLD": replace(
        _CHEAP, scan_range=2800_00, spread_charge=200_00, limit=25_000, final_value=FinalValue.GOLD
    ),
    "FKB3": replace(_CHEAP, scan_range=1000_00, limit=5000, final_value=FinalValue.KLIBOR),
    "FMG3": replace(_BOND, years=3),
    "FMG5": replace(_BOND, years=5),
    "FMGA": replace(_BOND, years=10),
    "EF3": ProductRules(
        Money(5_00),
        Money(0),
        maker_fee=Money(1_00),
        scan_range=Money(11_000_00),
        spread_charge=Money(2200_00),
    ),
}


def usual_rules(config: MarketConfig) -> ClearingRules:
    products = {each.code: usual_product_rules(each, config.stocks) for each in config.products}
    return ClearingRules(products, (OKLI_INCENTIVE,), buying_in=True)


def usual_product_rules(product: Product, stocks: Sequence[Stock] = ()) -> ProductRules:
    """A product that the rulebook doesn't know has palm oil's fees, and no limits."""
    if product.code in _BY_CODE:
        return _BY_CODE[product.code]
    family = (product, *family_of(product.code))
    if product.group is not Group.EQUITY or all(e.settles is not Settles.SHARES for e in family):
        return _OTHER
    rules = replace(_STOCK, underlying=_stock_behind(product, stocks))
    if product.option is None:
        return replace(rules, limit=1350, month_limit=1350, final_value=FinalValue.STOCK_VWAP)
    return replace(rules, limit=1000, limit_exercise=True, final_value=FinalValue.STOCK_CLOSE)


def _stock_behind(product: Product, stocks: Sequence[Stock]) -> str:
    """The one that the product is named after, else the first that starts with its letters."""
    named = product.name.upper().split()[0]
    alike = [each.symbol for each in stocks if each.symbol.startswith(product.code[1:])]
    return named if any(each.symbol == named for each in stocks) else next(iter(alike), "")
