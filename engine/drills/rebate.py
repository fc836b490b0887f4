"""What the OKLI fee incentive pays back on a local's day."""

from collections import Counter

from engine.bots.dice import Dice
from engine.clearing.records import Rebate
from engine.drills import sheets
from engine.drills.contracts import FKLI, ticks_away
from engine.drills.exercise import Column, DrillUnit, Exercise, Question, Row, Sheet, Step, need
from engine.drills.trial import YOU, Trial
from engine.history.phrases import phrase
from engine.values import PRICE_SCALE, format_money, show_money

_RULE = "clearing#incentives"
_TRADES = {1: (3, 4), 2: (5, 6), 3: (7, 8)}
_KINDS = (phrase("Scratch lots"), phrase("Day lots"), phrase("Outright lots"))
_NAMES = ("scratch", "day", "outright")

Deal = tuple[str, int, str]  # a series, the lots bought or if negative sold, and the price


def rebate(dice: Dice, level: int, variant: int) -> Exercise:
    trial = Trial(FKLI.reference(dice), f"account {YOU} local")
    trial.run("at 09:00")
    deals, rows = _draw(dice, trial, level), []
    for symbol, lots, price in deals:
        trial.wait(dice.randint(60, 1500))
        trial.deal(lots, symbol, price)
        rows.append(sheets.own_trade(trial.clock, symbol, lots, price))
    trial.run("next day")
    rebates = trial.statements[YOU].rebates
    counts = [sum(each) for each in zip(*map(_lots, rebates), strict=True)]
    need(counts[0] and sum(map(bool, counts)) == (2 if level == 1 else 3))
    if level == 3:  # a buy in one series and a sale in the other look like a scratch
        need(any(a[0] != b[0] and a[1] * b[1] < 0 and a[2] == b[2] for a in deals for b in deals))
    paid, fee, scheme = sum(e.amount for e in rebates), rebates[0].fee, trial.house.rules.schemes[0]
    rates = (scheme.scratch, scheme.day, scheme.outright)
    trial.expect(f"ledger {YOU} rebate {format_money(paid)}")
    result = phrase(
        "Each lot paid %(fee)s, and gets back all but its kind’s fee. So the rebate is %(rebate)s.",
        fee=show_money(fee),
        rebate=show_money(paid),
    )
    apart = Step(phrase("Each series is sorted on its own. Nothing pairs across them."), _RULE)
    return Exercise(
        phrase(
            "You are a local under the OKLI fee incentive. Sort your day’s lots, counting both "
            "those bought and those sold, and find the rebate that you get after the close."
        ),
        [
            (phrase("Trading fee paid on each lot"), show_money(fee)),
            (phrase("Fee for a scratch lot"), show_money(scheme.scratch)),
            (phrase("Fee for a day lot"), show_money(scheme.day)),
            (phrase("Fee for an outright lot"), show_money(scheme.outright)),
        ],
        [sheets.own_trades(rows)],
        [
            *(
                Question(name, label, DrillUnit.COUNT, str(count))
                for name, label, count in zip(_NAMES, _KINDS, counts, strict=True)
            ),
            Question("rebate", phrase("Rebate (RM)"), DrillUnit.MONEY, format_money(paid)),
        ],
        [
            *([apart] if len(rebates) > 1 else []),
            *(step for each in rebates for step in _sorting(each, deals)),
            Step(result, _RULE, _sums(rebates, counts, [fee - rate for rate in rates])),
        ],
        trial.script,
    )


def _draw(dice: Dice, trial: Trial, level: int) -> list[Deal]:
    """The top level has the call and the put at the money, whose prices are alike."""
    future = trial.market.months_of(FKLI.code)[dice.randrange(2)]
    strike = future.reference // PRICE_SCALE + (0 if level == 3 else dice.choice((-10, 0, 10)))
    rights = dice.sample("CP", 2 if level == 3 else 1)
    series = [trial.instrument(f"O{future.symbol[1:]} {right}{strike}") for right in rights]
    middle = series[0].reference // PRICE_SCALE * PRICE_SCALE
    prices = [ticks_away(series[0], 5 * n, middle) for n in range(2 if level == 1 else 3)]
    return [
        (
            series[at % len(series)].symbol,
            dice.choice((-1, 1)) * dice.randint(2, 12),
            dice.choice(prices),
        )
        for at in dice.sample(range(_TRADES[level][1]), dice.randint(*_TRADES[level]))
    ]


def _lots(rebate: Rebate) -> tuple[int, int, int]:
    return rebate.scratch_lots, rebate.day_lots, rebate.outright_lots


def _sorting(rebate: Rebate, deals: list[Deal]) -> list[Step]:
    bought, sold = Counter[str](), Counter[str]()
    for symbol, lots, price in deals:
        if symbol == rebate.symbol:
            (bought if lots > 0 else sold)[price] += abs(lots)
    prices = sorted(bought.keys() | sold.keys(), key=float, reverse=True)
    table = Sheet(
        phrase("%(symbol)s by price", symbol=rebate.symbol),
        (sheets.PRICE, Column(phrase("Bought")), Column(phrase("Sold"))),
        [Row((e, str(bought[e]), str(sold[e])), marked=e in bought and e in sold) for e in prices],
    )
    pairs = rebate.scratch_lots // 2
    scratch = phrase(
        "In %(symbol)s, first pair what was bought and sold at the same price. Pairs: %(pairs)s. "
        "Both sides count, so scratch lots: %(scratch)s.",
        symbol=rebate.symbol,
        pairs=str(pairs),
        scratch=str(rebate.scratch_lots),
    )
    rest = phrase(
        "That leaves %(bought)s bought and %(sold)s sold. Those that pair at different prices are "
        "day lots: %(day)s. The rest are outright lots: %(outright)s.",
        bought=str(bought.total() - pairs),
        sold=str(sold.total() - pairs),
        day=str(rebate.day_lots),
        outright=str(rebate.outright_lots),
    )
    return [Step(scratch, _RULE, table), Step(rest, _RULE)]


def _sums(rebates: tuple[Rebate, ...], counts: list[int], back: list[int]) -> Sheet:
    parts = ((each.scratch_rebate, each.day_rebate, each.outright_rebate) for each in rebates)
    amounts = map(sum, zip(*parts, strict=True))
    columns = (
        Column(phrase("Kind"), figure=False),
        sheets.LOTS,
        Column(phrase("Back on each (RM)")),
        Column(phrase("Rebate (RM)")),
    )
    rows = [
        Row((kind, str(count), sheets.amount(each), sheets.amount(amount)))
        for kind, count, each, amount in zip(_KINDS, counts, back, amounts, strict=True)
    ]
    return Sheet(phrase("The rebate"), columns, rows)
