"""Settling shares. They change hands at the trade, and the money some business days later."""

from collections import Counter

from engine.account_terms import UNDECLARED, ShortSelling
from engine.book.order import Order
from engine.clearing.fees import share_fees
from engine.clearing.ledger import BROKER, CLEARING_HOUSE, GOVERNMENT, credit
from engine.clearing.moves import move, tell
from engine.clearing.observing import note_share_trade
from engine.clearing.records import AccountRecord, Due, House, MoveReason, ShareFees, ShareOrder
from engine.events import DeliveryFailed
from engine.instrument import Instrument
from engine.operations.buying_in.cases import after_failure
from engine.state import MarketState
from engine.terms import Kind, LedgerKind, Side
from engine.values import Money, OrderId, Price, money_of, show_money


def note_fills(
    market: MarketState,
    house: House,
    board: Instrument,
    orders: tuple[Order, Order],
    shares: int,
    price: Price,
) -> None:
    for order in orders:
        note_shares(house, board, order.account, order.id, order.side, shares, price)
    if board.kind is Kind.STOCK:
        note_share_trade(market, house, board, price)


def note_shares(
    house: House,
    board: Instrument,
    account: str,
    key: OrderId,
    side: Side,
    shares: int,
    price: Price,
) -> None:
    """All that an account trades under one key in a day is charged together."""
    record, value = house.record(account), money_of(shares * price, board.product.point_value)
    today = record.share_orders.setdefault(key, ShareOrder(board.positions.symbol, side))
    today.shares += shares
    today.value += value
    record.unsettled -= side.sign * value


def settle_shares(market: MarketState, house: House) -> None:
    for account, record in sorted(house.accounts.items()):
        if record.share_orders:
            _close_orders(market, house, account, record)
        for due in [each for each in record.dues if each.day <= market.day]:
            record.dues.remove(due)
            record.unsettled -= due.amount
            _settle(market, house, account, due)


def _close_orders(market: MarketState, house: House, account: str, record: AccountRecord) -> None:
    """Fees are paid tonight, and the price when it is due."""
    broker = BROKER + market.accounts.get(account, UNDECLARED).broker
    for number, order in sorted(record.share_orders.items()):
        symbol = order.symbol
        fees = share_fees(market, house, account, market.stocks[symbol], order.value, order.direct)
        what = f"Order {number}" if number > 0 else f"Trade {-number // 2}"
        note = f"{what}: {order.shares:,} shares for {show_money(order.value)}."
        for fee, payee in zip(fees, (CLEARING_HOUSE, GOVERNMENT, broker), strict=True):
            credit(market, account, fee.kind, -fee.amount, payee, symbol=symbol, note=note)
        traded = (number, symbol, order.shares, Money(order.value))
        record.share_fees.append(ShareFees(*traded, *(fee.amount for fee in fees)))
    record.dues += todays_dues(market, house, account)
    record.share_orders = {}


def todays_dues(market: MarketState, house: House, account: str) -> list[Due]:
    """A stock's purchases and sales are netted into one sum."""
    amounts, sold = Counter[str](), Counter[str]()
    for order in house.peek(account).share_orders.values():
        amounts[order.symbol] -= order.side.sign * order.value
        sold[order.symbol] += order.shares * (order.side is Side.SELL)
    day, dues = market.calendar.later(market.day, house.rules.share_days), []
    for symbol, amount in sorted(amounts.items()):
        short = min(sold[symbol], lacking(market, account, symbol))
        if amount or short:
            dues.append(Due(day, symbol, Money(amount), short=short))
    return dues


def _settle(market: MarketState, house: House, account: str, due: Due) -> None:
    stock, short = market.stocks[due.symbol], due.short
    note = f"{abs(due.shares):,} shares of an exercise." if due.shares else None
    credit(
        market, account, LedgerKind.SHARES, due.amount, CLEARING_HOUSE, symbol=due.symbol, note=note
    )
    if due.shares:
        move(market, account, stock, due.shares, due.price, MoveReason.DELIVERY)
        text = f"{'Took' if due.shares > 0 else 'Gave'} {note}"
        tell(house, account, MoveReason.DELIVERY, due.symbol, due.shares, text)
        short = min(max(-due.shares, 0), lacking(market, account, due.symbol))
    if short:
        market.events.append(DeliveryFailed(market.time, account, due.symbol, short))
        text = f"Failed to deliver {short:,} shares, which are due for buying-in."
        tell(house, account, MoveReason.FAILED_DELIVERY, due.symbol, -short, text)
        if house.rules.buying_in:
            still = lacking(market, account, due.symbol)
            after_failure(market, house, account, due.symbol, short, still)


def lacking(market: MarketState, account: str, symbol: str) -> int:
    """A regulated short seller has borrowed them, and an undeclared account is not checked."""
    terms = market.accounts.get(account)
    if terms is None or terms.short is ShortSelling.RSS:
        return 0
    return max(-market.stocks[symbol].positions.of(account).quantity, 0)
