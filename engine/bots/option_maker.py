"""A market maker's mass quotes in options and their spreads, valued from the future's price."""

from collections.abc import Iterator
from math import floor, fsum

from engine.bots import walk
from engine.bots.cast import Maker
from engine.bots.desk import ERROR_PERIOD, SIDES, Desk, quantity_of, takes_orders
from engine.bots.maker import quoted
from engine.commands import MassQuote, Quote
from engine.instrument import Instrument
from engine.options.valuation import greeks_at, rounded
from engine.quotes import MAX_QUOTES
from engine.terms import Side
from engine.values import PRICE_SCALE, Price, Quantity

PREMIUM_PERCENT = 1  # of what the legs are worth, added to each side
DELTA_TICKS = 2  # and what this many of the future's ticks would cost it
TRUST_TICKS = 4  # it believes the future's price within this many of its own estimate


class _Pricer:
    def __init__(self, desk: Desk, bot: Maker) -> None:
        self._desk, self._bot = desk, bot
        self._futures: dict[str, Price] = {}

    def price(self, contract: Instrument) -> tuple[float, float, float]:
        """Its value, its delta, and what its legs are worth, bought or sold."""
        desk = self._desk
        if contract.series is not None:
            future = self._future(contract.future)
            greeks = greeks_at(desk.market, contract.series, future, desk.time)
            value = rounded(greeks.value)
            return value, rounded(greeks.delta) / PRICE_SCALE, value
        legs = [(leg.ratio, *self.price(leg.contract)) for leg in contract.legs]
        total, delta = (fsum(leg[0] * leg[part] for leg in legs) for part in (1, 2))
        if (cover := contract.cover) is not None:
            delta += cover.delta / PRICE_SCALE
            total += cover.delta / PRICE_SCALE * (self._future(cover.contract) - cover.price)
        return total, delta, fsum(abs(leg[0]) * leg[3] for leg in legs)

    def _future(self, future: Instrument) -> Price:
        """Pushing the future about must not move a whole chain by more than its spreads."""
        if future.symbol not in self._futures:
            own = self._desk.estimate(future, self._bot.lag)
            shown = future.venue.band_reference(self._desk.market, future)
            doubt = TRUST_TICKS * future.product.tick
            self._futures[future.symbol] = Price(round(min(max(shown, own - doubt), own + doubt)))
        return self._futures[future.symbol]


def quote(desk: Desk, bot: Maker) -> Iterator[MassQuote]:
    pricer = _Pricer(desk, bot)
    open_ = [(each, asked) for each, asked in quoted(desk) if takes_orders(each)]
    wanted = (_quote(desk, bot, pricer, *each) for each in open_)
    quotes = [each for each in wanted if each is not None]
    for first in range(0, len(quotes), MAX_QUOTES):
        yield MassQuote(desk.time, desk.account, tuple(quotes[first : first + MAX_QUOTES]))


def _quote(
    desk: Desk, bot: Maker, pricer: _Pricer, contract: Instrument, asked: int
) -> Quote | None:
    """None while the last quote is near enough, which spares the journal."""
    value, delta, premiums = pricer.price(contract)
    tick, future = contract.product.tick, desk.market.products[contract.family]
    edge = bot.spread * tick / 2 + DELTA_TICKS * abs(delta) * future.tick
    edge += premiums * PREMIUM_PERCENT / 100
    # It leans in edges, since an option's tick is so small, and quotes a larger size wider.
    value -= bot.lean * edge * desk.held(contract) / bot.size
    edge *= 1 + bot.lean * max(asked / bot.size - 1, 0) / 2
    if bot.error:
        key = f"{desk.key}:{contract.symbol}"
        value += bot.error * tick * walk.sway(key, desk.time, 3 * ERROR_PERIOD)
    old = {order.side: order for order in desk.orders.get(contract.symbol, ()) if order.quote}
    wanted: dict[Side, tuple[int, int]] = {}
    stands = True
    for side, sign in SIDES:
        lots = min(max(bot.size, asked), desk.room(contract, sign, bot.most), contract.max_quantity)
        price = sign * floor((sign * value - edge) / tick) * tick
        price = price if sign > 0 else max(price, contract.bounds.lower)
        wanted[side], order = (lots, price), old.get(side)
        if order is None:
            stands &= not lots or price < contract.bounds.lower
        else:
            least, left = min(max(bot.size // 2, asked, 1), lots), order.quantity - order.filled
            stands &= least <= left <= lots and abs(order.price - price) <= edge / 2
    if stands:
        return None
    bid, ask = (_side(desk, contract, sign, *wanted[side]) for side, sign in SIDES)
    shown = [(e.quantity - e.filled, e.price) if (e := old.get(s)) else (0, None) for s in Side]
    return None if shown == [bid, ask] else Quote(contract.symbol, *bid, *ask)


def _side(
    desk: Desk, contract: Instrument, sign: int, lots: int, price: int
) -> tuple[Quantity, Price | None]:
    allowed = desk.furthest(contract, sign, price) if lots else None
    return (Quantity(0), None) if allowed is None else (quantity_of(contract, lots), allowed)
