"""What a market is set up with. It is journalled, so a session keeps the terms it began on."""

from datetime import date

from msgspec import Struct

from engine.products.product import Product
from engine.products.stocks import Stock
from engine.values import PERCENT, Percent, Price


class Reference(Struct, frozen=True):
    """The previous settlement price of a contract, or of every month of a product."""

    name: str
    price: Price


class MarketConfig(Struct, frozen=True):
    """Where two references name one contract, the later wins."""

    products: tuple[Product, ...] = ()
    references: tuple[Reference, ...] = ()
    holidays: tuple[date, ...] = ()
    london_holidays: tuple[date, ...] = ()
    interest_rate: Percent = Percent(3 * PERCENT)
    stocks: tuple[Stock, ...] = ()
    index: Price | None = None  # its previous close
    prevent_self_match_in_stocks: bool = False
