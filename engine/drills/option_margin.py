"""What the margin is on options, from the risk arrays that a clearing house would publish."""

from engine.bots.dice import Dice
from engine.clearing.margin import margins_of
from engine.clearing.records import Margin
from engine.clearing.span import SCENARIOS, Scenario, losses_and_value
from engine.drills import sheets
from engine.drills.contracts import FKLI
from engine.drills.exercise import Column, DrillUnit, Exercise, Question, Row, Sheet, Step, need
from engine.drills.trial import YOU, Trial
from engine.history.phrases import Phrase, phrase
from engine.instrument import Instrument
from engine.values import PRICE_SCALE, format_money, show_money

RULE = "clearing#margin"
_LEEWAY = 1  # ringgit
_THIRDS = {0: "0", 1: "1/3", 2: "2/3", 3: "1", 6: "2"}
_VOLATILITY = {1: "↑", -1: "↓", 0: "–"}
_SCENARIO = (Column(phrase("Move")), Column(phrase("Volatility")))


def option_margin(dice: Dice, variant: int) -> Exercise:
    """Everything is in one month, so that there is no spread charge to work out from deltas."""
    trial = Trial(FKLI.reference(dice))
    trial.run("at 11:00")
    future = trial.market.months_of(FKLI.code)[1]
    for symbol, lots in (drawn := _draw(dice, future, variant)).items():
        contract = trial.instrument(symbol)
        trial.deal(lots, symbol, contract.show(contract.reference))
    held = {trial.instrument(symbol): lots for symbol, lots in drawn.items()}
    risks = {each: losses_and_value(trial.market, trial.house.rules, {each: 1}) for each in held}
    [margin] = margins_of(trial.market, trial.house, YOU)
    need(margin.total and margin.option_value < 0 and margin.losses.count(margin.scan_risk) == 1)
    trial.expect(f"margin {YOU} {format_money(margin.total)}")
    shorts = -sum(lots for each, lots in held.items() if each.series and lots < 0)
    positions = Sheet(
        phrase("Your positions"),
        (sheets.CONTRACT, sheets.LOTS, Column(phrase("Option value a lot (RM)"))),
        [
            Row((e.symbol, f"{lots:+}", sheets.amount(risks[e][1]) if e.series else ""))
            for e, lots in held.items()
        ],
    )
    arrays = Sheet(
        phrase("Loss on one long lot (RM)"),
        (*_SCENARIO, *(Column(each.symbol) for each in held)),
        [
            Row((*_named(scenario), *(sheets.amount(risks[each][0][at]) for each in held)))
            for at, scenario in enumerate(SCENARIOS)
        ],
    )
    worst = margin.losses.index(margin.scan_risk)
    losses = _sum([(lots, risks[each][0][worst]) for each, lots in held.items()])
    values = _sum([(lots, risks[each][1]) for each, lots in held.items() if each.series])
    asked = (
        ("scan", phrase("Scan risk (RM)"), margin.scan_risk),
        ("margin", phrase("Margin (RM)"), margin.total),
    )
    return Exercise(
        phrase(
            "Find the scan risk and the margin of these positions, to the nearest ringgit. A move "
            "is in scan ranges, and a negative loss is a gain. The last two scenarios already "
            "show only the part of the loss that counts."
        ),
        [(phrase("Minimum for each short option"), show_money(margin.short_minimum // shorts))],
        [positions, arrays],
        [
            Question(name, label, DrillUnit.MONEY, format_money(amount), leeway=_LEEWAY)
            for name, label, amount in asked
        ],
        _told(margin, losses, values),
        trial.script,
    )


def _draw(dice: Dice, future: Instrument, variant: int) -> dict[str, int]:
    """A short option with a future against it, a short strangle, or a spread sold for a credit."""
    right, way = dice.choice((("C", 1), ("P", -1)))
    away, lots = 10 * dice.randint(0, 3), dice.randint(2, 6)

    def series(right: str, points: int) -> str:
        return f"O{future.symbol[1:]} {right}{future.reference // PRICE_SCALE + points}"

    other, count = (
        (future.symbol, way * dice.randint(1, lots - 1)),
        (series("P" if right == "C" else "C", -way * 10 * dice.randint(1, 4)), -dice.randint(1, 5)),
        (series(right, way * (away + 10 * dice.randint(1, 3))), dice.randint(1, lots)),
    )[variant % 3]
    return {series(right, way * away): -lots, other: count}


def _named(scenario: Scenario) -> tuple[str, str]:
    sign = "+" if scenario.thirds > 0 else "-" * (scenario.thirds < 0)
    return sign + _THIRDS[abs(scenario.thirds)], _VOLATILITY[scenario.volatility]


def _sum(products: list[tuple[int, int]]) -> str:
    return " + ".join(f"({lots} × {sheets.amount(each)})" for lots, each in products)


def _told(margin: Margin, losses: str, values: str) -> list[Step]:
    table = Sheet(
        phrase("Your loss in each scenario"),
        (*_SCENARIO, Column(phrase("Loss (RM)"))),
        [
            Row((*_named(scenario), sheets.amount(loss)), marked=loss == margin.scan_risk)
            for scenario, loss in zip(SCENARIOS, margin.losses, strict=True)
        ],
    )
    risk = show_money(max(margin.scan_risk, margin.short_minimum))
    scan = phrase(
        "In each scenario, multiply each contract’s loss by your lots, and add. The worst is the "
        "scan risk: %(sum)s, which is %(scan)s.",
        sum=losses,
        scan=show_money(margin.scan_risk),
    )
    rest: list[Phrase] = [
        phrase(
            "All is in one month, so there is no spread charge. The short option minimum is "
            "%(minimum)s, and the larger of that and the scan risk is %(risk)s.",
            minimum=show_money(margin.short_minimum),
            risk=risk,
        ),
        phrase(
            "Your options are worth %(sum)s = %(value)s. You would have to pay that to close "
            "them, so it is added.",
            sum=values,
            value=show_money(margin.option_value),
        ),
        phrase(
            "So the margin is %(sum)s = %(total)s.",
            sum=f"{risk} + {show_money(-margin.option_value)}",
            total=show_money(margin.total),
        ),
    ]
    return [Step(scan, RULE, table), *(Step(text, RULE) for text in rest)]
