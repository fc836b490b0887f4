"""What the Tasks panel tells a student is what they are marked on."""

import random

import pytest
from msgspec.structs import replace

from engine import commands as c
from engine.account_terms import AccountTerms, Holding
from engine.events import Traded
from engine.lesson.playing import Play, Player
from engine.scoring.scorer import Scorer
from engine.terms import Side
from engine.times import SECOND
from engine.values import parse_price
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read
from exchange.wire.from_tasks import SeatView

SCENARIO = """
format = 1
title = "Every task at once"
start-date = 2012-05-21
start-time = "10:30"
length = "4m"
products = [{ code = "FKLI", reference = 1600 }]
stocks = [{ symbol = "MERANTI", reference = 5 }]
roles = [{ name = "dealer", client-account = true }]
bots = [{ kind = "maker", trades = "FKLI", months = 2 }, { kind = "noise", trades = "FKLI" }]
client-orders = [
  { symbol = "FKLIK2", side = "buy", quantity = 60, limit = 1600, lasts = "3m" },
  { symbol = "FKLIK2", side = "buy", quantity = 60, at = "2m", lasts = "90s" },
  { symbol = "FKLIM2", side = "sell", quantity = 90, lasts = "3m" },
  { symbol = "MERANTI", side = "buy", quantity = 5000, lasts = "3m" },
]
exposures = [{ symbol = "FKLIK2", lots = 12 }, { symbol = "FKLIM2", lots = -5, at = "1m" }]
quoting-duties = [{ symbol = "FKLIM2", quantity = 3, widest = 8, lasts = "3m" }]
"""
# Each contract's middle price, its step, and the lots in which it is dealt.
DEALT = {
    "FKLIK2": (1600, 1, 1),
    "FKLIM2": (1600, 1, 1),
    "FKLIK2-FKLIM2": (0, 1, 1),
    "MERANTI": (5, 0.01, 100),
    "MERANTI.odd": (5, 0.01, 7),
}


def at_random(seat, dice):
    def act(market, blotter, now):
        for account in (seat, f"{seat}.client"):
            symbol, side = dice.choice(list(DEALT)), dice.choice(list(Side))
            middle, step, lot = DEALT[symbol]
            price = parse_price(f"{middle + step * dice.randint(-3, 3):.2f}")
            yield c.PlaceOrder(now, account, symbol, side, lot * dice.randint(1, 5), price)

    return act


def joining_late(act, at):
    def joined(market, blotter, now):
        if now == at:
            yield c.SetAccount(now, "raj", AccountTerms(owner="raj"))
            yield c.SetAccount(now, "raj.client", AccountTerms(owner="raj", for_clients=True))
        yield from act(market, blotter, now) if now >= at else ()

    return joined


def on_the_panel(task):
    match task.__struct_config__.tag:
        case "client-order":
            prices = (task.average_price, task.vwap or task.arrival)
            return [task.done, task.beyond_limit, *(float(each or 0) for each in prices)]
        case "exposure":
            return [abs(task.held), abs(task.open)]
    return [task.status == "open" and task.shortfall is None]


def on_the_card(card, task, now):
    def level(integral):
        return (integral.at(now + SECOND) - integral.at(now)) / SECOND

    match task.__struct_config__.tag:
        case "client-order":
            [work] = [each for each in card.works if each.number == task.id]
            prices = (work.average or 0, work.vwap)
            return [work.filled, work.beyond, *(each / 10_000 for each in prices)]
        case "exposure":
            return [level(card.hedges["FKLI"].exposed), level(card.hedges["FKLI"].open)]
    return [bool(level(card.duties[0].met))]


@pytest.mark.parametrize("seed", [1, 2])
def test_the_panels_figures_are_the_scorers(seed):
    planned, dice = plan(read(SCENARIO), seed), random.Random(seed)
    late = joining_late(at_random("raj", dice), planned.starts_at + 60 * SECOND)
    acts = {"ali": at_random("ali", dice), "mei": at_random("mei", dice), "idle": late}
    role = replace(planned.roles[0], holdings=(Holding("MERANTI", 100_000),))
    play = Play(planned, [Player(seat, role, act) for seat, act in acts.items()])
    scorer, traded, figures = Scorer(planned), set(), set()
    for number, played in enumerate(play):
        scorer.record(played.command, played.events)
        traded |= {each.symbol for each in played.events if isinstance(each, Traded)}
        if number % 10 or scorer.ended:
            continue
        for seat in play.market.accounts.keys() & {"ali", "mei", "raj"}:
            if f"{seat}.client" not in play.market.accounts:
                continue
            for task in SeatView(play.market, play.blotter, seat, scorer.now).every_task():
                shown, marked = on_the_panel(task), on_the_card(scorer.card(seat), task, scorer.now)
                rounding = 0.0006 if task.unit == "share" else 0.006
                assert shown == pytest.approx(marked, abs=rounding), (seat, task)
                figures.add((task.id, *map(bool, shown[:2])))
    assert traded == set(DEALT)
    assert {each[1] for each in figures if len(each) == 2} == {True, False}  # the duty
    assert (1, True, True) in figures  # within the limit, and beyond it
