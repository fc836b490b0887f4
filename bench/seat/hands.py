"""A strategy at a person's speed, and the orders that it can send."""

from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from bench.seat.screen import Screen
from engine.blotter import Blotter, OrderRecord
from engine.commands import AnswerTender, CancelOrder, DealerCommand, PlaceOrder
from engine.events import Event
from engine.lesson.records import Assigned
from engine.market import Market
from engine.terms import Phase, Side, Validity
from engine.times import SECOND, Time
from engine.values import Price, Quantity

# Both are real time, and are rounded up to the bots' next turn.
LOOK_EVERY = 4 * SECOND
SENDING = 1 * SECOND
HANDFUL = 4  # commands after one look

# It is resumed at each look, and yields what to send. When it ends, the seat sits still.
Looks = Iterator[Sequence[DealerCommand]]
Strategy = Callable[[Screen], Looks]


class Hands:
    """What is decided at a look reaches the market later, after the bots have moved again."""

    def __init__(self, strategy: Strategy, seat: str, depth: int, end: Time) -> None:
        self._strategy, self._seat, self._depth, self._end = strategy, seat, depth, end
        self._playing: tuple[Screen, Looks] | None = None
        self._decided: Sequence[DealerCommand] = ()
        self._send_at = self._look_at = 0

    def hear(self, events: list[Event]) -> None:
        if self._playing is not None:
            self._playing[0].note_fills(events)

    def act(self, market: Market, blotter: Blotter, now: Time) -> Iterator[DealerCommand]:
        if self._playing is None:
            screen = Screen(market, blotter, self._seat, self._depth, self._end)
            self._playing = screen, self._strategy(screen)
        screen, looks = self._playing
        if now >= self._send_at:
            decided, self._decided = self._decided, ()
            yield from (replace(each, time=now) for each in decided)
        if now >= self._look_at:
            screen.now = now
            self._decided = next(looks, ())
            if len(self._decided) > HANDFUL:
                raise ValueError(f"{len(self._decided)} commands at one look is over {HANDFUL}.")
            if {e.account for e in self._decided} - {screen.account, screen.client_account}:
                raise ValueError("A strategy sent a command for an account that is not its own.")
            self._send_at = now + SENDING * market.speed
            self._look_at = now + LOOK_EVERY * market.speed


def limit(
    screen: Screen, symbol: str, lots: int, price: float, account: str | None = None
) -> list[PlaceOrder]:
    """It sells if `lots` is negative. The price is kept to the tick and the daily limits."""
    if not lots:
        return []
    row, side = screen.row(symbol), Side.BUY if lots > 0 else Side.SELL
    on_tick = side.sign * int(side.sign * price // row.tick) * row.tick
    allowed = Price(min(max(on_tick, row.limits[0]), row.limits[1]))
    size = Quantity(min(abs(lots), (screen.limits.order_size or abs(lots)) * row.lot))
    return [PlaceOrder(screen.now, account or screen.account, symbol, side, size, allowed)]


def take(
    screen: Screen, symbol: str, lots: int, through: int = 2, account: str | None = None
) -> list[PlaceOrder]:
    """What is on offer now, up to `through` ticks beyond the best price."""
    row, side = screen.row(symbol), Side.BUY if lots > 0 else Side.SELL
    if row.phase is not Phase.OPEN or (best := row.touch(side)) is None:
        return []
    orders = limit(screen, symbol, lots, best + side.sign * through * row.tick, account)
    return [replace(each, validity=Validity.FAK) for each in orders]


def trade_to(screen: Screen, symbol: str, position: int, through: int = 2) -> list[PlaceOrder]:
    return take(screen, symbol, position - screen.position(symbol), through)


def cancel(screen: Screen, orders: Sequence[OrderRecord]) -> list[CancelOrder]:
    return [CancelOrder(screen.now, each.account, each.id) for each in orders]


def answer(screen: Screen, tender: Assigned, accept: bool) -> list[AnswerTender]:
    return [AnswerTender(screen.now, screen.account, tender.id, accept)]
