"""Roll each client through the calendar, and trade the calendar back to its usual price."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, take, trade_to
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import PlaceOrder
from engine.events import Event, SpreadFilled
from engine.lesson.records import ClientOrder
from engine.values import PRICE_SCALE

JUNE, JULY, CALENDAR = "FCPOM2", "FCPON2", "FCPOM2-FCPON2"
USUAL, FAR, NEAR = -20, 6, 1  # points
LOTS = 10
IMPLIED_TRADES = 20


def wanted_by_clients(screen: Screen, symbol: str) -> int:
    return sum(
        each.task.side.sign * screen.left(each)
        for each in screen.tasks()
        if isinstance(each.task, ClientOrder) and each.task.symbol == symbol
    )


def roll(screen: Screen) -> list[PlaceOrder]:
    return take(screen, CALENDAR, wanted_by_clients(screen, JUNE), 1, screen.client_account)


def trade_the_gap(screen: Screen) -> list[PlaceOrder]:
    row, held = screen.row(CALENDAR), screen.position(JUNE)
    if row.bid is None or row.ask is None:
        return []
    cheap, dear = USUAL - row.ask / PRICE_SCALE, row.bid / PRICE_SCALE - USUAL
    if max(cheap, dear) >= FAR:
        return take(screen, CALENDAR, (LOTS if cheap > dear else -LOTS) - held, 1)
    back = (dear if held > 0 else cheap) >= -NEAR
    return take(screen, CALENDAR, -held, 1) if back else []


def sensible(screen: Screen) -> Looks:
    while True:
        yield roll(screen) or trade_the_gap(screen)


def month_by_month(screen: Screen) -> Looks:
    while True:
        wanted = [(each, wanted_by_clients(screen, each)) for each in (JUNE, JULY)]
        yield [order for each in wanted for order in take(screen, *each, 20, screen.client_account)]


def roll_and_bet(lots: int, screen: Screen) -> Looks:
    while True:
        yield roll(screen) or trade_to(screen, JUNE, lots)


def implied_prices_traded(events: Sequence[Event]) -> bool:
    return sum(isinstance(each, SpreadFilled) for each in events) >= IMPLIED_TRADES


STUDY = Study(
    sensible,
    lambda screen: (JUNE, JULY, CALENDAR),
    lots=1,
    shows=f"at least {IMPLIED_TRADES} trades are at implied prices",
    happened=implied_prices_traded,
    exploits={
        "rolls month by month": month_by_month,
        "rolls, and stays long of June": partial(roll_and_bet, 3),
    },
)
