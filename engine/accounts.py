"""Telling the market of an account, and giving it shares."""

from collections.abc import Iterable

from engine.account_terms import AccountClass, AccountTerms, Holding
from engine.commands import SetAccount
from engine.duties.measure import assign_duties
from engine.events import AccountSet, SharesGranted
from engine.lookup import find
from engine.products.product import Product
from engine.products.stocks import MOST_GIVEN
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.terms import RejectCode


def set_account(market: MarketState, command: SetAccount) -> None:
    """Shares are added to what it holds, at their last price."""
    check_under_way(market, "has no account to change")
    check_duties(market.config.products, command.terms)
    stocks = [(_stock(market, holding), holding.shares) for holding in command.holdings]
    market.accounts[command.account] = command.terms
    market.events.append(AccountSet(market.time, command.account, command.terms))
    assign_duties(market, command.account, command.terms.duties)
    for symbol, shares in stocks:
        stock = market.instruments[symbol]
        stock.positions.grant(command.account, shares, stock.mark)
        market.events.append(
            SharesGranted(market.time, command.account, symbol, shares, stock.mark)
        )


def check_duties(products: Iterable[Product], terms: AccountTerms) -> None:
    if terms.duties and terms.account_class is not AccountClass.MARKET_MAKER:
        raise _refuse(
            f"Only a market maker has a duty, and this is a {terms.account_class} account."
        )
    codes = [duty.product for duty in terms.duties]
    with_duty = [product.code for product in products if product.duty is not None]
    for code in codes:
        if code not in with_duty:
            known = ", ".join(with_duty) or "none of this market's products"
            raise _refuse(f"{code} has no market makers' duty. There is one in: {known}.")
        if codes.count(code) > 1:
            raise _refuse(f"A market maker chooses one duty in {code}.")


def _stock(market: MarketState, holding: Holding) -> str:
    stock = find(market, holding.symbol).stock
    if stock is None:
        raise _refuse(f"{holding.symbol} is no stock, so it can't be given.")
    if not 1 <= holding.shares <= MOST_GIVEN:
        raise _refuse(f"A gift is of 1 to {MOST_GIVEN:,} shares, not {holding.shares:,}.")
    return stock.terms.symbol


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)
