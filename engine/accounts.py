"""Telling the market of an account, and giving it money and shares."""

from collections.abc import Iterable

from engine.account_terms import UNDECLARED, AccountClass, AccountTerms, Holding
from engine.clearing.fixings import in_ringgit
from engine.clearing.ledger import BANK, credit
from engine.clearing.records import House
from engine.clearing.rule_checks import MOST_CASH, check_terms
from engine.clearing.rules import HOME_CURRENCY
from engine.commands import Deposit, SetAccount
from engine.duties.measure import assign_duties
from engine.events import AccountSet, SharesGranted
from engine.lookup import find
from engine.products.product import Product
from engine.products.stocks import MOST_GIVEN
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.terms import CancelReason, LedgerKind, RejectCode
from engine.values import format_money, money_of, show_money

# In one currency. At the highest exchange rate, a statement's 64-bit columns still hold it.
MOST_PAID_IN = 2 * MOST_CASH


def set_account(market: MarketState, command: SetAccount) -> None:
    """Shares are added to what it holds, at their last price."""
    check_under_way(market, "has no account to change")
    account, terms = command.account, command.terms
    check_duties(market.config.products, terms)
    check_terms(market.config.products, account, terms)
    stocks = [(_stock(market, holding), holding.shares) for holding in command.holdings]
    before, market.accounts[account] = market.accounts.get(account, UNDECLARED), terms
    market.events.append(AccountSet(market.time, account, terms))
    market.exposures.terms_changed()
    assign_duties(market, account, terms.duties)
    _pay_in(
        market, account, (terms.cash or 0) - (before.cash or 0), HOME_CURRENCY, "Starting cash."
    )
    for symbol, shares in stocks:
        stock = market.instruments[symbol]
        stock.positions.grant(account, shares, stock.mark)
        market.events.append(SharesGranted(market.time, account, symbol, shares, stock.mark))
        market.exposures.by_account[account].add(market, stock)
        _count_as_given(market, account, money_of(shares * stock.mark, stock.product.point_value))
    for order in market.orders_of(account) if terms.stopped else ():
        market.withdraw(
            order, CancelReason.ACCOUNT_STOPPED, terms.say_stopped("stopped the account")
        )


def deposit(market: MarketState, house: House, command: Deposit) -> None:
    amount, currency = command.amount, command.currency
    known = sorted({HOME_CURRENCY, *(each.currency for each in market.config.products)})
    if currency not in known:
        raise _refuse(f"{currency} is no currency of this market, which has {', '.join(known)}.")
    if isinstance(amount, str) or not 0 < abs(amount) <= MOST_CASH:
        raise _refuse(
            f"A deposit is whole sen, not zero, and at most {show_money(MOST_CASH, currency)} in "
            f"or out. {amount if isinstance(amount, str) else format_money(amount)} is not."
        )
    before = market.balances.get((command.account, currency, LedgerKind.DEPOSIT), 0)
    if abs(before + amount) > max(MOST_PAID_IN, abs(before)):
        raise _refuse(
            f"An account's deposits come to at most {show_money(MOST_PAID_IN, currency)} in or "
            f"out, and {command.account}'s would be {show_money(before + amount, currency)}."
        )
    _pay_in(market, command.account, amount, currency, None)


def _pay_in(
    market: MarketState, account: str, amount: int, currency: str, note: str | None
) -> None:
    credit(market, account, LedgerKind.DEPOSIT, amount, BANK, currency, note=note)
    if market.house is not None:
        _count_as_given(market, account, in_ringgit(market.house, currency, amount))


def _count_as_given(market: MarketState, account: str, ringgit: int) -> None:
    """So that it is no part of the day's profit."""
    if market.house is not None:
        market.house.record(account).base += ringgit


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
