"""A contract's history, for charts and the ladder."""

from datetime import date, datetime
from typing import Annotated, Literal

from django.urls import URLPattern, path
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from engine.times import DAY, HOUR, MINUTE, NEVER, SECOND
from engine.values import divide, format_price
from exchange import gateway
from exchange.api.market import ContractRoute
from exchange.api.paging import MAX_LIMIT
from exchange.api.schema import operation
from exchange.host.messages import ReadClock
from exchange.trade_history import Bar, TradeHistory
from exchange.wire import chart_views, frames, views
from exchange.wire.inputs import symbol_from
from exchange.wire.replay_views import time_from
from exchange.wire.text import time_text

UNITS = {"s": SECOND, "m": MINUTE, "h": HOUR, "d": DAY}
Interval = Literal["1s", "5s", "15s", "1m", "5m", "15m", "1h", "1d"]

_BEFORE = "Only candles that have ended by this time, such as 2012-05-21T09:30:00+08:00."


class CandleQuery(Struct, frozen=True):
    interval: Interval = "1m"
    limit: Annotated[int, Meta(ge=1, le=MAX_LIMIT)] = 300
    before: Annotated[datetime, Meta(tz=True, description=_BEFORE)] | None = None

    @property
    def width(self) -> int:
        return int(self.interval[:-1]) * UNITS[self.interval[-1]]

    @property
    def end(self) -> int:
        time = NEVER if self.before is None else time_from(self.before)
        return time - time % self.width


class HistoryRoute(ContractRoute):
    def history(self, symbol: str) -> TradeHistory:
        """A contract that has traded keeps its history after it expires."""
        history = TradeHistory(self.access.session_id, symbol)
        if history.decimals is None:
            self.stream(frames.INSTRUMENT + symbol, views.Instrument)  # refuses an unknown one
        return history


class Candles(HistoryRoute):
    @operation("market_candles", chart_views.Candles, query=CandleQuery)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """A contract's candles, newest first, on the market's clock.

        A page may be shorter than `limit`: it ends with the candle that takes it to 100,000 trades.
        """
        asked, symbol = self.query(CandleQuery), symbol_from(symbol)
        history = self.history(symbol)
        bars, decimals = history.bars(asked.width, asked.end, asked.limit), history.decimals or 0
        following = None
        if bars and history.traded_before(bars[0].start):
            url = request.build_absolute_uri()
            following = replace_query_param(url, "before", time_text(bars[0].start))
        return Response(
            chart_views.Candles(
                symbol=symbol,
                interval=asked.interval,
                last_trade=history.last_trade,
                day_volume=bars[-1].day_volume if bars else 0,
                day_value=format_price(bars[-1].day_value if bars else 0, decimals),
                results=[candle(bar, decimals) for bar in reversed(bars)],
                next=following,
            )
        )


class Volumes(HistoryRoute):
    @operation("market_volumes", chart_views.DayVolumes)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """Today's volume at each price. The legs of a trade in a spread's own book have no part."""
        symbol = symbol_from(symbol)
        history = self.history(symbol)
        day = self.today()  # after the last trade, so that none which is counted is of a later day
        prices = [
            chart_views.PriceVolume(format_price(price, history.decimals or 0), lots)
            for price, lots in history.volumes(day)
        ]
        return Response(chart_views.DayVolumes(symbol, day, history.last_trade, prices))

    def today(self) -> date:
        clock = gateway.wait(gateway.post(self.access.session_id, ReadClock()))
        return datetime.fromisoformat(clock.time).date()


def candle(bar: Bar, decimals: int) -> chart_views.Candle:
    vwap = divide(bar.day_value, bar.day_volume) if bar.day_volume else bar.close
    return chart_views.Candle(
        time=time_text(bar.start),
        open=format_price(bar.open, decimals),
        high=format_price(bar.high, decimals),
        low=format_price(bar.low, decimals),
        close=format_price(bar.close, decimals),
        volume=bar.volume,
        vwap=format_price(vwap, decimals),
    )


urlpatterns: list[URLPattern] = [
    path("candles/<str:symbol>/", Candles.as_view()),
    path("volumes/<str:symbol>/", Volumes.as_view()),
]
