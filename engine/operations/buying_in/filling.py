"""A holder's sale to the exchange's bid, which is booked to the defaulter."""

from msgspec.structs import replace

from engine.book.order import Order
from engine.clearing.moves import tell
from engine.clearing.records import MoveReason
from engine.instrument import Instrument
from engine.operations.booking import book_trade
from engine.operations.buying_in.cases import end, keep
from engine.operations.buying_in.records import BuyingInState
from engine.state import MarketState
from engine.terms import Side, TradeKind


def buy_in(market: MarketState, board: Instrument, bid: Order, sale: Order, shares: int) -> None:
    """The shares have already come off both orders."""
    house = market.house
    assert house is not None
    case = next(each for each in house.buying_in.values() if each.order_id == bid.id)
    terms = (case.account, sale.account, bid.price, shares)
    book_trade(
        market, board, TradeKind.BUYING_IN, *terms, orders=(bid.id, sale.id), aggressor=Side.SELL
    )
    for order in (each for each in (bid, sale) if not each.remaining):
        del market.orders[order.id]
    text = f"The exchange bought in {shares:,} shares at {board.show(bid.price)}, at your cost."
    tell(house, case.account, MoveReason.BUYING_IN, case.symbol, shares, text)
    value = case.value + shares * bid.price
    case = replace(case, left=case.left - shares, bought=case.bought + shares, value=value)
    if case.left:
        keep(market, house, case)
    else:
        end(market, house, case, BuyingInState.FILLED)
