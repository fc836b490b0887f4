"""A plan's market as a session's own settings, which admin shows and the host opens."""

from msgspec.structs import replace

from engine.clearing.usual import usual_rules
from engine.config import MarketConfig
from engine.lesson.plan import Plan
from engine.values import format_price
from exchange.models import Session
from exchange.scenarios.listing import usual_product
from exchange.scenarios.scenario import Scenario
from exchange.setup import listing_of
from exchange.storage.formats import encode_clearing, encode_product


def fill_in(session: Session, scenario: Scenario, plan: Plan) -> None:
    session.start_date, session.start_time = scenario.start_date, scenario.start_time
    session.speed, session.depth = scenario.speed, scenario.depth
    session.longest_wait, session.bots = scenario.skip_idle_after, bool(scenario.bots)
    session.prevent_self_match = scenario.prevent_self_match
    session.decide_automatically = scenario.decide_automatically
    session.interest_rate = format_price(scenario.interest_rate)
    session.index_close = "" if scenario.index is None else format_price(scenario.index)
    usual = usual_rules(plan.config)
    if plan.rules != usual:
        own = {c: terms for c, terms in plan.rules.products.items() if terms != usual.products[c]}
        session.clearing = encode_clearing(replace(plan.rules, products=own))


def store_listings(session: Session, config: MarketConfig) -> None:
    prices = {each.name: format_price(each.price) for each in config.references}
    for product in config.products:
        usual = usual_product(product.code)
        terms = replace(product, prevent_self_match=usual.prevent_self_match)
        session.listings.create(
            product=product.code,
            reference=prices.get(product.code, ""),
            months={name: price for name, price in prices.items() if name[:-2] == product.code},
            terms=None if terms == usual else encode_product(terms),
        )
    for stock in config.stocks:
        listing_of(session, stock).save()
