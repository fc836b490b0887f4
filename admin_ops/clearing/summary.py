"""The clearing rules in brief, as the rows of three tables."""

from msgspec import Struct

from admin_ops.accounts.forms import CLASSES
from admin_ops.clearing.product_form import FINAL_VALUES
from engine.clearing.rules import ClearingRules, ProductRules, Scheme
from engine.clearing.usual import usual_product_rules
from engine.config import MarketConfig
from engine.products.product import Product
from engine.values import format_price, show_money
from exchange.clearing.changes import brokers_of, final_values_of
from exchange.models import Session


class ProductRow(Struct, frozen=True):
    code: str
    changed: bool
    figures: list[str]
    final_value: str


class SchemeRow(Struct, frozen=True):
    scheme: Scheme
    listed: bool
    classes: str
    rates: list[str]


def products(config: MarketConfig, rules: ClearingRules) -> list[ProductRow]:
    rows = []
    for product in config.products:
        terms = rules.products[product.code]
        changed = terms != usual_product_rules(product, config.stocks)
        final = (
            FINAL_VALUES[terms.final_value] if final_values_of(product) else "Its future’s price"
        )
        final += f" ({terms.underlying})" if terms.underlying else ""
        rows.append(ProductRow(product.code, changed, _figures(product, terms), final))
    return rows


def schemes(config: MarketConfig, rules: ClearingRules) -> list[SchemeRow]:
    currencies = {each.code: each.currency for each in config.products}
    rows = []
    for each in rules.schemes:
        currency = currencies.get(each.product, "MYR")
        rates = [show_money(rate, currency) for rate in (each.scratch, each.day, each.outright)]
        classes = ", ".join(CLASSES[name] for name in each.classes).capitalize()
        rows.append(SchemeRow(each, each.product in currencies, classes, rates))
    return rows


def brokers(session: Session, rules: ClearingRules) -> list[tuple[str, str, str, int]]:
    return [
        (each.name, format_price(each.brokerage), show_money(each.least_brokerage), accounts)
        for each, accounts in brokers_of(session, rules)
    ]


def _figures(product: Product, terms: ProductRules) -> list[str]:
    fees = sorted({terms.trading_fee, *(each.fee for each in terms.fee_tiers)})
    ends = dict.fromkeys(show_money(fee, product.currency) for fee in (fees[0], fees[-1]))
    none = "None" if product.option is None else f"With {product.family}"
    if product.option is not None:
        scan = none
    elif terms.scan_range is None:
        scan = f"{format_price(terms.scan_percent)}% of value"
    else:
        scan = show_money(terms.scan_range, product.currency)
    limit = none if terms.limit is None else f"{terms.limit:,}"
    return [" to ".join(ends), show_money(terms.clearing_fee, product.currency), scan, limit]
