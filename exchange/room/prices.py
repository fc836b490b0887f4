"""A contract's price through its latest day, and beside it the fair value."""

from datetime import datetime
from functools import lru_cache

from engine.bots.cast import Cast
from engine.times import DAY, SECOND, Time
from engine.values import PRICE_DECIMALS, PRICE_SCALE, Price, format_price, nearest_tick
from exchange import clock_moves, control
from exchange.models import Session, Trade
from exchange.room import asking
from exchange.scenarios.plans import plan_of
from exchange.trade_history import TradeHistory
from exchange.wire import views
from exchange.wire.room_views import RoomPrice, RoomPrices
from exchange.wire.text import price_text, time_text

MOST_POINTS = 180
_STEPS = [each * SECOND for each in (1, 2, 5, 10, 20, 30, 60, 120, 300, 600)]


def price_path(session: Session, contract: views.Instrument, with_value: bool) -> RoomPrices:
    start, end = _span(session, contract.symbol)
    step = next(each for each in _STEPS if end - start <= each * MOST_POINTS)
    grid = range(-(-start // step) * step, end // SECOND * SECOND, step)
    times = [Time(each) for each in (*grid, end)]
    history = TradeHistory(session.id, contract.symbol)
    bars = history.bars(step, (end // step + 1) * step, len(times) + 1)[::-1]
    values = _fair_values(session, contract.symbol, times) if with_value else {}
    points, price, decimals = [], None, contract.decimals
    for time in times:
        while bars and (bars[-1].start + step <= time or time == end):
            price = bars.pop().close
        value = values.get(time)
        fair = None if value is None else _between_ticks(value, decimals)
        points.append(RoomPrice(time_text(time), price_text(price, decimals), fair))
    return RoomPrices(contract.symbol, decimals, step // SECOND, points)


def _span(session: Session, symbol: str) -> tuple[int, int]:
    """From the session's start, or a later day's first trade. Overnight, it is the day before."""
    now = clock_moves.time_of(control.clock(session.id))
    trades = Trade.objects.filter(session=session, symbol=symbol).order_by("time")
    times = trades.values_list("time", flat=True)
    last = times.last()
    end = last if last is not None and last // DAY < now // DAY else now
    if end // DAY == session.starts_at // DAY:
        return min(session.starts_at, end), end
    return min(times.filter(time__gte=end // DAY * DAY).first() or end, end), end


def _fair_values(session: Session, symbol: str, times: list[Time]) -> dict[Time, Price | None]:
    """No shock changes the past, so the host is asked only for what is new."""
    if (found := _cast_of(session)) is None:
        return {}
    cast, seed = found
    kept = _known(session.id, session.created_at, seed, symbol)
    known = kept[0]
    wanted = [time for time in times if time not in known or time == times[-1]]
    values = known | asking.fair_values(session.id, symbol, cast, seed, wanted)
    kept[0] = {time: values[time] for time in times[:-1]}
    return values


def _cast_of(session: Session) -> tuple[Cast, int] | None:
    if plan := plan_of(session):
        return plan.cast, plan.seed
    return (asking.cast(session.id), session.seed) if session.bots else None


@lru_cache(maxsize=128)
def _known(
    session_id: int, created_at: datetime, seed: int, symbol: str
) -> list[dict[Time, Price | None]]:
    """Its one item is replaced and never changed, since two requests may hold it."""
    return [{}]


def _between_ticks(value: Price, decimals: int) -> str:
    """With one decimal more than a price."""
    unit = max(PRICE_SCALE // 10 ** (decimals + 1), 1)
    return format_price(nearest_tick(value, unit), min(decimals + 1, PRICE_DECIMALS))
