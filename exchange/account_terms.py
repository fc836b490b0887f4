"""The terms that a market is told of each account."""

from collections.abc import Iterable

from msgspec.structs import replace

from engine.account_terms import AccountTerms
from engine.products.product import Product
from exchange.models import Account


def market_terms(session_id: int, products: Iterable[Product]) -> dict[str, AccountTerms]:
    """By account. A person goes by their first account, which is never renamed or moved."""
    has_duty = {each.code: each.duty is not None for each in products}
    owners: dict[int, str] = {}
    found = {}
    for account in Account.objects.filter(session_id=session_id):
        terms = account.terms
        # Either may be left over from a product that was taken out before the start.
        found[account.name] = replace(
            terms,
            duties=tuple(each for each in terms.duties if has_duty.get(each.product)),
            exemptions=tuple(each for each in terms.exemptions if each.product in has_duty),
            owner=owners.setdefault(account.dealer_id, account.name),
        )
    return found
