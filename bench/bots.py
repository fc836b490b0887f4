"""What the bots cost a server, how well they keep a market, and how fast a scenario plays."""

import time
from dataclasses import dataclass
from datetime import date
from statistics import fmean, median

from bench.site import Site, running_site
from bench.target import Target
from bench.usage import cpu_seconds
from engine.bots import cast
from engine.bots.desk import middle
from engine.bots.usual import usual_cast
from engine.bots.values import fair_value
from engine.clearing.usual import usual_rules
from engine.commands import EndSession, OpenMarket
from engine.config import MarketConfig, Reference
from engine.events import Rejected
from engine.lesson.plan import Plan, Role
from engine.lesson.playing import Play, Player
from engine.market import Market
from engine.products.catalogue import FKLI
from engine.terms import Phase
from engine.times import MINUTE, Time, on
from engine.values import PRICE_SCALE, Price

SEEDS = range(1, 6)
WARM_UP, MEASURED = 10, 60  # real seconds
CONFIG = MarketConfig((FKLI,), (Reference("FKLI", Price(1600 * PRICE_SCALE)),))
DAY = date(2012, 5, 21)


@dataclass(frozen=True)
class Kept:
    """Of the spot month, while it was open. Gaps from the fair value are in ticks."""

    quoted: float
    gaps: list[float]
    value_range: float
    rejections: int


def left_alone(seed: int, bots: tuple[cast.Bot, ...] | None = None) -> Kept:
    """A whole day of FKLI, with the usual cast unless given another."""
    start, end = on(DAY, FKLI.hours.morning_pre_open), on(DAY, FKLI.hours.closed)
    market = Market()
    market.apply(OpenMarket(start, CONFIG))
    chosen = usual_cast(market, start) if bots is None else cast.Cast((), bots, start)
    seen: list[tuple[float | None, Price]] = []

    def look(market: Market, _: object, now: Time) -> list[EndSession]:
        if (spot := market.months_of("FKLI")[0]).phase is Phase.OPEN:
            seen.append((middle(spot), fair_value(market, chosen, seed, "FKLI", now)))
        return []

    plan = Plan(seed, CONFIG, usual_rules(CONFIG), start, (EndSession(end),), (), chosen)
    played = Play(plan, [Player("watcher", Role("watcher"), look)])
    rejections = sum(isinstance(event, Rejected) for each in played for event in each.events)
    gaps = [abs(price - value) / FKLI.tick for price, value in seen if price is not None]
    values = [value / FKLI.tick for _, value in seen]
    return Kept(len(gaps) / len(seen), gaps, max(values) - min(values), rejections)


def run() -> list[Target]:
    days = [left_alone(seed) for seed in SEEDS]
    for seed, day in zip(SEEDS, days, strict=True):
        print(
            f"  seed {seed}: quoted {day.quoted:.2%}, {fmean(day.gaps):.1f} ticks from a value "
            f"that ranged over {day.value_range:.0f} (at most {max(day.gaps):.0f}), "
            f"{day.rejections} rejections"
        )
    lesson = median(map(_lesson_seconds, SEEDS))
    with running_site() as site:
        time.sleep(WARM_UP)
        busy = _share_of_a_core(site)
        site.call("instructor", "POST", "sessions/demo/control/", {"action": "pause"})
        idle = _share_of_a_core(site, MEASURED // 4)
    print(f"  the server takes {busy:.1f}% of a core with the demo running, {idle:.1f}% paused")
    return [
        Target(
            "Both sides quoted, on the worst day",
            100 * min(e.quoted for e in days),
            "at least",
            95,
            "%",
        ),
        Target(
            "Mean gap from the fair value, on the worst day",
            max(fmean(e.gaps) for e in days),
            "at most",
            4,
            " ticks",
        ),
        Target("CPU time for 20 minutes of six bots", lesson, "at most", 0.5, " s"),
        Target("The whole server, with the demo's bots at 1x", busy, "at most", 15, "% of a core"),
    ]


def _lesson_seconds(seed: int) -> float:
    start = on(DAY, FKLI.hours.morning_open)
    kinds = (cast.Maker, cast.Noise, cast.Value, cast.Momentum, cast.Informed, cast.LargeOrder)
    six = cast.Cast((), tuple(kind("FKLI") for kind in kinds), start)
    cues = (EndSession(Time(start + 20 * MINUTE)),)
    began = time.process_time()
    for _ in Play(Plan(seed, CONFIG, usual_rules(CONFIG), start, cues, (), six)):
        pass
    return time.process_time() - began


def _share_of_a_core(site: Site, seconds: int = MEASURED) -> float:
    before, began = cpu_seconds(site.process_id), time.monotonic()
    time.sleep(seconds)
    return 100 * (cpu_seconds(site.process_id) - before) / (time.monotonic() - began)
