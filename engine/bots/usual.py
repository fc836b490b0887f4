"""The cast of a session that has bots and no scenario, for whatever it lists."""

from collections.abc import Iterator

from engine.bots.cast import Bot, Cast, FairValue, Informed, Maker, Momentum, Noise, Value
from engine.bots.contracts import CALENDARS
from engine.bots.maker import BUSY_MONTHS
from engine.bots.values import RATES_VOLATILITY, USUAL_VOLATILITY, Values
from engine.instrument import Instrument
from engine.products.product import Group, Product
from engine.products.stocks import BOARD_LOT, INDEX, ODD_LOT
from engine.state import MarketState
from engine.times import Time
from engine.values import PRICE_SCALE

EVERY_MONTH = 1000
BUSY = ("FKLI", "FCPO")  # and whichever is listed first
# Livelier than a real market, so that a chart has a shape within minutes.
LIVELY = 2
JUMPS_AN_HOUR = 6
JUMP_SIZE = 1 / 500  # of a year's volatility
# A price moves as if it were at most this many bands high, so that the makers can keep up with it.
BANDS_HIGH = 40
LEVEL_WORTH = 30_000 * PRICE_SCALE  # about what a stock's maker shows at a price


def usual_cast(market: MarketState, starts_at: Time) -> Cast:
    """The bots of each kind share an account, since no two have a contract in common."""
    values, bots = [_jumpy(INDEX, LIVELY * USUAL_VOLATILITY)], list[Bot]()
    ties = Values(market, Cast(), 0)
    for number, (code, months) in enumerate(market.futures.items()):
        busy = number == 0 or code in BUSY
        if months and ties.tie(code) is None:
            values.append(_jumpy(code, _volatility(months[0]) * (LIVELY if busy else 1)))
        bots += _in_future(code, busy)
    for product in market.config.products:
        if product.option is not None:
            bots += _in_options(product)
    for stock in market.stocks.values():
        bots += _in_stock(stock)
    return Cast(tuple(values), tuple(bots), starts_at, daily=True)


def _volatility(spot: Instrument) -> float:
    product = spot.product
    usual = RATES_VOLATILITY if product.group is Group.RATES else USUAL_VOLATILITY
    return usual * min(BANDS_HIGH * product.band * product.tick / spot.reference, 1)


def _jumpy(name: str, volatility: float) -> FairValue:
    return FairValue(name, volatility, jumps=JUMPS_AN_HOUR, jump_size=volatility * JUMP_SIZE)


def _in_future(code: str, busy: bool) -> Iterator[Bot]:
    every, size = (2, 15) if busy else (6, 8)
    yield Maker(code, EVERY_MONTH, "futures-maker", size=size, every=every)
    yield Maker(code + CALENDARS, BUSY_MONTHS, "spreads", spread=3, size=size, levels=1, every=6)
    yield Noise(code, BUSY_MONTHS, "noise", rate=50 if busy else 12, most=10 * size)
    yield Value(code, name="value", most=10 * size)
    if busy:
        yield Momentum(code, name="momentum")
        yield Informed(code, name="informed", threshold=3, size=3, most=30)


def _in_options(product: Product) -> Iterator[Bot]:
    """Not in the futures' account, whose every order would be weighed against all its quotes."""
    yield Noise(product.code, name="option-noise", rate=2, size=2, limits=0, most=10)
    yield Maker(product.code, name="option-maker", size=10, error=0, most=100)


def _in_stock(stock: Instrument) -> Iterator[Bot]:
    lots, symbol = min(max(LEVEL_WORTH // stock.reference // BOARD_LOT, 2), 1000), stock.symbol
    yield Maker(symbol, name="share-maker", spread=1, size=lots, lean=0.25, error=0, most=50 * lots)
    yield Maker(symbol + ODD_LOT, name="odd-lots", size=60, levels=1, error=0, most=9000, every=8)
    size = max(lots // 6, 1)
    yield Noise(symbol, name="share-noise", rate=6, size=size, limits=15, reach=6, most=5 * lots)
