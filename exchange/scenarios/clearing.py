"""From a scenario's changes to its market's clearing rules."""

from msgspec.structs import replace

from engine.clearing.rule_checks import check_broker, check_product_rules, check_rules, check_scheme
from engine.clearing.rules import Broker, ClearingRules, Scheme
from engine.clearing.usual import usual_rules
from engine.config import MarketConfig
from exchange.scenarios.faults import Faults, one_of
from exchange.scenarios.listing import given
from exchange.scenarios.scenario import Scenario


def rules_for(scenario: Scenario, config: MarketConfig, faults: Faults) -> ClearingRules:
    """A change that has a fault is left out."""
    rules = usual_rules(config)
    for number, (listed, product) in enumerate(
        zip(scenario.products, config.products, strict=True)
    ):
        changes = given(listed.clearing)
        if "trading_fee" in changes:  # a stock's future would go on charging by its tiers
            changes["fee_tiers"] = ()
        with faults.at("products", number, "clearing"):
            terms = replace(rules.products[product.code], **changes)
            check_product_rules(config, product, terms)
            rules.products[product.code] = terms
    changes = given(scenario.clearing)
    if changes.pop("schemes", None) is not None:
        rules = replace(rules, schemes=_schemes(scenario, rules, faults))
    with faults.at("clearing"):
        rates = {name: changes.pop(name) for name in Broker.__struct_fields__ if name in changes}
        if rates:
            check_broker(Broker(**rates))
            changes["brokers"] = (Broker(**rates),)
        check_rules(config, replace(rules, **changes))
        return replace(rules, **changes)
    return rules


def _schemes(scenario: Scenario, rules: ClearingRules, faults: Faults) -> tuple[Scheme, ...]:
    schemes = []
    for number, incentive in enumerate(scenario.clearing.schemes or ()):
        with faults.at("clearing", "schemes", number):
            code = one_of(incentive.product, rules.products, "listed product", "product")
            scheme = replace(Scheme(**given(incentive)), product=code)
            check_scheme(scheme)
            schemes.append(scheme)
    return tuple(schemes)
