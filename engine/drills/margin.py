"""What the margin is, on outright futures and calendars."""

from collections.abc import Iterator

from engine.bots.dice import Dice
from engine.clearing.margin import margin_of, margins_of
from engine.clearing.records import Margin
from engine.drills import sheets
from engine.drills.contracts import FCPO, FGLD, FKLI
from engine.drills.exercise import Column, DrillUnit, Exercise, Question, Row, Sheet, Step, need
from engine.drills.option_margin import RULE, option_margin
from engine.drills.trial import YOU, Trial
from engine.history.phrases import phrase
from engine.values import format_money, show_money

_RATES = (
    Column(phrase("Product"), figure=False),
    Column(phrase("Spot month"), figure=False),
    Column(phrase("Scan range")),
    Column(phrase("Spread charge")),
    Column(phrase("Spot-month charge")),
)


def margin(dice: Dice, level: int, variant: int) -> Exercise:
    if level == 3:
        return option_margin(dice, variant)
    futures = dice.sample((FKLI, FCPO, FGLD), 2 if level == 1 else 1)
    trial = Trial(*(each.reference(dice) for each in futures))
    trial.run("at 11:00")
    held, rows = {}, []
    for future in futures:
        months = trial.market.months_of(future.code)[:3]
        chosen = dice.sample(months, 1 if level == 1 else dice.randint(2, 3))
        positions = held[future.code] = {each.symbol: 0 for each in months if each in chosen}
        for month in (*chosen, *dice.choices(chosen, k=dice.randint(0, 1))):
            lots, price = dice.choice((-1, 1)) * dice.randint(1, 9), month.show(month.reference)
            trial.wait(dice.randint(30, 600))
            trial.deal(lots, month.symbol, price)
            positions[month.symbol] += lots
            rows.append(sheets.own_trade(trial.clock, month.symbol, lots, price))
        need(all(positions.values()))
    margins = margins_of(trial.market, trial.house, YOU)
    total = margin_of(trial.market, trial.house, YOU)
    need(len(rows) >= 3 if level == 1 else margins[0].spread_charge)
    trial.expect(f"margin {YOU} {format_money(total)}")
    parts = (n for e in margins for n in (e.scan_risk, e.spread_charge, e.spot_charge) if n)
    result = phrase(
        "So the margin is %(sum)s = %(total)s.",
        sum=" + ".join(map(show_money, parts)),
        total=show_money(total),
    )
    apart = Step(phrase("Each product is margined alone. They don’t offset each other."), RULE)
    return Exercise(
        phrase("You began the day flat, and have no resting orders. What margin do you need now?"),
        [],
        [sheets.own_trades(rows), _rates(trial, sorted(held))],
        [Question("margin", phrase("Margin (RM)"), DrillUnit.MONEY, format_money(total))],
        [
            *([apart] if len(margins) > 1 else []),
            *(step for each in margins for step in _told(trial, each, held[each.product])),
            Step(result, RULE),
        ],
        trial.script,
    )


def _rates(trial: Trial, codes: list[str]) -> Sheet:
    rows = []
    for code in codes:
        rules, spot = trial.house.rules.products[code], trial.market.months_of(code)[0]
        rates = (rules.scan_range, rules.spread_charge, rules.spot_charge)
        rows.append(Row((code, spot.symbol, *(f"{(each or 0) // 100:,}" for each in rates))))
    return Sheet(phrase("Margin rates, in RM a lot"), _RATES, rows)


def _told(trial: Trial, margin: Margin, positions: dict[str, int]) -> Iterator[Step]:
    rules, net = trial.house.rules.products[margin.product], sum(positions.values())
    scan = phrase(
        "You hold %(positions)s, which is %(net)s net. All months move together, so the worst "
        "scenario loses a scan range on each net lot: %(lots)s × %(rate)s = %(amount)s.",
        positions=", ".join(f"{lots:+} {symbol}" for symbol, lots in positions.items()),
        net=f"{net:+}" if net else "0",
        lots=str(abs(net)),
        rate=show_money(rules.scan_range or 0),
        amount=show_money(margin.scan_risk),
    )
    yield Step(scan, RULE)
    if rules.spread_charge and margin.spread_charge:
        spread = phrase(
            "Each long lot that a short one offsets in another month has the spread charge: "
            "%(lots)s × %(rate)s = %(amount)s.",
            lots=str(margin.spread_charge // rules.spread_charge),
            rate=show_money(rules.spread_charge),
            amount=show_money(margin.spread_charge),
        )
        yield Step(spread, RULE)
    if margin.spot_charge:
        spot = phrase(
            "Each lot in the spot month, long or short, has the spot-month charge: "
            "%(lots)s × %(rate)s = %(amount)s.",
            lots=str(margin.spot_charge // rules.spot_charge),
            rate=show_money(rules.spot_charge),
            amount=show_money(margin.spot_charge),
        )
        yield Step(spot, RULE)
