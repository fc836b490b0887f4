"""From a scenario's products and stocks to what its market is opened with."""

from datetime import date
from typing import Any

from msgspec import Struct
from msgspec.structs import asdict, replace

from engine.breaker import check_index_value
from engine.config import MarketConfig, Reference
from engine.config_checks import FIRST_DAY, LAST_DAY, check_config, check_price
from engine.products.calendar import Calendar
from engine.products.catalogue import CATALOGUE, USUAL_REFERENCES, family_of
from engine.products.checks import check_product
from engine.products.companies import COMPANIES
from engine.products.months import listed_months, symbol_of
from engine.products.product import IndexLimits, Product, WideningLimits
from engine.products.stocks import Stock, check_stock
from engine.values import Price, parse_price
from exchange.business_days import exchange_holidays, london_holidays
from exchange.scenarios.converting import spelt
from exchange.scenarios.faults import Faults, Wrong, one_of, suggestion
from exchange.scenarios.market_parts import ListedProduct, ListedStock, Terms
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.symbols import month_in


def given(part: Struct) -> dict[str, Any]:
    """The fields that the file sets."""
    return {name: value for name, value in asdict(part).items() if value is not None}


def config_of(scenario: Scenario, faults: Faults) -> MarketConfig:
    """Raises `ScenarioFault` unless a market could open with it."""
    day, before = scenario.start_date, len(faults)
    if not FIRST_DAY <= day <= LAST_DAY:
        faults.add(("start-date",), f"Choose a day from {FIRST_DAY} to {LAST_DAY}.")
        faults.stop_if_any()
    holidays, london = tuple(exchange_holidays(day)), london_holidays(day)
    calendar = Calendar(holidays, london)
    if not calendar.is_business_day(day):
        faults.add(("start-date",), f"The market is closed on {day}. Try {calendar.after(day)}.")
    if scenario.index is not None:
        with faults.at("index"):
            check_index_value(scenario.index)
    products, references = _products(scenario, calendar, faults)
    config = MarketConfig(
        products=products,
        references=references,
        holidays=holidays,
        london_holidays=london,
        interest_rate=scenario.interest_rate,
        stocks=_stocks(scenario, faults),
        index=scenario.index,
        prevent_self_match_in_stocks=scenario.prevent_self_match,
    )
    if len(faults) == before:
        with faults.at("products"):
            if not (config.products or config.stocks):
                raise Wrong('List something to trade, as in [[products]] with code = "FKLI".')
            check_config(config, day)
    if len(faults) > before:
        faults.stop_if_any()
    return config


def usual_product(code: str) -> Product:
    """Any F or O and three letters is a stock's future or option."""
    for product in family_of(code.upper()):
        if product.code == code.upper():
            return product
    return CATALOGUE[one_of(code, CATALOGUE, "product", "code")]


def _products(
    scenario: Scenario, calendar: Calendar, faults: Faults
) -> tuple[tuple[Product, ...], tuple[Reference, ...]]:
    products: dict[str, Product] = {}
    references: list[Reference] = []
    codes = [each.code.upper() for each in scenario.products]
    for number, listed in enumerate(scenario.products):
        with faults.at("products", number):
            product = _known(listed.code, codes)
            if product.code in products:
                raise Wrong(f"{product.code} is listed twice. Remove one.", "code")
            with faults.at("products", number, "terms"):
                product = _changed(product, listed.terms)
            guarded = product.prevent_self_match or scenario.prevent_self_match
            products[product.code] = replace(product, prevent_self_match=guarded)
            references += _references(
                product, listed, scenario.start_date, calendar, faults, number
            )
    return tuple(products.values()), tuple(references)


def _known(code: str, codes: list[str]) -> Product:
    product = usual_product(code)
    if product.family not in codes:
        raise Wrong(f"{product.code} needs its future, {product.family}, listed too.", "code")
    return product


def _changed(product: Product, terms: Terms) -> Product:
    changes, option, limits = given(terms), product.option, product.limits
    for name in ("volatility", "skew", "strikes"):
        if (value := changes.pop(name, None)) is not None:
            if option is None:
                raise Wrong(f"{product.code} is no option, so it has no {name}.", name)
            value = replace(option.strikes, each_side=value) if name == "strikes" else value
            option = replace(option, **{name: value})
    for name, field, rules in (
        ("price_limit", "percent", (IndexLimits, WideningLimits)),
        ("wider_limit", "wider", (WideningLimits,)),
    ):
        if (value := changes.pop(name, None)) is not None:
            if limits is None or type(limits) not in rules:
                raise Wrong(f"{product.code} has no such limit.", name.replace("_", "-"))
            limits = replace(limits, **{field: value})
    changed = replace(product, option=option, limits=limits, **changes)
    check_product(changed)
    return changed


def _references(
    product: Product, listed: ListedProduct, day: date, calendar: Calendar, faults: Faults, at: int
) -> list[Reference]:
    code, reference = product.code, listed.reference
    if product.option is not None:
        if reference is not None or listed.months:
            raise Wrong(f"{code} is priced from its future. Remove its prices.", "reference")
        return []
    if reference is None and code not in USUAL_REFERENCES:
        advice = suggestion(code, CATALOGUE)
        raise Wrong(f"{code} is taken for a stock's future, which needs a reference. {advice}")
    prices: dict[str, Price] = {}
    with faults.at("products", at, "reference"):
        usual = parse_price(USUAL_REFERENCES[code]) if reference is None else reference
        prices[code] = check_price(product, usual, "A reference price")
    months = [symbol_of(product, each) for each in listed_months(product, day, calendar)]
    for name, price in listed.months.items():
        with faults.at("products", at, "months", spelt(name)):
            prices[month_in(months, code, name)] = check_price(product, price, "A month's price")
    return [Reference(*each) for each in prices.items()]


def _stocks(scenario: Scenario, faults: Faults) -> tuple[Stock, ...]:
    indexed = scenario.index is not None
    usual = {each.symbol: replace(each, in_index=each.in_index and indexed) for each in COMPANIES}
    stocks: dict[str, Stock] = {}
    for number, listed in enumerate(scenario.stocks):
        with faults.at("stocks", number):
            stock = _stock(listed, usual)
            if stock.symbol in stocks:
                raise Wrong(f"{stock.symbol} is listed twice. Remove one.", "symbol")
            if stock.in_index and not indexed:
                raise Wrong("Give the scenario an index, as in index = 1600.", "in-index")
            stocks[stock.symbol] = stock
    return tuple((usual | stocks if scenario.companies else stocks).values())


def _stock(listed: ListedStock, usual: dict[str, Stock]) -> Stock:
    symbol = listed.symbol.upper()
    changes: dict[str, Any] = given(listed) | {"symbol": symbol}
    if symbol not in usual and listed.reference is None:
        advice = suggestion(symbol, usual)
        raise Wrong(f"{symbol} is a new stock, so it needs a reference price. {advice}", "symbol")
    stock = replace(usual[symbol], **changes) if symbol in usual else Stock(**changes)
    check_stock(stock)
    return stock
