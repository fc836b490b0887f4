"""A crowd with no view. It knows roughly what things are worth, so a silly price gets no trade."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.bots.cast import Noise
from engine.bots.desk import Desk, middle, takes_orders, tick_of, touch
from engine.bots.dice import Dice, uniform
from engine.bots.stops import stop_order
from engine.commands import OrderCommand, PlaceOrder
from engine.instrument import Instrument
from engine.terms import OPEN, OrderType, Side
from engine.times import SECOND

# Limit orders have an account of their own, so that the crowd can trade among itself.
RESTING = "-limits"
SLOT = 2 * SECOND  # orders are drawn for each, so a seed sends the same ones however it is run
MOST_AT_ONCE = 12
LAG = 6
SIZES = (0.3, 0.3, 0.4, 0.6, 0.7, 0.7, 1, 1, 1.4, 3.6)  # their mean is 1
MOST_RESTING = 30  # in one contract, for each account
STOPS_LAST = 10  # times its patience


def trade(desk: Desk, bot: Noise) -> Iterator[OrderCommand]:
    resting = Desk(desk.moment, bot, desk.account + RESTING)
    for each in (desk, resting):
        yield from _tire(each, bot)
    for slot, number in _arrivals(desk, bot)[-MOST_AT_ONCE:]:
        dice = Dice(desk.key, slot, number)
        if contracts := [each for each in desk.contracts if takes_orders(each)]:
            [chosen] = dice.choices(contracts, _weights(contracts))
            contract = desk.market.instruments.get(chosen.symbol, chosen)
            yield from _arrive(desk, resting, bot, contract, dice)


def _arrivals(desk: Desk, bot: Noise) -> list[tuple[int, int]]:
    slots = range((desk.time - desk.moment.span) // SLOT + 1, desk.time // SLOT + 1)
    usual = bot.rate * SLOT / (60 * SECOND)
    return [(e, number) for e in slots for number in range(int(usual + uniform(desk.key, e)))]


def _weights(contracts: list[Instrument]) -> list[float]:
    """Near months are the busiest, and so are strikes near the future's price."""
    if contracts[0].series is None:
        return [1 / (1 + number) / (1 + number) for number in range(len(contracts))]
    strikes = [(each.series.strike, each.future.mark) for each in contracts if each.series]
    return [1 / (1 + 100 * abs(strike - price) / price) for strike, price in strikes]


def _tire(desk: Desk, bot: Noise) -> Iterator[OrderCommand]:
    """Orders wait for an auction, however long it is in coming."""
    for symbol, orders in desk.orders.items():
        for order in orders:
            patience = bot.patience * (1 if order.trigger is None else STOPS_LAST)
            tired = desk.time - order.placed_at >= patience * SECOND
            if tired and desk.market.instruments[symbol].phase is OPEN:
                yield from desk.cancel(order)


def _arrive(
    desk: Desk, resting: Desk, bot: Noise, contract: Instrument, dice: Dice
) -> Iterator[PlaceOrder]:
    """The more that it holds, the likelier it is to sell."""
    rests = contract.phase is not OPEN or 100 * dice.random() < bot.limits
    own = resting if rests else desk
    buys = bot.buys / 100 - own.held(contract) / bot.most / 2 * (0 < bot.buys < 100)
    side = Side.BUY if dice.random() < buys else Side.SELL
    lots = max(round(bot.size * dice.choice(SIZES)), 1)
    lots = min(lots, own.room(contract, side.sign, bot.most))
    value = contract.bounds.clamp(round(desk.estimate(contract, LAG)))
    tick, luck = tick_of(contract, value), dice.random()
    reach = side.sign * bot.reach * tick
    if contract.series is not None:  # an option's spread grows with its premium
        reach += side.sign * value // 20
    if contract.phase is not OPEN:
        yield from _rest((resting, desk), contract, side, lots, value + reach * (luck - 0.4))
    elif rests:
        # At the best price or behind it, but never more than a tick beyond the value.
        near = touch(contract, side.other)
        start = value - side.sign * tick if near is None else near
        if (centre := middle(contract)) is not None and luck < 0.15:
            start = int(centre) - side.sign
        price = start - reach * luck * luck / 2 + side.sign * (tick // 2) * (start == near)
        price = side.sign * min(side.sign * price, side.sign * value + tick)
        yield from _rest((resting,), contract, side, lots, price)
    else:
        taken = desk.take(contract, side, lots, value + reach * luck)
        yield from (_at_the_market(contract, each) for each in taken)
        if taken and 100 * dice.random() < bot.stops and not _crowded(desk, contract):
            distance = 1 + int(bot.reach * (0.5 + 1.5 * dice.random()))
            yield from stop_order(desk, contract, side.other, lots, distance)


def _rest(
    desks: tuple[Desk, ...], contract: Instrument, side: Side, lots: int, price: float
) -> Iterator[PlaceOrder]:
    """From the first account that would not meet an order of its own."""
    for desk in desks:
        if not _crowded(desk, contract) and (order := desk.order(contract, side, lots, price)):
            yield order
            return


def _crowded(desk: Desk, contract: Instrument) -> bool:
    return len(desk.orders.get(contract.symbol, ())) >= MOST_RESTING


def _at_the_market(contract: Instrument, order: PlaceOrder) -> PlaceOrder:
    """A market order, if the venue has them and the best price alone would fill it."""
    best = contract.opposite[order.side].best
    assert isinstance(order.price, int)
    assert isinstance(order.quantity, int)
    fills = (
        best and best.shown >= order.quantity and order.side.sign * (order.price - best.price) >= 0
    )
    if fills and OrderType.MARKET in contract.venue.order_types(contract):
        return replace(order, price=None, type=OrderType.MARKET)
    return order
