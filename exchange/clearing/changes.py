"""What an instructor can change in the clearing rules. Each raises `Rejection` or `Refused`."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from msgspec.structs import replace

from engine.account_terms import DEFAULT_BROKER
from engine.clearing.rules import (
    ON_A_STOCK,
    Broker,
    ClearingRules,
    FinalValue,
    ProductRules,
    Scheme,
)
from engine.clearing.usual import usual_product_rules
from engine.config import MarketConfig
from engine.products.checks import Checker, SettingRefused
from engine.products.product import Product, Settles
from exchange.clearing.rules import change_rules, listed_config
from exchange.models import Session
from exchange.refusals import invalid, not_found

_OF_A_FUTURE = ("scan_range", "scan_percent", "spread_charge", "month_limit", "spot_limit")


def change_settings(session: Session, changes: Mapping[str, Any]) -> None:
    change_rules(session, lambda rules: replace(rules, **changes))


def listed_product(config: MarketConfig, code: str) -> Product:
    for product in config.products:
        if product.code == code.upper():
            return product
    raise not_found(f"This session lists no product {code[:16]}.")


def is_on_a_stock(product: Product) -> bool:
    usual = usual_product_rules(product).final_value
    return usual in ON_A_STOCK or product.settles is Settles.SHARES


def final_values_of(product: Product) -> list[FinalValue]:
    """Any other option is judged on its future's price, and so has no rule of its own."""
    if product.option is None:
        return list(FinalValue)
    return [FinalValue.DAILY, *ON_A_STOCK] if product.settles is Settles.SHARES else []


def terms_in_use(product: Product, final_value: FinalValue) -> list[str]:
    """The fields of `ProductRules` that have any effect on the product, under that rule."""
    future, delivered = product.option is None, product.settles is Settles.DELIVERY
    on_a_stock = is_on_a_stock(product) or final_value in ON_A_STOCK
    used = dict.fromkeys(_OF_A_FUTURE, future) | {
        "fee_tiers": is_on_a_stock(product),
        "maker_fee": product.duty is not None,
        "exercise_fee": not future,
        "settlement_fee": future and not delivered,
        "spot_charge": future and delivered,
        "tonnes": future and delivered,
        "final_value": bool(final_values_of(product)),
        "underlying": on_a_stock or final_value is FinalValue.IN_DOLLARS,
        "years": final_value is FinalValue.BOND,
        "eligible_only": final_value is FinalValue.BOND,
        "limit_exercise": product.settles is Settles.SHARES,
        "bar_exercise": product.settles is Settles.SHARES,
        "free_float": product.settles is Settles.SHARES,
    }
    return [name for name in ProductRules.__struct_fields__ if used.get(name, True)]


def change_product(session: Session, code: str, changes: Mapping[str, Any]) -> None:
    config = listed_config(session)
    product, check = listed_product(config, code), Checker(code.upper())

    def changed(rules: ClearingRules) -> ClearingRules:
        old = rules.products[product.code]
        new = replace(old, **changes)
        used = terms_in_use(product, new.final_value)
        for name in changes:
            check.that(name in used, name, "would have no effect, so it has none")
        if "final_value" in changes:
            known = final_values_of(product)
            check.that(new.final_value in known, "final_value", f"is one of: {', '.join(known)}")
        if "underlying" not in used:
            new = replace(new, underlying="")
        elif (new.final_value, new.underlying) != (old.final_value, old.underlying):
            _check_underlying(config, product, new)
        return replace(rules, products=rules.products | {product.code: new})

    change_rules(session, changed)


def reset_product(session: Session, code: str) -> None:
    config = listed_config(session)
    product = listed_product(config, code)
    usual = {product.code: usual_product_rules(product, config.stocks)}
    change_rules(session, lambda rules: replace(rules, products=rules.products | usual))


def scheme_named(rules: ClearingRules, name: str) -> Scheme:
    for scheme in rules.schemes:
        if scheme.name == name:
            return scheme
    raise not_found(f"This session has no scheme named {name[:80]}.")


def save_scheme(session: Session, scheme: Scheme, old_name: str | None = None) -> None:
    """A new one goes first, so that it wins over any older one that covers the same lots."""
    codes, check = [each.code for each in listed_config(session).products], Checker("A scheme")

    def changed(rules: ClearingRules) -> ClearingRules:
        old = None if old_name is None else scheme_named(rules, old_name)
        others = [each for each in rules.schemes if each is not old]
        if any(each.name.casefold() == scheme.name.casefold() for each in others):
            raise SettingRefused("name", f"There is a scheme named {scheme.name} already.")
        listed = scheme.product in codes or (old is not None and old.product == scheme.product)
        check.that(listed, "product", f"is a listed one: {', '.join(codes) or 'there are none'}")
        others.insert(0 if old is None else rules.schemes.index(old), scheme)
        return replace(rules, schemes=tuple(others))

    change_rules(session, changed)


def delete_scheme(session: Session, name: str) -> None:
    def changed(rules: ClearingRules) -> ClearingRules:
        gone = scheme_named(rules, name)
        return replace(rules, schemes=tuple(each for each in rules.schemes if each is not gone))

    change_rules(session, changed)


def brokers_of(session: Session, rules: ClearingRules) -> list[tuple[Broker, int]]:
    """Each with its number of accounts. One that only an account names has the usual rates."""
    counts = Counter(session.accounts.values_list("broker", flat=True))
    names = {DEFAULT_BROKER, *counts, *(each.name for each in rules.brokers)}
    return [(rules.broker(name), counts[name]) for name in sorted(names)]


def broker_named(session: Session, rules: ClearingRules, name: str) -> Broker:
    for broker, _ in brokers_of(session, rules):
        if broker.name == name:
            return broker
    raise not_found(f"This session has no broker named {name[:80]}.")


def save_broker(session: Session, broker: Broker, new: bool) -> None:
    def changed(rules: ClearingRules) -> ClearingRules:
        taken = (each.name.casefold() for each, _ in brokers_of(session, rules))
        if new and broker.name.casefold() in taken:
            raise SettingRefused("name", f"There is a broker named {broker.name} already.")
        others = (each for each in rules.brokers if each.name != broker.name)
        return replace(rules, brokers=(*others, broker))

    change_rules(session, changed)


def delete_broker(session: Session, name: str) -> None:
    def changed(rules: ClearingRules) -> ClearingRules:
        broker_named(session, rules, name)
        if name == DEFAULT_BROKER:
            raise invalid(f"{name} is the broker of new accounts, so it can't be deleted.")
        if session.accounts.filter(broker=name).exists():
            raise invalid(f"{name} has accounts. Move them to another broker first.")
        return replace(rules, brokers=tuple(each for each in rules.brokers if each.name != name))

    change_rules(session, changed)


def _check_underlying(config: MarketConfig, product: Product, terms: ProductRules) -> None:
    check = Checker(product.code)
    if terms.final_value is FinalValue.IN_DOLLARS:
        futures = [each.code for each in config.products if each.option is None]
        fits = terms.underlying in futures and terms.underlying != product.code
        check.that(fits, "underlying", "must be another listed future, to convert to dollars")
    else:
        fits = terms.underlying in ("", *(each.symbol for each in config.stocks))
        check.that(fits, "underlying", f"must be a listed stock, and {terms.underlying} is not")
