"""Traders who take prices for a reason: value, knowledge, a trend, or an order to finish."""

from collections.abc import Iterator

from engine.bots.cast import Informed, LargeOrder, Momentum, Value
from engine.bots.desk import SIDES, Desk, middle, tick_of
from engine.commands import PlaceOrder
from engine.instrument import Instrument
from engine.terms import OPEN, Side
from engine.times import MINUTE, SECOND

CHASE = 3  # ticks beyond the middle that a momentum trader pays
DOUBT = 5  # times its threshold: it pays no more than that beyond what a contract was just worth
KNOWN_AFTER = 4  # seconds, after which anybody who watches the market knows the value
CATCH_UP = 3  # a large order that is behind sends at most this many slices at once


def trade_value(desk: Desk, bot: Value) -> Iterator[PlaceOrder]:
    for contract in desk.contracts:
        if contract.phase is OPEN:
            yield from _toward(desk, bot, contract, desk.estimate(contract, bot.lag, bot.error))


def trade_ahead(desk: Desk, bot: Informed) -> Iterator[PlaceOrder]:
    for contract in desk.contracts:
        if contract.phase is OPEN:
            yield from _toward(desk, bot, contract, desk.estimate(contract, -bot.ahead))


def _toward(
    desk: Desk, bot: Value | Informed, contract: Instrument, value: float
) -> Iterator[PlaceOrder]:
    """It needs its threshold to add to a position, and gives up a tick to be rid of one."""
    held, tick = desk.held(contract), tick_of(contract, value)
    for side, sign in SIDES:
        if sign * held <= -1:
            lots, worst = min(bot.size, int(abs(held))), value + sign * tick
        else:
            lots = min(bot.size, desk.room(contract, sign, bot.most))
            worst = value - sign * bot.threshold * tick
        if orders := desk.take(contract, side, lots, worst):
            yield from orders
            return


def follow_trend(desk: Desk, bot: Momentum) -> Iterator[PlaceOrder]:
    """It keeps no history, so it takes the fair value of that time for the price that it saw."""
    for contract in desk.contracts:
        if contract.phase is not OPEN or (now := middle(contract)) is None:
            continue
        held, tick = desk.held(contract), tick_of(contract, now)
        move = (now - desk.estimate(contract, bot.lookback + KNOWN_AFTER)) / tick
        if abs(move) > bot.threshold:
            side = Side.BUY if move > 0 else Side.SELL
            lots = min(bot.size, desk.room(contract, side.sign, bot.most))
        else:
            side, lots = Side.SELL if held > 0 else Side.BUY, min(bot.size, int(abs(held)))
        sane = (
            side.sign * desk.estimate(contract, KNOWN_AFTER) + DOUBT * max(bot.threshold, 1) * tick
        )
        worst = side.sign * min(side.sign * now + CHASE * tick, sane)
        yield from desk.take(contract, side, lots, worst)


def work_order(desk: Desk, bot: LargeOrder) -> Iterator[PlaceOrder]:
    """What its price limit or a halt holds back is made up later."""
    part = min(bot.every * SECOND / max(bot.minutes * MINUTE, 1), 1)
    worked = (desk.moment.age - bot.from_minute * MINUTE) / max(bot.minutes * MINUTE, 1)
    for contract in desk.contracts[:1]:
        sign = bot.side.sign
        behind = int(bot.lots * min(worked + part, 1) - sign * desk.held(contract))
        lots = min(behind, int(CATCH_UP * part * bot.lots) + 1, desk.room(contract, sign, bot.lots))
        value = desk.estimate(contract, KNOWN_AFTER)
        worst = value + sign * bot.reach * tick_of(contract, value)
        yield from desk.take(contract, bot.side, lots, worst)
