"""A holder of shares, who sells them to the exchange's buying-in."""

from collections.abc import Iterator

from engine.bots.cast import Holder
from engine.bots.desk import Desk, quantity_of
from engine.commands import PlaceOrder
from engine.products.stocks import BUYING_IN
from engine.terms import Side, Validity
from engine.times import SECOND


def sell_to_exchange(desk: Desk, bot: Holder) -> Iterator[PlaceOrder]:
    """It leaves each bid to the dealers for a while, and takes none that is below the value."""
    for stock in desk.contracts:
        board = desk.market.instruments.get(stock.symbol + BUYING_IN)
        if board is None or (best := board.bids.best) is None:
            continue
        bid = desk.moment.blotter.orders[best.first().id]
        if desk.time - bid.placed_at >= bot.waits * SECOND and best.price > desk.estimate(stock, 0):
            size = quantity_of(board, min(bot.size, best.total // board.lot))
            terms = (board.symbol, Side.SELL, size, best.price)
            yield PlaceOrder(desk.time, desk.account, *terms, validity=Validity.FAK)
