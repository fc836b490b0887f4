"""`lantai simulate`: plays a scenario with its bots alone, with no server or database."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from msgspec import json

from engine import events
from engine.lesson.plan import Plan
from engine.lesson.playing import Play
from engine.lesson.records import Lesson
from engine.times import Time, day_of, to_datetime
from engine.values import Price, format_price
from exchange.cli.console import say
from exchange.cli.failure import Failure
from exchange.refusals import Refused
from exchange.room.timeline import cues_of
from exchange.scenarios import shipped
from exchange.scenarios.faults import ScenarioFault
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read
from exchange.scenarios.syntax import MOST_BYTES, text_of

MOST_CUES_SHOWN = 30
MOST_CONTRACTS_SHOWN = 10


def run(scenario: str | None, seed: int, check: bool, show: bool, listing: bool) -> int:
    """Returns the exit code."""
    if listing:
        for name in shipped.names():
            say(f"{name:<24}{read(shipped.text(name)).summary}")
        return 0
    if scenario is None:
        raise Failure("Name a scenario's file, or a shipped one. --list shows those.")
    data = _contents(scenario)
    try:
        found = read(data)
    except ScenarioFault as refusal:
        for fault in refusal.faults:
            place = f"{scenario}:{fault.line}" if fault.line else scenario
            say(": ".join(filter(None, (place, fault.key, fault.detail))), error=True)
        count = len(refusal.faults)
        raise Failure(f"{'At least ' * refusal.more}{count} fault{'s' * (count > 1)}.") from None
    if show:
        say(text_of(data).rstrip())
    elif check:
        say(f"{found.title}: no faults.")
    else:
        for line in _played(plan(found, seed)):
            say(line)
    return 0


def _contents(scenario: str) -> bytes | str:
    """A file of that name comes before a shipped scenario."""
    path = Path(scenario)
    try:
        if path.is_file() or path.suffix or len(path.parts) > 1:
            with path.open("rb") as file:
                return file.read(MOST_BYTES + 1)
        return shipped.text(scenario)
    except OSError as error:
        raise Failure(f"{scenario} can't be read: {error.strerror or error}.") from None
    except Refused as refusal:
        raise Failure(f"There is no such file. {refusal.detail}") from None


def _played(plan: Plan) -> Iterator[str]:
    """The digest covers the seed too, so that it differs even where nothing varies."""
    digest, encoder = hashlib.sha256(f"{plan.seed}\n".encode()), json.Encoder()
    prices: dict[str, list[Price]] = {}
    volumes, count = Counter[str](), 0
    for played in Play(plan):
        digest.update(encoder.encode_lines(played.events))
        count += len(played.events)
        for event in played.events:
            if isinstance(event, events.Traded):
                prices.setdefault(event.symbol, []).append(event.price)
                volumes[event.symbol] += event.quantity
    start = f"{to_datetime(plan.starts_at):%Y-%m-%d %H:%M:%S}"
    yield f"{plan.title}, seed {plan.seed}: {start} to {_clock(plan, plan.ends_at)}\n"
    for cue, words in zip(plan.cues[:MOST_CUES_SHOWN], cues_of(Lesson(), plan), strict=False):
        yield f"{_clock(plan, cue.time)}  {words.kind:<13}{words.text}"
    if len(plan.cues) > MOST_CUES_SHOWN:
        yield f"and {len(plan.cues) - MOST_CUES_SHOWN:,} more cues"
    yield "\n" + _row("Contract", "Trades", "Volume", "First", "High", "Low", "Last")
    for symbol, volume in volumes.most_common(MOST_CONTRACTS_SHOWN):
        each = prices[symbol]
        figures = map(format_price, (each[0], max(each), min(each), each[-1]))
        yield _row(symbol, f"{len(each):,}", f"{volume:,}", *figures)
    trades = sum(map(len, prices.values()))
    yield f"\n{trades:,} trades among {count:,} events, whose digest is:"
    yield digest.hexdigest()


def _row(name: str, *figures: str) -> str:
    return f"{name:<18}" + "".join(f"{each:>10}" for each in figures)


def _clock(plan: Plan, time: Time) -> str:
    one_day = day_of(plan.starts_at) == day_of(plan.ends_at)
    return f"{to_datetime(time):{'%H:%M:%S' if one_day else '%Y-%m-%d %H:%M:%S'}}"
