"""Each measure's figure, the share of its marks that the figure earns, and why."""

from collections.abc import Sequence
from statistics import fmean

from msgspec import Struct

from engine.history.mandates import Mandate
from engine.history.phrases import Phrase, per_cent, phrase
from engine.scoring.breaches import Breach
from engine.scoring.card import Card
from engine.scoring.purse import Profit
from engine.scoring.weights import Measure, Scale
from engine.values import show_money


class Reading(Struct, frozen=True):
    """`figure` is in the scale's unit. `effort` is how much of a task was done at all."""

    figure: float | None
    share: float
    why: tuple[Phrase, ...]
    effort: float | None = None


def profit(made: Profit, scale: Scale) -> Reading:
    why = [
        phrase(
            "Profit was %(net)s: %(trading)s from trading, less %(fees)s in fees.",
            net=show_money(made.net),
            trading=show_money(made.trading),
            fees=show_money(made.fees),
        )
    ]
    if made.rebates:
        why.append(phrase("It includes %(sum)s in rebates.", sum=show_money(made.rebates)))
    if made.exposure:
        gain = show_money(made.exposure)
        why.append(phrase("It includes %(sum)s on the exposure to be hedged.", sum=gain))
    return _in_ringgit(made.net, scale, *why)


def drawdown(fall: int, scale: Scale) -> Reading:
    why = phrase("The largest fall from a peak was %(fall)s.", fall=show_money(fall))
    return _in_ringgit(fall, scale, why)


def slippage(work: Mandate, measure: Measure) -> float | None:
    """Ticks worse than the benchmark, or if negative better."""
    benchmark = work.arrival if measure is Measure.ARRIVAL else work.vwap
    if (average := work.average) is None:
        return None
    return work.contract.in_ticks(work.task.side.sign * (average - benchmark), benchmark)


def execution(works: Sequence[Mandate], measure: Measure, scale: Scale) -> Reading | None:
    """Each order counts alike, and its unfilled part earns nothing."""
    if not works:
        return None
    done = [(each.filled / each.task.quantity, slippage(each, measure) or 0.0) for each in works]
    filled = fmean(part for part, _ in done)
    if not filled:
        return Reading(None, 0, (phrase("No part of a client's order was filled."),), 0)
    ticks = fmean([slip for _, slip in done], [part for part, _ in done])
    name = phrase("the arrival price") if measure is Measure.ARRIVAL else phrase("the VWAP")
    facts: dict[str, str | Phrase] = {"ticks": f"{abs(ticks):,.1f}", "benchmark": name}
    why = [
        phrase("Clients' fills were %(ticks)s ticks worse than %(benchmark)s.", **facts)
        if ticks > 0
        else phrase("Clients' fills were %(ticks)s ticks better than %(benchmark)s.", **facts),
        _ends(_in_ticks(scale.full), _in_ticks(scale.none)),
    ]
    if filled < 1:
        part = per_cent(max(1 - filled, 0.01))
        why.append(
            phrase("The %(part)s left unfilled earns nothing.", part=part)
            if len(works) == 1
            else phrase(
                "Each order counts alike, whatever its size. On average %(part)s of an order was "
                "left unfilled, which earns nothing.",
                part=part,
            )
        )
    share = fmean(part * scale.share(slip) for part, slip in done)
    return Reading(ticks, share, tuple(why), filled)


def hedge(card: Card, now: int, scale: Scale) -> Reading | None:
    errors = [error for each in card.hedges.values() if (error := each.error(now)) is not None]
    if not errors:
        return None
    error = fmean(errors)
    why = phrase("On average, %(part)s of the exposure was left open.", part=per_cent(error))
    return _in_per_cent(error, scale, why, max(1 - error, 0))


def quoting(card: Card, now: int, scale: Scale) -> Reading | None:
    if not (owed := sum(each.owed.at(now) for each in card.duties)):
        return None
    met = sum(each.met.at(now) for each in card.duties) / owed
    why = phrase("The duty to quote was met for %(part)s of the trading time.", part=per_cent(met))
    return _in_per_cent(met, scale, why, met)


def breaches(found: Sequence[Breach], scale: Scale) -> Reading:
    points = sum(each.points for each in found)
    if not found:
        return Reading(0, scale.share(0), (phrase("There was no breach."),))
    why = phrase("Penalty points for breaches came to %(points)s.", points=f"{points:g}")
    return Reading(points, scale.share(points), (why, _ends(f"{scale.full:g}", f"{scale.none:g}")))


def _in_ringgit(sen: int, scale: Scale, *why: Phrase) -> Reading:
    ends = _ends(*(show_money(round(100 * each)) for each in (scale.full, scale.none)))
    return Reading(sen / 100, scale.share(sen / 100), (*why, ends))


def _in_per_cent(part: float, scale: Scale, why: Phrase, effort: float) -> Reading:
    ends = _ends(f"{scale.full:g}%", f"{scale.none:g}%")
    return Reading(100 * part, scale.share(100 * part), (why, ends), effort)


def _in_ticks(worse: float) -> Phrase:
    if not worse:
        return phrase("matching it")
    ticks = f"{abs(worse):,.1f}"
    if worse > 0:
        return phrase("%(ticks)s ticks worse", ticks=ticks)
    return phrase("%(ticks)s ticks better", ticks=ticks)


def _ends(full: str | Phrase, none: str | Phrase) -> Phrase:
    return phrase("Full marks are for %(full)s, and none for %(none)s.", full=full, none=none)
