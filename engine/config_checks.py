"""Refuses a set-up that makes no sense, by name."""

from datetime import date

from engine.config import MarketConfig
from engine.products.calendar import Calendar
from engine.products.months import listed_months, symbol_of
from engine.products.product import Product
from engine.rejection import Rejection
from engine.terms import RejectCode
from engine.values import MAX_PRICE, Price, Unfit, format_price

FIRST_DAY = date(1990, 1, 1)
LAST_DAY = date(2199, 12, 31)
MAX_TICKS = 1_000_000


def check_config(config: MarketConfig, day: date) -> None:
    if not FIRST_DAY <= day <= LAST_DAY:
        raise _refuse(f"A session starts from {FIRST_DAY} to {LAST_DAY}, and {day} is outside.")
    calendar = Calendar(config.holidays)
    owners: dict[str, Product] = {}
    for product in config.products:
        if product.code in owners:
            raise _refuse(f"{product.code} is listed twice.")
        check_product(product)
        symbols = [symbol_of(product, month) for month in listed_months(product, day, calendar)]
        owners |= dict.fromkeys([product.code, *symbols], product)
    for reference in config.references:
        if reference.name not in owners:
            listed = ", ".join(owners) or "nothing"
            raise _refuse(f"{reference.name} is not listed on {day}. Listed then: {listed}.")
        check_price(owners[reference.name], reference.price, f"{reference.name}'s reference price")
    priced = {owners[reference.name].code for reference in config.references}
    for product in config.products:
        if product.code not in priced:
            raise _refuse(f"{product.code} needs a reference price.")


def check_product(product: Product) -> None:
    ranges = {"band": product.band, "protection": product.protection, "spike": product.spike}
    for name, ticks in ranges.items():
        least = 0 if name == "protection" else 1
        if not least <= ticks <= MAX_TICKS:
            raise _refuse(
                f"{product.code}'s {name} is from {least} to {MAX_TICKS:,} ticks, not {ticks}."
            )


def check_price(
    product: Product, price: Price | Unfit, what: str, code: RejectCode = RejectCode.SETTING
) -> Price:
    if isinstance(price, str) or not 0 < price <= MAX_PRICE or price % product.tick:
        raise Rejection(
            code,
            f"{what} is a multiple of the tick, {format_price(product.tick)}, above zero and at "
            f"most {format_price(MAX_PRICE)}. {format_price(price)} is not.",
        )
    return price


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)
