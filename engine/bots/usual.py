"""The cast of a session that has bots and no scenario, for whatever it lists."""

from collections.abc import Iterator

from engine.bots.cast import Bot, Cast, FairValue, Informed, Maker, Momentum, Noise, Value
from engine.bots.contracts import CALENDARS
from engine.bots.values import INDEX_FUTURE, RATES_VOLATILITY, USUAL_VOLATILITY, Values
from engine.instrument import Instrument
from engine.products.product import Group
from engine.products.stocks import BOARD_LOT, INDEX, ODD_LOT
from engine.state import MarketState
from engine.times import Time
from engine.values import PRICE_SCALE

EVERY_MONTH = 1000
BUSY_MONTHS = 4
# Livelier than a real market, so that a chart has a shape within minutes.
LIVELY = 2
JUMPS_AN_HOUR = 6
JUMP_SIZE = 1 / 300  # of a year's volatility
# A price moves as if it were at most this many bands high, so that the makers can keep up with it.
BANDS_HIGH = 40
LEVEL_WORTH = 30_000 * PRICE_SCALE  # about what a stock's maker shows at a price


def usual_cast(market: MarketState, starts_at: Time) -> Cast:
    """The bots of each kind share an account, since no two have a contract in common."""
    values, bots = [_lively(INDEX, USUAL_VOLATILITY)], list[Bot]()
    ties = Values(market, Cast(), 0)
    for number, (code, months) in enumerate(market.futures.items()):
        if months and ties.tie(code) is None:
            values.append(_value_of(code, months[0]))
        bots += _in_future(market, code, busiest=number == 0)
    for stock in market.stocks.values():
        bots += _in_stock(stock)
    return Cast(tuple(values), tuple(bots), starts_at, daily=True)


def _value_of(code: str, spot: Instrument) -> FairValue:
    product = spot.product
    usual = RATES_VOLATILITY if product.group is Group.RATES else USUAL_VOLATILITY
    return _lively(
        code, min(usual, usual * BANDS_HIGH * product.band * product.tick / spot.reference)
    )


def _lively(name: str, volatility: float) -> FairValue:
    return FairValue(
        name, LIVELY * volatility, jumps=JUMPS_AN_HOUR, jump_size=volatility * JUMP_SIZE
    )


def _in_future(market: MarketState, code: str, busiest: bool) -> Iterator[Bot]:
    busy = busiest or code == INDEX_FUTURE
    yield Maker(code, EVERY_MONTH, "maker", every=2 if busy else 4)
    yield Maker(code + CALENDARS, BUSY_MONTHS, "spreads", levels=1, spread=3, every=4)
    yield Noise(code, BUSY_MONTHS, "noise", rate=60 if busy else 20)
    yield Value(code, name="value")
    if busy:
        yield Momentum(code, name="momentum")
        yield Informed(code, name="informed", threshold=3, size=3, most=30)
    for product in market.config.products:
        if product.option is not None and product.family == code:
            yield Maker(product.code, name="maker", size=10, error=0, most=100)
            yield Noise(product.code, name="option-noise", rate=2, limits=0, most=20)


def _in_stock(stock: Instrument) -> Iterator[Bot]:
    lots, symbol = min(max(LEVEL_WORTH // stock.reference // BOARD_LOT, 2), 1000), stock.symbol
    yield Maker(symbol, name="share-maker", spread=1, size=lots, lean=0.25, error=0, most=50 * lots)
    yield Maker(symbol + ODD_LOT, name="odd-lots", size=60, levels=1, error=0, most=9000, every=8)
    size = max(lots // 6, 1)
    yield Noise(symbol, name="share-noise", rate=8, size=size, limits=15, reach=6, most=5 * lots)
