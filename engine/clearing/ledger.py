"""The ledger. Every entry moves money from one account to another, so each currency sums to 0."""

from engine.events import Paid
from engine.instrument import Instrument
from engine.state import MarketState
from engine.terms import LedgerKind
from engine.values import Price, money_of


def post(market: MarketState, payment: Paid) -> None:
    for account, amount in ((payment.payer, -payment.amount), (payment.payee, payment.amount)):
        key = (account, payment.currency, payment.kind)
        market.balances[key] = market.balances.get(key, 0) + amount
    market.events.append(payment)


def pay_premium(
    market: MarketState, option: Instrument, buyer: str, seller: str, lots: int, price: Price
) -> None:
    """In full, for the trade that was just made."""
    product = option.product
    if amount := money_of(lots * price, product.point_value):
        post(
            market,
            Paid(
                market.time,
                LedgerKind.PREMIUM,
                product.currency,
                amount,
                buyer,
                seller,
                option.symbol,
                market.last_trade_id,
            ),
        )
