"""The buying-in board, where only the exchange bids and only holders sell."""

from engine.book.order import Order
from engine.commands import PlaceOrder
from engine.instrument import Instrument
from engine.products.stocks import BOARD_LOT
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import OrderType, Phase, RejectCode, Side, Validity
from engine.venues.checks import check_limits, check_shape, check_tick, no_market
from engine.venues.entry import Entry, Taken
from engine.venues.new_order import new_order
from engine.venues.securities.policy import Securities
from engine.venues.securities.short_selling import check_holds

_ANY = (Validity.DAY, Validity.FAK, Validity.FOK)
_OPEN = Entry((Taken(OrderType.LIMIT, _ANY), Taken(OrderType.MARKET, _ANY)))


class BuyingInBoard(Securities):
    """No offer rests: what an order can't sell at once is cancelled (house rule)."""

    @staticmethod
    def order_types(instrument: Instrument) -> list[OrderType]:
        return [each.type for each in _OPEN.orders]

    @staticmethod
    def entry(instrument: Instrument) -> Entry:
        return _OPEN if instrument.phase is Phase.OPEN else Entry()

    @staticmethod
    def forbidden(instrument: Instrument, what: str) -> Rejection:
        return Rejection(
            RejectCode.PHASE,
            f"{instrument.symbol} takes no {what} in its {instrument.phase} phase. It is open "
            "while the exchange is buying in, from 08:30 to 12:30 and from 14:00 to 17:00.",
        )

    @staticmethod
    def admit_order(market: MarketState, instrument: Instrument, asked: PlaceOrder) -> Order:
        if instrument.phase is not Phase.OPEN:
            raise BuyingInBoard.forbidden(instrument, "orders")
        _check_order_type(instrument, asked)
        shares, most = asked.quantity, instrument.max_quantity
        if isinstance(shares, str) or not 1 <= shares <= most or shares % BOARD_LOT:
            detail = (
                f"The board takes multiples of {BOARD_LOT} shares up to {most:,}, not {shares}."
            )
            raise Rejection(RejectCode.QUANTITY, detail)
        price = asked.price
        if price is not None:
            check_tick(
                instrument, price, instrument.ticks.at(0 if isinstance(price, str) else price)
            )
            price = check_limits(instrument, price)
        _check_seller(market, instrument, asked.account, shares)
        if (bid := instrument.bids.best_limit) is None:
            raise no_market(instrument, Side.SELL)
        if price is not None and price > bid:
            detail = f"The exchange bids {instrument.show(bid)}, and no higher offer can rest here."
            raise Rejection(RejectCode.NO_MARKET, detail)
        order = new_order(market, instrument, asked, price, shares)
        if order.validity is Validity.DAY:
            order.validity = Validity.FAK
        return order


def _check_order_type(board: Instrument, asked: PlaceOrder) -> None:
    plain = (asked.minimum, asked.display) == (None, None)
    if asked.side is Side.BUY:
        raise Rejection(RejectCode.ORDER_TYPE, f"Only the exchange buys on {board.symbol}.")
    if asked.type not in BuyingInBoard.order_types(board) or not plain:
        detail = f"{board.symbol} takes limit and market orders, with no minimum or display."
        raise Rejection(RejectCode.ORDER_TYPE, detail)
    check_shape(asked, priced=asked.type is OrderType.LIMIT, triggered=False)
    if asked.validity not in _ANY or asked.expires_on is not None:
        detail = f"Every order in a stock is for the day, so it can't be {asked.validity.upper()}."
        raise Rejection(RejectCode.VALIDITY, detail)


def _check_seller(market: MarketState, board: Instrument, account: str, shares: int) -> None:
    check_holds(market, board, account, shares)
    house, symbol = market.house, board.positions.symbol
    assert house is not None
    today = house.peek(account).share_orders.values()
    bought = sum(each.shares for each in today if (each.symbol, each.side) == (symbol, Side.BUY))
    if shares > board.positions.of(account).quantity - bought:
        detail = (
            f"{bought:,} of {account}'s {symbol} were bought today, and can't be delivered yet."
        )
        raise Rejection(RejectCode.SHORT_SALE, detail)
    if any((each.account, each.symbol) == (account, symbol) for each in house.buying_in.values()):
        detail = f"{symbol} is being bought in against {account}, so it can't sell on that board."
        raise Rejection(RejectCode.SHORT_SALE, detail)
