"""A market maker and a noise trader in the stocks."""

from collections.abc import Iterator, Sequence

from engine.account_terms import AccountClass, AccountTerms, Holding
from engine.blotter import Blotter, OrderRecord
from engine.bots.dice import Dice
from engine.bots.drift import PARTS, drift
from engine.commands import CancelOrder, OrderCommand, PlaceOrder, SetAccount
from engine.instrument import Instrument
from engine.lookup import odd_lot_of
from engine.products.stocks import BOARD_LOT, INDEX
from engine.state import MarketState
from engine.terms import CALL_PHASES, Phase, Side, Validity
from engine.times import Time
from engine.values import PRICE_SCALE, Price, Quantity

MAKER, NOISE = "bot:stock-maker", "bot:stock-noise"
SHARES_HELD = 100_000_000
LEVELS = 5
LEVEL_WORTH = 30_000 * PRICE_SCALE  # about what the maker shows at a price
LEVELS_PER_TICK = 4  # for this many levels' worth bought, it lowers its prices a tick
MOST_LEAN = 10
TRADES_PERCENT = 20
QUOTED_PHASES = CALL_PHASES | {Phase.OPEN}


def act(
    market: MarketState, blotter: Blotter, stocks: Sequence[Instrument], seed: int, time: Time
) -> Iterator[OrderCommand | SetAccount]:
    """They sell only what they hold, like anyone else, so they start with plenty."""
    for account in (MAKER, NOISE):
        if account not in market.accounts:
            holdings = tuple(Holding(symbol, SHARES_HELD) for symbol in market.stocks)
            yield SetAccount(time, account, AccountTerms(AccountClass.PROPRIETARY), holdings)
    orders: dict[str, list[OrderRecord]] = {}
    for order in blotter.orders_of(MAKER):
        orders.setdefault(order.symbol, []).append(order)
    waiting = {order.symbol for order in blotter.orders_of(NOISE)}  # it might meet its own order
    market_move = drift(seed, INDEX, time)
    for stock in stocks:
        dice = Dice(seed, stock.symbol, time)
        if stock.phase in QUOTED_PHASES:
            middle = _middle(stock, market_move + drift(seed, stock.symbol, time))
            for board, levels in ((stock, LEVELS), (odd_lot_of(market, stock), 1)):
                if board.phase in QUOTED_PHASES:
                    yield from _quote(
                        board, middle, levels, orders.get(board.symbol, []), dice, time
                    )
        if dice.randrange(100) < TRADES_PERCENT and stock.symbol not in waiting:
            yield from _take(stock, dice, time)


def _usual_size(stock: Instrument) -> int:
    return min(max(LEVEL_WORTH // stock.reference // BOARD_LOT, 2), 1000) * BOARD_LOT


def _middle(stock: Instrument, move: int) -> Price:
    held = stock.positions.of(MAKER)
    lean = int((held.bought - held.sold) / (LEVELS_PER_TICK * _usual_size(stock)))
    price = stock.ticks.down(stock.reference + stock.reference * move // PARTS)
    return stock.ticks.step(price, -max(-MOST_LEAN, min(MOST_LEAN, lean)))


def _quote(
    board: Instrument, middle: Price, levels: int, orders: list[OrderRecord], dice: Dice, time: Time
) -> Iterator[OrderCommand]:
    """An order in a stock can't be moved, so it is cancelled, and before any new one is sent."""
    bid = board.bounds.clamp(middle)
    ladder = [(Side.BUY, board.ticks.step(bid, -level)) for level in range(levels)]
    ladder += [(Side.SELL, board.ticks.step(bid, level + 1)) for level in range(levels)]
    wanted = [(side, price) for side, price in ladder if board.bounds.clamp(price) == price]
    for order in orders:
        if (order.side, order.price) in wanted:
            wanted.remove((order.side, order.price))
        else:
            yield CancelOrder(time, MAKER, order.id)
    for side, price in wanted:
        usual = _usual_size(board) // board.lot
        shares = min(dice.randint(usual // 2, 2 * usual) * board.lot, board.max_quantity)
        yield PlaceOrder(time, MAKER, board.symbol, side, Quantity(shares), price)


def _take(stock: Instrument, dice: Dice, time: Time) -> Iterator[PlaceOrder]:
    """Before an auction its orders wait for it, but only while there is no price yet."""
    held, usual = stock.positions.of(NOISE), _usual_size(stock)
    side = Side.BUY if dice.randint(-5 * usual, 5 * usual) >= held.bought - held.sold else Side.SELL
    price, own = stock.opposite[side].best_limit, stock.sides[side]
    crossed = (
        price is not None and own.best is not None and own.sign * (own.best.price - price) >= 0
    )
    if price is not None and stock.phase in QUOTED_PHASES and not crossed:
        shares = Quantity(dice.randint(1, max(usual // BOARD_LOT // 3, 1)) * BOARD_LOT)
        yield PlaceOrder(time, NOISE, stock.symbol, side, shares, price, validity=Validity.FAK)
