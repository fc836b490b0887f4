"""Refuses a set-up that makes no sense, by name."""

import re
from collections.abc import Container
from datetime import date

from msgspec.structs import replace

from engine.breaker import check_index_value
from engine.config import MarketConfig
from engine.listing import list_contracts
from engine.lookup import find
from engine.products.checks import SettingRefused, check_product
from engine.products.months import MONTH_LETTERS
from engine.products.product import Product
from engine.products.stocks import INDEX, STOCKS, check_stock
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import Kind, RejectCode
from engine.times import on
from engine.values import MAX_PRICE, PERCENT, Price, Unfit, format_price, money_of
from engine.venues.registry import VENUES

FIRST_DAY = date(1990, 1, 1)
LAST_DAY = date(2199, 12, 31)
MAX_PRODUCTS = 100
MAX_STOCKS = 2000
MAX_HOLIDAYS = 2000
MAX_LOT_VALUE = 100_000_000_00


def check_config(config: MarketConfig, day: date) -> None:
    if not FIRST_DAY <= day <= LAST_DAY:
        raise _refuse(f"A session starts from {FIRST_DAY} to {LAST_DAY}, and {day} is outside.")
    if max(len(config.holidays), len(config.london_holidays)) > MAX_HOLIDAYS:
        raise _refuse(f"A session has at most {MAX_HOLIDAYS:,} holidays.")
    check_rate(config.interest_rate)
    _check_products(config)
    _check_stocks(config)
    _check_references(config, day)


def check_rate(rate: int) -> None:
    if not 0 <= rate <= 50 * PERCENT:
        raise _refuse(f"The interest rate is from 0 to 50%, not {format_price(rate)}.")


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


def _check_products(config: MarketConfig) -> None:
    if len(config.products) > MAX_PRODUCTS:
        raise _refuse(f"A session has at most {MAX_PRODUCTS} products.")
    codes = [product.code for product in config.products]
    futures = {product.code: product for product in config.products if product.option is None}
    for product in config.products:
        check_product(product)
        if codes.count(product.code) > 1:
            raise _refuse(f"{product.code} is listed twice.")
        if product.code[:-2] in codes and product.code[-1].isdigit():
            raise _refuse(f"{product.code} could be taken for a month of {product.code[:-2]}.")
        if product.family not in futures:
            raise _refuse(f"{product.code} needs its future, {product.family}, listed too.")
        future = futures[product.family]
        if (product.currency, product.venue) != (future.currency, future.venue):
            raise _refuse(f"{product.code} must have the currency and venue of {future.code}.")


def _check_stocks(config: MarketConfig) -> None:
    if len(config.stocks) > MAX_STOCKS:
        raise _refuse(f"A session has at most {MAX_STOCKS:,} stocks.")
    codes, seen = {product.code for product in config.products}, set()
    if STOCKS.code in codes or INDEX in codes:
        raise _refuse(f"No product can be called {STOCKS.code} or {INDEX}.")
    for stock in config.stocks:
        check_stock(stock)
        check_symbol_is_free(stock.symbol, codes)
        if stock.symbol in seen:
            raise _refuse(f"{stock.symbol} is listed twice.")
        seen.add(stock.symbol)
        if stock.in_index and config.index is None:
            raise _refuse(f"{stock.symbol} is in the index, so {INDEX} needs its previous close.")
    if config.index is not None:
        check_index_value(config.index)


def check_symbol_is_free(symbol: str, product_codes: Container[str]) -> None:
    head = symbol.partition("-")[0]
    for code in (symbol, head[:-2] if re.search(f"[{MONTH_LETTERS}][0-9]$", head) else ""):
        if code in product_codes:
            raise SettingRefused("symbol", f"{symbol} could be taken for {code}, or a month of it.")


def _check_references(config: MarketConfig, day: date) -> None:
    """Tried on a market of its own, which knows the first day's months and strikes."""
    trial = MarketState(VENUES)
    trial.configure(replace(config, stocks=()))
    trial.day, trial.time, trial.reference_time = day, on(day), on(day)
    futures = {product.code: product for product in config.products if product.option is None}
    for reference in config.references:
        owner = futures.get(reference.name) or futures.get(reference.name[:-2])
        if owner is not None:
            _check_reference(owner, reference.name, reference.price)
    list_contracts(trial)
    for reference in config.references:
        if reference.name not in futures:
            try:
                contract = find(trial, reference.name)
            except Rejection as unknown:
                raise _refuse(f"On {day}: {unknown.detail}") from None
            if contract.kind not in (Kind.FUTURE, Kind.OPTION):
                raise _refuse(f"{reference.name} takes its reference price from its legs.")
            _check_reference(contract.product, reference.name, reference.price)
    for code in futures:
        if not trial.futures[code]:
            raise _refuse(f"{code} needs a reference price.")


def _check_reference(product: Product, name: str, price: Price) -> None:
    check_price(product, price, f"{name}'s reference price")
    if money_of(price, product.point_value) > MAX_LOT_VALUE:
        raise _refuse(f"{name}'s reference price makes a lot worth over {MAX_LOT_VALUE // 100:,}.")


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)
