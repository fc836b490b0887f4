"""Refuses clearing rules and account terms that make no sense, by the name of the setting."""

import re
from collections.abc import Sequence

from msgspec.structs import asdict

from engine.account_terms import AccountTerms
from engine.clearing.rules import (
    ON_A_STOCK,
    Broker,
    ClearingRules,
    FinalValue,
    ProductRules,
    Scheme,
)
from engine.config import MarketConfig
from engine.products.checks import Checker, SettingRefused
from engine.products.product import Product, Settles
from engine.products.stocks import MOST_SHARES
from engine.values import MAX_PRICE, PERCENT, PRICE_SCALE

MOST_CASH = 10**12 * 100
MOST_FEE = 10_000_00
MOST_MARGIN = 100_000_000_00
MOST_LOTS = 10**9
MOST_BROKERAGE = 7 * PERCENT // 10
MOST_SCHEMES = 100
MOST_BROKERS = 100
MOST_TIERS = 10
SEN = 100  # in a ringgit


def check_rules(config: MarketConfig, rules: ClearingRules) -> None:
    """Raises `SettingRefused`, as do the other checks. A scheme may be for an unlisted product."""
    check = Checker("The session")
    codes = {each.code for each in config.products}
    check.that(rules.products.keys() == codes, "products", "must each have their clearing terms")
    for product in config.products:
        check_product_rules(config, product, rules.products[product.code])
    check.within("schemes", len(rules.schemes), 0, MOST_SCHEMES)
    check.within("brokers", len(rules.brokers), 0, MOST_BROKERS)
    for scheme in rules.schemes:
        check_scheme(scheme)
    for broker in rules.brokers:
        check_broker(broker)
    check.within("call_minutes", rules.call_minutes, 1, 24 * 60)
    check.within("share_days", rules.share_days, 0, 10)
    for name in ("volatility_range", "short_option_minimum", "short_share_margin"):
        check.within(name, getattr(rules, name), 0, 100 * PERCENT, "%", PERCENT)
    check.within("share_clearing_fee", rules.share_clearing_fee, 0, PERCENT, "%", PERCENT)
    for name in (
        "fine",
        "most_share_clearing_fee",
        "stamp_duty",
        "most_stamp_duty",
        "least_direct_fee",
    ):
        check.within(name, getattr(rules, name), 0, MOST_FEE, scale=SEN)


def check_product_rules(config: MarketConfig, product: Product, rules: ProductRules) -> None:
    check = Checker(product.code)
    for name, value in asdict(rules).items():
        if value is None:
            continue
        if name.endswith("_fee"):
            check.within(name, value, 0, MOST_FEE, scale=SEN)
        elif name in ("scan_range", "spread_charge", "spot_charge"):
            check.within(name, value, 0, MOST_MARGIN, scale=SEN)
        elif name.endswith("limit"):
            check.within(name, value, 0, MOST_LOTS, " lots")
    check.within("scan_percent", rules.scan_percent, 0, 100 * PERCENT, "%", PERCENT)
    if rules.free_float is not None:
        check.that(product.settles is Settles.SHARES, "free_float", "is only for a stock's option")
        check.within("free_float", rules.free_float, 1, MOST_SHARES, " shares")
    check.within("tonnes", rules.tonnes, 0, 10_000)
    check.within("years", rules.years, rules.final_value is FinalValue.BOND, 50)
    prices = [tier.below for tier in rules.fee_tiers]
    rising = prices == sorted(set(prices)) and len(prices) <= MOST_TIERS
    check.that(rising, "fee_tiers", f"are at most {MOST_TIERS}, in rising order of price")
    for tier in rules.fee_tiers:
        check.within("fee_tiers", tier.below, 1, MAX_PRICE, scale=PRICE_SCALE)
        check.within("fee_tiers", tier.fee, 0, MOST_FEE, scale=SEN)
    if rules.final_value in ON_A_STOCK and rules.underlying:
        listed = any(each.symbol == rules.underlying for each in config.stocks)
        check.that(listed, "underlying", f"must be a listed stock, and {rules.underlying} is not")


def check_scheme(scheme: Scheme) -> None:
    check = Checker("A scheme")
    named = scheme.name.strip() and len(scheme.name) <= 80 and scheme.name.isprintable()
    check.that(named, "name", "is 1 to 80 characters, on one line")
    check.that(scheme.classes, "classes", "can't be empty")
    for name in ("scratch", "day", "outright"):
        check.within(name, getattr(scheme, name), 0, MOST_FEE, " a lot", SEN)
    if scheme.first_day and scheme.last_day:
        check.that(scheme.first_day <= scheme.last_day, "last_day", "can't be before its first")


def check_broker(broker: Broker) -> None:
    check_broker_name(broker.name)
    check = Checker(broker.name)
    check.within("brokerage", broker.brokerage, 0, MOST_BROKERAGE, "%", PERCENT)
    check.within("least_brokerage", broker.least_brokerage, 0, MOST_FEE, scale=SEN)


def check_broker_name(name: str) -> None:
    if not re.fullmatch(r"\S(.{0,78}\S)?", name) or not name.isprintable():
        raise SettingRefused("broker", "A broker's name is 1 to 80 characters, on one line.")


def check_terms(products: Sequence[Product], account: str, terms: AccountTerms) -> None:
    check = Checker(account)
    check_broker_name(terms.broker)
    check.within("cash", terms.cash or 0, 0, MOST_CASH, scale=SEN)
    for name, value in asdict(terms.limits).items() if terms.limits else ():
        most, scale = (MOST_LOTS, 1) if name in ("order_size", "net_position") else (MOST_CASH, SEN)
        check.within(name, value or 0, 0, most, scale=scale)
    codes = [each.code for each in products]
    for each in terms.exemptions:
        listed = each.product in codes
        check.that(listed, "exemptions", f"are in listed products, and {each.product} is not one")
        check.within("exemptions", each.lots, 1, MOST_LOTS, " lots")
