"""A contract's trades, summed for charts. `last_trade` is the session's last that was counted."""

from datetime import date

from msgspec import Struct


class Candle(Struct):
    """The trades of one interval, which starts at `time`. `vwap` is the day's at its end."""

    time: str
    open: str
    high: str
    low: str
    close: str
    volume: int
    vwap: str


class Candles(Struct):
    """Newest first. An interval with no trade has no candle.

    They count every trade up to the id `last_trade`. `day_volume` and `day_value`, a sum of
    price × quantity, are what the newest candle's VWAP was worked out from.
    """

    symbol: str
    interval: str
    last_trade: int
    day_volume: int
    day_value: str
    results: list[Candle]
    next: str | None


class PriceVolume(Struct):
    price: str
    volume: int


class DayVolumes(Struct):
    """What has traded today at each price, lowest first, up to the trade with id `last_trade`."""

    symbol: str
    day: date
    last_trade: int
    prices: list[PriceVolume]
