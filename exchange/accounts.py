"""Changing the terms of a session's accounts, before the start or after it."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from django.db import transaction
from msgspec.structs import replace

from engine.account_terms import AccountClass
from engine.accounts import check_duties
from engine.clearing.rule_checks import check_terms
from engine.products.checks import SettingRefused
from engine.products.product import Product
from exchange import gateway
from exchange.clearing.rules import has_ended
from exchange.host.messages import Reconfigure
from exchange.models import Account, Session
from exchange.refusals import Refused
from exchange.setup import product_of

# Never the name or the dealer: the journal and the position limits know an account by them.
TERMS = (
    *("account_class", "short", "duties", "broker", "cash", "stopped", "exemptions"),
    *("order_size", "order_value", "net_position", "day_loss"),
    *("stopped_by_officer", "stop_reason"),
)


def named(session: Session, names: Iterable[str]) -> list[Account]:
    """In any letter case, and each once."""
    known = {each.name.casefold(): each for each in session.accounts.select_related("dealer")}
    found = {}
    for name in names:
        if (account := known.get(name.casefold())) is None:
            raise Refused("account", f"This session has no account named {name}.")
        found[account.id] = account
    return list(found.values())


def change(
    session: Session,
    names: Iterable[str],
    changes: Mapping[str, Any],
    sender: str = "",
    reason: str = "",
) -> list[Account]:
    """All of them or none, and only the `TERMS` given. Raises `Rejection` or `Refused`.

    One that stops being a market maker loses its duties, unless others are given.
    """
    assert changes.keys() <= set(TERMS)
    products = [product_of(each) for each in session.listings.all()]
    if changes.get("account_class") not in (None, AccountClass.MARKET_MAKER):
        changes = {"duties": {}, **changes}
    if "stopped" in changes:
        changes = {"stopped_by_officer": False, "stop_reason": "", **changes}
    if changes:
        changes = {**changes, "changed_by": sender, "change_reason": reason}
    with transaction.atomic():
        accounts = named(session, names)
        pays = "cash" in changes and any(each.cash != changes["cash"] for each in accounts)
        if pays and has_ended(session):
            raise SettingRefused("cash", "The session has ended, so no cash can be paid in or out.")
        for account in accounts:
            for name, value in changes.items():
                setattr(account, name, value)
            _check(products, account, changes)
        if changes:
            Account.objects.bulk_update(accounts, list(changes))
    pass_on(session)
    return accounts


def pass_on(session: Session) -> None:
    """Returns once the market has its accounts as they are stored."""
    with suppress(Refused):  # a host that starts later reads them anyway
        gateway.wait(gateway.post(session.id, Reconfigure()))


def _check(products: Sequence[Product], account: Account, changes: Mapping[str, Any]) -> None:
    """What it has left over from a product that was taken out is no fault of this change."""
    terms = account.terms
    if "duties" in changes:
        check_duties(products, terms)
    exemptions = terms.exemptions if "exemptions" in changes else ()
    check_terms(products, account.name, replace(terms, exemptions=exemptions))
