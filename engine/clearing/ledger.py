"""The ledger. Every entry moves money from one account to another, so each currency sums to 0."""

from engine.clearing.rules import HOME_CURRENCY
from engine.events import Paid
from engine.instrument import Instrument
from engine.state import MarketState
from engine.terms import LedgerKind
from engine.values import Money, Price, money_of

# The other sides of dealers' entries. No dealer's account can have a colon in its name.
EXCHANGE = "house:exchange"
CLEARING_HOUSE = "house:clearing"
GOVERNMENT = "house:government"
BANK = "house:bank"
ISSUERS = "house:issuers"
BROKER = "broker:"


def post(market: MarketState, payment: Paid) -> None:
    currency, amount = payment.currency, payment.amount
    market.balances[payment.payer, currency, payment.kind] -= amount
    market.balances[payment.payee, currency, payment.kind] += amount
    market.cash[payment.payer][currency] -= amount
    market.cash[payment.payee][currency] += amount
    market.events.append(payment)


def credit(
    market: MarketState,
    account: str,
    kind: LedgerKind,
    amount: int,
    source: str,
    currency: str = HOME_CURRENCY,
    symbol: str | None = None,
    note: str | None = None,
) -> None:
    """The account gets the amount from the source, or if it is negative pays it."""
    if amount:
        payer, payee = (source, account) if amount > 0 else (account, source)
        sum_paid = Money(abs(amount))
        post(market, Paid(market.time, kind, currency, sum_paid, payer, payee, symbol, None, note))


def pay_for_trade(
    market: MarketState, kind: LedgerKind, amount: int, payer: str, payee: str, contract: Instrument
) -> None:
    """For the trade that was just made."""
    if amount:
        currency, symbol, trade = contract.product.currency, contract.symbol, market.last_trade_id
        post(market, Paid(market.time, kind, currency, Money(amount), payer, payee, symbol, trade))


def pay_premium(
    market: MarketState, option: Instrument, buyer: str, seller: str, lots: int, price: Price
) -> None:
    amount = money_of(lots * price, option.product.point_value)
    pay_for_trade(market, LedgerKind.PREMIUM, amount, buyer, seller, option)
