"""Keeping each buying-in board's phase and bids in line with the stock and the defaulters."""

from collections import Counter

from msgspec.structs import replace

from engine.activation import activate
from engine.book.order import Order
from engine.clearing.records import House
from engine.clearing.shares import lacking
from engine.commands import Command, DealerCommand
from engine.events import Event, PositionRestated, Traded
from engine.instrument import Instrument
from engine.lookup import buying_in_board
from engine.operations.buying_in.cases import end, in_board_lots, keep
from engine.operations.buying_in.prices import bid_for
from engine.operations.buying_in.records import BIDDER, BuyingIn, BuyingInState
from engine.orders import record_amendment, record_order, reduce_in_place
from engine.state import MarketState
from engine.terms import CancelReason, NoticeKind, OrderType, Phase, Side, Validity
from engine.values import OrderId, Price, Quantity

_OPEN_IN = frozenset({Phase.PRE_OPEN, Phase.OPEN, Phase.PRE_CLOSE, Phase.AT_LAST})


def after(market: MarketState, house: House, command: Command) -> None:
    """Most of a dealer's commands trade no shares, and so are no concern of a buying-in."""
    if not isinstance(command, DealerCommand) or any(
        _moves_shares(market, e) for e in market.events
    ):
        review(market, house)


def _moves_shares(market: MarketState, event: Event) -> bool:
    if isinstance(event, Traded) and not event.legs:
        return market.instruments[event.symbol].stock is not None
    return isinstance(event, PositionRestated)


def review(market: MarketState, house: House) -> None:
    """After anything that may have moved a phase or a position. A second call does nothing."""
    _count_own_purchases(market, house)
    wanted = dict.fromkeys(each.symbol for each in house.buying_in.values())
    for symbol in dict.fromkeys((*house.buying_in_boards, *wanted)):
        stock = market.stocks[symbol]
        board = buying_in_board(market, stock)
        activate(market, board)
        board.reference = board.ticks.up(stock.reference)
        phase = _phase(stock) if symbol in wanted else Phase.CLOSED
        if phase is not board.phase:
            market.set_phase(board, phase)
        for order in board.orders() if phase is not Phase.OPEN else ():
            market.cancel(order, CancelReason.BUYING_IN, f"Its board is {phase}.")
    house.buying_in_boards = list(wanted)
    for case in list(house.buying_in.values()):
        board = buying_in_board(market, market.stocks[case.symbol])
        if board.phase is Phase.OPEN:
            _bid(market, house, board, case)


def _phase(stock: Instrument) -> Phase:
    """It has no auctions, and stops when the stock is halted."""
    at_a_limit = stock.phase is Phase.RESERVED and stock.today.reserved_until is not None
    if stock.phase in _OPEN_IN or at_a_limit:
        return Phase.OPEN
    return Phase.CLOSED if stock.phase is Phase.CLOSED else Phase.FORBIDDEN


def _count_own_purchases(market: MarketState, house: House) -> None:
    """Nothing is bought in that the defaulter no longer lacks (house rule)."""
    wanted = Counter[tuple[str, str]]()
    for case in [each for each in house.buying_in.values() if not each.by_hand]:
        key, short = (case.account, case.symbol), lacking(market, case.account, case.symbol)
        left = min(case.left, in_board_lots(short - wanted[key]))
        wanted[key] += left
        if not left:
            end(market, house, case, BuyingInState.COVERED)
        elif left < case.left:
            keep(market, house, replace(case, left=left))


def _bid(market: MarketState, house: House, board: Instrument, case: BuyingIn) -> None:
    price = bid_for(market, case)
    order = None if case.order_id is None else market.orders.get(case.order_id)
    if order is not None and order.price != price:
        market.cancel(order, CancelReason.BUYING_IN, f"The bid moved to {board.show(price)}.")
        order = None
    if order is None:
        order = _place(market, board, case.left, price)
        if (price, market.day) != (case.price, case.priced_on):
            text = (
                f"The exchange bids {board.show(price)} for {case.left:,} {case.symbol} on the "
                f"buying-in board, {board.symbol}. Only holders may sell there."
            )
            market.notify(NoticeKind.BUYING_IN, case.symbol, text)
        keep(market, house, replace(case, price=price, priced_on=market.day, order_id=order.id))
    elif order.remaining > case.left:
        lower = replace(order, quantity=order.filled + case.left, remaining=case.left)
        record_amendment(market, lower, True, order)
        reduce_in_place(board, order, lower)


def _place(market: MarketState, board: Instrument, shares: int, price: Price) -> Order:
    """No offer ever rests there, so it trades with nothing as it arrives."""
    number, size = OrderId(market.last_order_id + 1), Quantity(shares)
    order = Order(
        number, BIDDER, board.symbol, Side.BUY, price, size, size, OrderType.LIMIT, Validity.DAY
    )
    record_order(market, order)
    order.stamp = market.new_stamp()
    board.bids.add(order, order.full_part)
    return order
