"""Deals with a lesson's clients, which are booked outside the order book and pay no fees."""

from engine.activation import activate
from engine.clearing.ledger import credit
from engine.clearing.moves import move, tell
from engine.clearing.records import House, MoveReason
from engine.instrument import Instrument
from engine.lesson.news import refusal
from engine.lookup import find
from engine.options.valuation import mark_of
from engine.state import MarketState
from engine.terms import Kind, LedgerKind
from engine.values import Price, decimals_of, format_price, money_of

CLIENTS = "bot:clients"
REASONS = (MoveReason.OPENING, MoveReason.TENDER)
# A future is paid for by its variation.
_PAID_AS = {Kind.OPTION: LedgerKind.PREMIUM, Kind.STOCK: LedgerKind.SHARES}


def outright(market: MarketState, symbol: str) -> Instrument:
    contract = find(market, symbol)
    if contract.kind not in (Kind.FUTURE, *_PAID_AS):
        raise refusal(f"{contract.symbol} is no future, option or stock.")
    return contract


def middle_of(market: MarketState, contract: Instrument) -> Price:
    """Between the best bid and offer, or failing those its mark. It may be between ticks."""
    bid, ask = contract.bids.best_limit, contract.asks.best_limit
    if bid is None or ask is None or bid > ask:
        return mark_of(market, contract, market.time)
    return Price((bid + ask) // 2)


def transfer(
    market: MarketState,
    house: House,
    account: str,
    contract: Instrument,
    lots: int,
    price: Price,
    reason: MoveReason,
) -> None:
    """The account buys from the clients, or if `lots` is negative sells to them."""
    activate(market, contract)
    for party, bought in ((account, lots), (CLIENTS, -lots)):
        move(market, party, contract, bought, price, reason)
        market.exposures.by_account[party].add(market, contract)
    market.exposures.room.clear()  # it counts only what orders add
    if contract.kind in _PAID_AS:
        cost = money_of(abs(lots) * price, contract.product.point_value)
        kind, currency = _PAID_AS[contract.kind], contract.product.currency
        paid = -cost if lots > 0 else cost
        credit(market, account, kind, paid, CLIENTS, currency, symbol=contract.symbol)
    text = told(lots, price, contract.product.tick, reason)
    tell(house, account, reason, contract.symbol, lots, text)


def told(lots: int, price: Price, tick: Price, reason: MoveReason) -> str:
    at = format_price(price, decimals_of(tick))
    occasion = "by a tender" if reason is MoveReason.TENDER else "to start with"
    return f"{'Bought' if lots > 0 else 'Sold'} {abs(lots):,} at {at} {occasion}."
