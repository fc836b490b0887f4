"""A day's variation: on its trades, on a position brought forward, and at a price to be found."""

from engine.bots.dice import Dice
from engine.drills import sheets
from engine.drills.contracts import Future, open_future, ticks_away
from engine.drills.exercise import Column, DrillUnit, Exercise, Question, Row, Sheet, Step, need
from engine.drills.trial import YOU, Trial
from engine.history.phrases import Phrase, phrase
from engine.instrument import Instrument
from engine.values import Price, divide, format_money, format_price, money_of, show_money

_RULE, _PRICES = "clearing#the-daily-settlement", "rules#daily-settlement-prices-house"
_COLUMNS = (
    sheets.TIME,
    sheets.LOTS,
    Column(phrase("Marked from")),
    Column(phrase("Change")),
    Column(phrase("Variation (RM)")),
)

Marked = tuple[str | Phrase, int, Price]  # when, the lots, and the price that they are marked from


def variation(dice: Dice, level: int, variant: int) -> Exercise:
    future, trial, contract = open_future(dice)
    symbol, point = contract.symbol, contract.product.point_value
    facts = [(phrase("Value of 1.00 in price"), show_money(point))]
    marked: list[Marked] = []
    steps, rows, questions = [], [], []
    if level > 1:
        lots, cost = _lots(dice), ticks_away(contract, _lots(dice))
        trial.deal(lots, symbol, cost)
        trial.run(f"settle {symbol} {contract.show(contract.reference)}", "next day", "at 11:00")
        facts.append((phrase("Position from yesterday"), f"{lots:+} @ {cost}"))
        marked.append((phrase("Yesterday"), lots, contract.reference))
        text = phrase(
            "Yesterday’s variation has been paid, so that position is marked from the previous "
            "settlement price, %(previous)s, and not from its cost, %(cost)s.",
            previous=contract.show(contract.reference),
            cost=cost,
        )
        steps.append(Step(text, _RULE))
    facts.append((phrase("Previous settlement price"), contract.show(contract.reference)))
    for _ in range(dice.randint(2, 3)):
        lots, price = _lots(dice), contract.ticks.step(contract.reference, dice.randint(-12, 12))
        trial.wait(dice.randint(60, 1500))
        trial.deal(lots, symbol, contract.show(price))
        marked.append((trial.clock, lots, price))
        rows.append(sheets.own_trade(trial.clock, symbol, lots, contract.show(price)))
    need(len({lots > 0 for _, lots, _ in marked}) == 2 and sum(lots for _, lots, _ in marked))
    close, shown = (
        contract.ticks.step(contract.reference, 2 * _lots(dice)),
        [sheets.own_trades(rows)],
    )
    if level == 3:
        tape, closing = _close(dice, trial, future, contract, close)
        shown.append(tape)
    else:
        trial.run(f"settle {symbol} {contract.show(close)}")
    trial.run("next day")
    [held] = trial.statements[YOU].positions
    settlement = contract.show(held.settlement)
    need(held.variation and all(price != held.settlement for *_, price in marked))
    trial.expect(f"settlement {symbol} {settlement}")
    if level == 3:
        need(held.settlement != closing[-1][1])  # or the last trade would do
        facts.append((phrase("Tick"), contract.show(contract.product.tick)))
        facts.append((phrase("Trading ends"), future.closes))
        questions.append(Question("price", phrase("Settlement price"), DrillUnit.PRICE, settlement))
        steps.insert(0, _vwap(contract, closing, settlement))
    else:
        facts.append((phrase("Today’s settlement price"), settlement))
    label = phrase("Variation (RM), negative if you pay")
    questions.append(
        Question("variation", label, DrillUnit.SIGNED_MONEY, format_money(held.variation))
    )
    result = phrase("Together, the variation is %(amount)s.", amount=show_money(held.variation))
    return Exercise(
        phrase(
            "What variation does tonight’s settlement post to your account for %(symbol)s? Leave "
            "out the fees.",
            symbol=symbol,
        ),
        facts,
        shown,
        questions,
        [*steps, _marking(contract, marked, held.settlement), Step(result, _RULE)],
        trial.script,
    )


def _lots(dice: Dice) -> int:
    return dice.choice((-1, 1)) * dice.randint(1, 8)


def _close(
    dice: Dice, trial: Trial, future: Future, contract: Instrument, near: Price
) -> tuple[Sheet, list[tuple[int, Price]]]:
    """The tape's end, and the trades of its last minute. None is on the minute's edge."""
    trial.run(f"at {future.last_minutes}")
    rows, trades, then = [], [], 0
    for second in (*sorted(dice.sample(range(5, 55), 2)), *sorted(dice.sample(range(65, 118), 3))):
        lots, price = dice.randint(1, 6), contract.ticks.step(near, dice.randint(-4, 4))
        trial.wait(second - then)
        trial.deal(lots, contract.symbol, contract.show(price), "T")
        rows.append(Row((trial.clock, str(lots), contract.show(price))))
        trades.append((lots, price))
        then = second
    return sheets.tape(contract.symbol, rows), trades[2:]


def _vwap(contract: Instrument, trades: list[tuple[int, Price]], settlement: str) -> Step:
    volume = sum(lots for lots, _ in trades)
    text = phrase(
        "The settlement price is the VWAP of the last 60 seconds: (%(sum)s) ÷ %(volume)s = "
        "%(vwap)s. To the nearest tick, with halves up, that is %(price)s.",
        sum=" + ".join(f"{lots} × {contract.show(price)}" for lots, price in trades),
        volume=str(volume),
        vwap=format_price(divide(sum(lots * price for lots, price in trades), volume)),
        price=settlement,
    )
    return Step(text, _PRICES)


def _marking(contract: Instrument, marked: list[Marked], settlement: Price) -> Step:
    point, rows = contract.product.point_value, []
    for when, lots, price in marked:
        change = Price(settlement - price)
        gain = sheets.amount(money_of(lots * change, point))
        moved = "+" * (change > 0) + contract.show(change)
        rows.append(Row((when, f"{lots:+}", contract.show(price), moved, gain)))
    text = phrase(
        "Mark every lot to %(price)s, even if it has been closed: lots × change × %(point)s, "
        "where lots sold are negative.",
        price=contract.show(settlement),
        point=show_money(point),
    )
    return Step(text, _RULE, Sheet(phrase("Marked to the settlement price"), _COLUMNS, rows))
