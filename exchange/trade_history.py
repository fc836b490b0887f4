"""A contract's candles and its volume at each price, summed from the table of trades.

Nothing is locked. Each answer stops at one trade's number, and later trades are on the stream.
"""

from datetime import date
from typing import Any

from django.db import connection
from django.db.models import F, Max, Q, QuerySet, Sum
from msgspec import Struct

from engine.terms import APART, TradeKind
from engine.times import DAY, NEVER, on
from exchange.models import Trade

# A page ends early, with the candle that takes it past this many trades.
MOST_TRADES = 100_000

_APART = ", ".join(f"'{each}'" for each in sorted(APART))
_COUNTS = f"kind NOT IN ({_APART}) AND (struck_at IS NULL OR struck_at > %(until)s)"
_PLACE = "COALESCE(origin, number)"
_IN_VWAP = f"CASE WHEN kind = '{TradeKind.MARRIED}' THEN 0 ELSE quantity END"

# Steps back from candle to candle through the index, however sparse or dense the trades are.
_CANDLES = f"""
WITH RECURSIVE starts(start, rank) AS (
    SELECT CAST(%(end)s AS BIGINT), 0
    UNION ALL
    SELECT (
        SELECT MAX(time) FROM exchange_trade
        WHERE session_id = %(session)s AND symbol = %(symbol)s AND time < start
            AND number <= %(last)s AND {_COUNTS}
    ) / %(width)s * %(width)s, rank + 1
    FROM starts WHERE rank < %(limit)s AND start > %(floor)s
)
SELECT start, MIN({_PLACE}), MAX(price), MIN(price), MAX({_PLACE}), SUM(quantity),
    SUM({_IN_VWAP}), SUM(price * {_IN_VWAP})
FROM starts CROSS JOIN exchange_trade
WHERE rank > 0 AND session_id = %(session)s AND symbol = %(symbol)s
    AND time >= start AND time < start + %(width)s AND number <= %(last)s
    AND {_COUNTS}
GROUP BY rank, start ORDER BY rank
"""


class Bar(Struct, frozen=True):
    """`day_volume` and `day_value`, a sum of price × lots, run from midnight to its end.

    They are for the VWAP, so they leave out married trades.
    """

    start: int
    open: int
    high: int
    low: int
    close: int
    volume: int
    day_volume: int
    day_value: int


class TradeHistory:
    """One contract's trades, as far as the session's last trade when this was made.

    It leaves out those that are reported apart, or struck out. A replay gives its own last trade,
    and its time.
    """

    def __init__(
        self, session_id: int, symbol: str, last_trade: int | None = None, until: int = NEVER
    ) -> None:
        self._session_id, self._symbol = session_id, symbol
        self._session = Trade.objects.filter(session_id=session_id)
        self._stands = Q(struck_at=None) | Q(struck_at__gt=until)
        self._trades = self._session.filter(self._stands, symbol=symbol).exclude(kind__in=APART)
        self._until = until
        if last_trade is None:
            last_trade = self._session.aggregate(last=Max("number"))["last"] or 0
        self.last_trade: int = last_trade
        # None if it has never traded.
        self.decimals = self._trades.order_by("-time").values_list("decimals", flat=True).first()

    def bars(self, width: int, end: int, limit: int) -> list[Bar]:
        """Oldest first, up to `end`, which is a multiple of `width`. `width` divides a day."""
        rows = self._sums(width, min(end, (self._until // width + 1) * width), limit)[::-1]
        if not rows:
            return []
        price = self._prices({place for row in rows for place in (row[1], row[4])})
        day = rows[0][0] // DAY
        in_vwap = self._between(day * DAY, rows[0][0]).exclude(kind=TradeKind.MARRIED)
        earlier = in_vwap.aggregate(
            lots=Sum("quantity", default=0), value=Sum(F("price") * F("quantity"), default=0)
        )
        day_volume, day_value, bars = earlier["lots"], earlier["value"], []
        for start, first, high, low, last, volume, counted, value in rows:
            if start // DAY != day:
                day, day_volume, day_value = start // DAY, 0, 0
            day_volume, day_value = day_volume + counted, day_value + value
            bars.append(
                Bar(start, price[first], high, low, price[last], volume, day_volume, day_value)
            )
        return bars

    def traded_before(self, time: int) -> bool:
        return self._trades.filter(time__lt=time).exists()

    def volumes(self, day: date) -> list[tuple[int, int]]:
        """Each price and its lots, lowest price first."""
        by_price = self._between(on(day), on(day, DAY)).values_list("price")
        return list(by_price.annotate(lots=Sum("quantity")).order_by("price"))

    def _prices(self, places: set[int]) -> dict[int, int]:
        """Of the trade that stands in each, which may have been entered again."""
        prices = {}
        while places:
            rows = self._session.filter(number__in=places)
            found = rows.values_list("number", "origin", "price", "struck_at", "replaced_by")
            places = set()
            for number, origin, price, struck_at, replaced_by in found:
                prices[origin or number] = price
                if replaced_by and struck_at is not None and struck_at <= self._until:
                    places.add(replaced_by)
        return prices

    def _between(self, start: int, end: int) -> QuerySet[Trade]:
        return self._trades.filter(time__gte=start, time__lt=end, number__lte=self.last_trade)

    def _sums(self, width: int, end: int, limit: int) -> list[Any]:
        times = self._trades.filter(time__lt=end).order_by("-time").values_list("time", flat=True)
        floor = next(iter(times[MOST_TRADES - 1 : MOST_TRADES]), -1)
        values: dict[str, int | str] = {"session": self._session_id, "symbol": self._symbol}
        values |= {"last": self.last_trade, "width": width, "end": end}
        values |= {"limit": limit, "floor": floor, "until": self._until}
        with connection.cursor() as cursor:
            cursor.execute(_CANDLES, values)
            return [tuple(map(int, row)) for row in cursor.fetchall()]  # a sum may be a Decimal
