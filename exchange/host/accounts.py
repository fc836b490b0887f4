"""Telling a market of the session's accounts, as the instructor has set them up."""

from msgspec.structs import replace

from engine.account_terms import AccountTerms, Holding
from engine.commands import SetAccount
from engine.terms import SessionStatus
from engine.times import Time
from exchange.host.writer import Writer
from exchange.models import Account, StockListing

SENDER = "lantai:accounts"


def sync_accounts(writer: Writer, now: Time) -> None:
    """An account gets its starting shares once, when the market first hears of it."""
    market = writer.market
    if market.status not in (SessionStatus.RUNNING, SessionStatus.PAUSED) or writer.fault:
        return
    given = StockListing.objects.filter(session_id=writer.session_id, starting_shares__gt=0)
    shares = tuple(Holding(*row) for row in given.values_list("symbol", "starting_shares"))
    unknown = None if market.stocks else AccountTerms()  # with no stocks, plain terms say nothing
    with_duty = {code for code, product in market.products.items() if product.duty is not None}
    for account in Account.objects.filter(session_id=writer.session_id):
        known = writer.market.accounts.get(account.name, unknown)
        # A duty may be left over from a product that was taken out before the start.
        duties = tuple(each for each in account.terms.duties if each.product in with_duty)
        terms = replace(account.terms, duties=duties)
        if terms != known:
            writer.run(
                SENDER, SetAccount(now, account.name, terms, shares if known is None else ())
            )
