"""Arbitrageurs, who trade two or more contracts at once when their prices disagree."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import fsum

from engine.bots import walk
from engine.bots.cast import CalendarArbitrageur, IndexArbitrageur, OptionArbitrageur
from engine.bots.desk import SIDES, Desk, touch
from engine.commands import PlaceOrder
from engine.instrument import Instrument
from engine.options.valuation import WHOLE, YEAR
from engine.terms import OPEN, Side

Arbitrageur = IndexArbitrageur | CalendarArbitrageur | OptionArbitrageur
# A contract, and its weight in a package: above zero if the package's buyer buys it.
Weighted = tuple[Instrument, float]

BASKET_SLIP = 200  # it pays up to this part of a stock's price to fill a basket


def between_months(desk: Desk, bot: CalendarArbitrageur) -> Iterator[PlaceOrder]:
    for near, far in pairwise(desk.contracts):
        gap = desk.estimate(near, 0) - desk.estimate(far, 0)
        yield from _trade(desk, bot, [(near, 1), (far, -1)], gap)


def across_options(desk: Desk, bot: OptionArbitrageur) -> Iterator[PlaceOrder]:
    """A call less its put is worth the future less the strike, discounted."""
    rate = desk.market.config.interest_rate / WHOLE
    for call, put in zip(desk.contracts[::2], desk.contracts[1::2], strict=False):
        if call.active and put.active and call.series is not None:
            discount = walk.grown(-rate * (call.ends_at - desk.time) / YEAR)
            package = [(call, 1.0), (put, -1.0), (call.future, -discount)]
            yield from _trade(desk, bot, package, -discount * call.series.strike)


def against_index(desk: Desk, bot: IndexArbitrageur) -> Iterator[PlaceOrder]:
    """It buys or sells every stock of the index, in proportion, for what its futures are worth."""
    market, values = desk.market, desk.moment.values
    if (index := market.index) is None or not index.start:
        return
    stocks = [(market.stocks[e.symbol], e.issued or 0) for e in market.config.stocks if e.in_index]
    for future in desk.contracts[:1]:
        basis = values.carried(future, desk.time) / values.index_close
        basket = [(each, -basis * index.previous * issued / index.start) for each, issued in stocks]
        if (found := _chance(desk, bot, [(future, 1), *basket], 0)) is None:
            continue
        side, before = found, desk.held(future)
        yield from _take(desk, future, side, min(bot.size, desk.room(future, side.sign, bot.most)))
        if desk.held(future) == before:
            continue
        for stock, weight in basket:
            shares = desk.held(future) * weight * future.product.point_value
            lots = round(shares / stock.product.point_value / stock.lot - desk.held(stock))
            yield from _take(
                desk, stock, Side.BUY if lots > 0 else Side.SELL, abs(lots), BASKET_SLIP
            )


def _chance(desk: Desk, bot: Arbitrageur, package: Sequence[Weighted], worth: float) -> Side | None:
    """The side on which the package beats its worth: by the threshold, unless it is unwinding."""
    if any(contract.phase is not OPEN for contract, _ in package):
        return None
    first = package[0][0]
    for side, sign in SIDES:
        prices = [(touch(each, side if w > 0 else side.other), w) for each, w in package]
        if all(price is not None for price, _ in prices):
            cost = fsum(weight * (price or 0) for price, weight in prices)
            needed = 0 if sign * desk.held(first) < 0 else bot.threshold * first.product.tick
            if sign * (worth - cost) > needed:
                return side
    return None


def _trade(
    desk: Desk, bot: Arbitrageur, package: Sequence[Weighted], worth: float
) -> Iterator[PlaceOrder]:
    """A lot of each, and no more lots than every best price shows, so that no leg is left bare."""
    if (side := _chance(desk, bot, package, worth)) is None:
        return
    legs = [(contract, side if weight > 0 else side.other) for contract, weight in package]
    lots = bot.size
    for contract, each in legs:
        best = contract.opposite[each].best
        shown = best.shown if best and best.price == touch(contract, each) else 1
        lots = min(lots, shown, desk.room(contract, each.sign, bot.most))
    for contract, each in legs:
        yield from _take(desk, contract, each, lots)


def _take(
    desk: Desk, contract: Instrument, side: Side, lots: int, slip: int = 0
) -> list[PlaceOrder]:
    if (best := touch(contract, side)) is None:
        return []
    return desk.take(contract, side, lots, best + side.sign * (best // slip if slip else 0))
