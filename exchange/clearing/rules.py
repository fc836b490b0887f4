"""A session's clearing rules: the rulebook's, with its instructor's changes."""

from collections.abc import Callable

from django.db import transaction
from msgspec.structs import replace

from engine.clearing.rule_checks import check_rules
from engine.clearing.rules import ON_A_STOCK, ClearingRules, ProductRules
from engine.clearing.usual import usual_rules
from engine.config import MarketConfig
from engine.terms import SessionStatus
from exchange.models import Progress, Session
from exchange.refusals import Refused
from exchange.setup import market_config
from exchange.storage.formats import Unreadable, decode_clearing, encode_clearing


def has_ended(session: Session) -> bool:
    """It reads the status afresh."""
    return Progress.objects.filter(session=session, status=SessionStatus.ENDED).exists()


def listed_config(session: Session) -> MarketConfig:
    """What it lists. Raises `Refused` unless a market could open with it."""
    return market_config(session, session.listings.all())


def rules_of(session: Session, config: MarketConfig) -> ClearingRules:
    """With terms for each of the config's products, and no others. Raises `Refused`."""
    usual = usual_rules(config)
    if session.clearing is None:
        return usual
    try:
        stored = decode_clearing(session.clearing)
    except Unreadable as error:
        raise Refused("setting", f"{session.name} can't be cleared. {error}") from None
    products = {
        code: _still_listed(config, stored.products.get(code, terms))
        for code, terms in usual.products.items()
    }
    return replace(stored, products=products)


@transaction.atomic
def change_rules(session: Session, change: Callable[[ClearingRules], ClearingRules]) -> None:
    """Before the start or after it: the host passes them on. Raises `Rejection` or `Refused`.

    Only the products that differ from the rulebook's are stored. Set the session's `clearing_by`
    first, for the audit trail.
    """
    if has_ended(session):
        raise Refused("session", "The session has ended, so its clearing rules stay as they were.")
    locked, config = Session.objects.select_for_update().get(id=session.id), listed_config(session)
    rules, usual = change(rules_of(locked, config)), usual_rules(config).products
    check_rules(config, rules)
    own = {code: terms for code, terms in rules.products.items() if terms != usual[code]}
    locked.clearing = session.clearing = encode_clearing(replace(rules, products=own))
    locked.clearing_by = session.clearing_by
    locked.save(update_fields=["clearing", "clearing_by"])


def _still_listed(config: MarketConfig, terms: ProductRules) -> ProductRules:
    """Its stock may have been taken out before the start."""
    gone = all(each.symbol != terms.underlying for each in config.stocks)
    return replace(terms, underlying="") if gone and terms.final_value in ON_A_STOCK else terms
