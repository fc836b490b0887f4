"""A student who is busy but has no plan: sensible sizes and prices, at random times."""

from random import Random

from bench.seat.hands import HANDFUL, Looks, answer, cancel, limit, take
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import DealerCommand, PlaceOrder
from engine.lesson.records import Assigned, ClientOrder, QuotingDuty, TenderOffer
from engine.terms import Side
from engine.times import MINUTE

TRADES = 0.12  # the chance at each look, which makes about two orders a minute
ANSWERS = 0.5
CLIENT_SLICES = 12  # that it expects to send in an order's time, each a fifth of it at most
REACH = 3  # ticks behind the best price that an order may rest
MOST_ORDERS = 5  # of its usual largest size: the position that it keeps within
PATIENCE = MINUTE


def at_random(study: Study, seed: int, screen: Screen) -> Looks:
    """It minds its broker's limits and a client's terms, and never trades ahead of a client."""
    dice, before = Random(f"at random:{seed}"), screen.now
    while True:
        has_client = any(isinstance(each.task, ClientOrder) for each in screen.tasks())
        stale = [e for e in screen.orders() if has_client or screen.now - e.placed_at > PATIENCE]
        commands: list[DealerCommand] = [*cancel(screen, stale[:1])]
        for assigned in screen.tasks():
            if isinstance(assigned.task, TenderOffer) and dice.random() < ANSWERS:
                commands += answer(screen, assigned, dice.random() < 0.5)
            elif isinstance(assigned.task, ClientOrder):
                part = (screen.now - before) / (assigned.task.until - assigned.time)
                if dice.random() < CLIENT_SLICES * part:
                    commands += _for_client(screen, assigned, dice)
            elif isinstance(assigned.task, QuotingDuty) and dice.random() < TRADES:
                commands += _for_duty(screen, assigned.task, study, dice)
        if dice.random() < TRADES and not has_client and len(commands) < 2:
            commands += _for_itself(screen, study, dice)
        before = screen.now
        yield commands[:HANDFUL]


def _for_client(screen: Screen, assigned: Assigned, dice: Random) -> list[PlaceOrder]:
    task = assigned.task
    assert isinstance(task, ClientOrder)
    lot = screen.row(task.symbol).lot
    size = min(dice.randint(1, max(task.quantity // lot // 5, 1)) * lot, screen.left(assigned))
    orders = take(screen, task.symbol, task.side.sign * size, REACH, screen.client_account)
    return [
        each
        for each in orders
        if task.limit is None
        or (isinstance(each.price, int) and task.side.sign * (each.price - task.limit) <= 0)
    ]


def _for_duty(screen: Screen, duty: QuotingDuty, study: Study, dice: Random) -> list[DealerCommand]:
    """A fresh bid and offer that meet the duty, somewhere near the middle."""
    row, resting = screen.row(duty.symbol), screen.orders(duty.symbol)
    if row.middle is None or len(resting) > HANDFUL - 2:
        return [*cancel(screen, resting)]
    width, lots = dice.randint(-(-duty.widest // 2), duty.widest), max(duty.quantity, study.lots)
    bid = round(row.middle / row.tick - width / 2 + dice.uniform(-1, 1)) * row.tick
    commands: list[DealerCommand] = [*cancel(screen, resting)]
    for sign, price in ((1, bid), (-1, bid + width * row.tick)):
        size = min(lots, _most(screen, study) - sign * screen.position(duty.symbol))
        commands += limit(screen, duty.symbol, sign * max(size, 0), price)
    return commands


def _most(screen: Screen, study: Study) -> int:
    usual = MOST_ORDERS * study.lots
    return min(screen.limits.net_position or usual, usual)


def _for_itself(screen: Screen, study: Study, dice: Random) -> list[PlaceOrder]:
    symbols = study.contracts(screen)
    row, side = screen.row(dice.choice(symbols)), dice.choice(list(Side))
    resting = screen.orders(row.symbol)
    if any(each.side is not side for each in resting):  # it might trade with itself
        side = side.other
    if any(each.side is not side for each in resting):
        return []
    held = side.sign * screen.position(row.symbol)
    held += sum(each.quantity - each.filled for each in resting)
    room = max(_most(screen, study) - held // row.lot, 0)
    lots = side.sign * row.lot * min(dice.randint(1, study.lots), room)
    if row.indicative is not None:
        price = row.indicative + dice.randint(-REACH, REACH) * row.tick
        return limit(screen, row.symbol, lots, price)
    if (near := row.touch(side.other)) is not None and dice.random() < 0.5:
        return limit(screen, row.symbol, lots, near - side.sign * dice.randint(0, REACH) * row.tick)
    return take(screen, row.symbol, lots)
