"""A seat's measures, weighed into a total out of 100."""

from collections.abc import Iterable, Sequence
from statistics import fmean

from msgspec import Struct

from engine.conduct.flags import Flag
from engine.history.phrases import Phrase, per_cent, phrase
from engine.scoring import measures
from engine.scoring.breaches import Breach
from engine.scoring.card import Card
from engine.scoring.measures import Reading
from engine.scoring.weights import Measure, Scoring

FULL_EFFORT = 0.5  # of a seat's tasks
# Sitting still would earn these, so they are earned only as far as the seat took part.
_BY_PART = (Measure.PROFIT, Measure.DRAWDOWN, Measure.BREACHES)


class Mark(Struct, frozen=True):
    measure: Measure
    figure: float | None
    marks: float
    out_of: float
    why: tuple[Phrase, ...]


class SeatMarks(Struct, frozen=True):
    """`total` is None if nothing is marked. Money is in sen, and `part` is from 0 to 1."""

    seat: str
    total: float | None
    profit: int
    drawdown: int
    part: float
    measures: tuple[Mark, ...]
    breaches: tuple[Breach, ...]


def mark(card: Card, flags: Iterable[Flag], scoring: Scoring, now: int) -> SeatMarks:
    """A measure whose task the seat never had is left out, and the others share its weight."""
    made, scale = card.purse.profit(now), scoring.scale
    fall = card.purse.drawdown(made.net)
    flagged = (Breach(each.time, each.kind, each.sentence) for each in flags)
    found = sorted([*card.breaches.listed(), *flagged], key=lambda each: each.time)
    benchmarks = (Measure.ARRIVAL, Measure.VWAP)
    every = {
        Measure.PROFIT: measures.profit(made, scale(Measure.PROFIT)),
        Measure.DRAWDOWN: measures.drawdown(fall, scale(Measure.DRAWDOWN)),
        **{each: measures.execution(card.works, each, scale(each)) for each in benchmarks},
        Measure.HEDGE: measures.hedge(card, now, scale(Measure.HEDGE)),
        Measure.QUOTING: measures.quoting(card, now, scale(Measure.QUOTING)),
        Measure.BREACHES: measures.breaches(found, scale(Measure.BREACHES)),
    }
    read = {name: each for name, each in every.items() if each and scoring.weight(name)}
    part, excuse = _part_taken(card, [*read.values()], scoring)
    weights, marks = sum(map(scoring.weight, read)), []
    for name, reading in read.items():
        out_of, share, why = 100 * scoring.weight(name) / weights, reading.share, reading.why
        if name in _BY_PART and part < 1 and share:
            share, why = share * part, (*why, excuse)
        marks.append(Mark(name, reading.figure, round(share * out_of, 1), round(out_of, 1), why))
    total = _total(marks) if any(map(scoring.weight, Measure)) else None
    return SeatMarks(card.seat.name, total, made.net, fall, part, tuple(marks), tuple(found))


def _total(marks: Sequence[Mark]) -> float:
    """The sum of the marks as they are shown, but that full marks always make 100."""
    if marks and all(each.marks == each.out_of for each in marks):
        return 100.0
    return min(round(sum(each.marks for each in marks), 1), 100.0)


def _part_taken(card: Card, readings: Sequence[Reading], scoring: Scoring) -> tuple[float, Phrase]:
    if efforts := [each.effort for each in readings if each.effort is not None]:
        part = min(fmean(efforts) / FULL_EFFORT, 1)
        return part, phrase(
            "Doing half of the tasks' work makes all of these marks count. Only %(done)s was done, "
            "so %(part)s of them count.",
            done=per_cent(fmean(efforts)),
            part=per_cent(part),
        )
    part = min(card.lots / scoring.active_lots, 1)
    return part, phrase(
        "Lots traded were %(lots)s of the %(wanted)s expected, so %(part)s of these marks count.",
        lots=f"{int(card.lots):,}",
        wanted=f"{scoring.active_lots:,}",
        part=per_cent(part),
    )
