"""Find the opening price, of a future or a stock."""

from string import ascii_uppercase

from engine.bots.dice import Dice
from engine.drills import sheets
from engine.drills.contracts import FUTURES, ticks_away
from engine.drills.exercise import DrillUnit, Exercise, Question, Row, need
from engine.drills.opening_steps import explain
from engine.drills.trial import Trial, only
from engine.events import AuctionHeld
from engine.history.phrases import phrase
from engine.instrument import Instrument
from engine.matching.auction import call_book
from engine.products.companies import COMPANIES
from engine.terms import Side
from engine.values import PRICE_SCALE, format_price

# By level, which of the auction's four steps may be the one that decides.
_DECIDED_BY = {1: (1,), 2: (2, 3), 3: (3, 4, 4, 4)}
# Each is well inside one tick size.
_STOCKS = [each for each in COMPANIES if each.in_index and 1.5 < each.reference / PRICE_SCALE < 9.5]


def future_opening(dice: Dice, level: int, variant: int) -> Exercise:
    future = dice.choice(FUTURES)
    trial = Trial(future.reference(dice))
    trial.run(f"at {future.pre_open}")
    contract = trial.market.months_of(future.code)[1]
    rows = _enter(dice, trial, contract, level, dice.choice((1, 5, 10)))
    return _auction(trial, contract, rows, future.opens, _decider(level, variant))


def stock_opening(dice: Dice, level: int, variant: int) -> Exercise:
    stock = dice.choice(_STOCKS)
    trial = Trial(
        f"stock {stock.symbol} {format_price(stock.reference + dice.randint(-20, 20) * 100)}"
    )
    trial.run("at 08:35")
    contract = trial.instrument(stock.symbol)
    rows = _enter(dice, trial, contract, level, dice.choice((100, 500, 1000)))
    return _auction(trial, contract, rows, "09:00", _decider(level, variant))


def _decider(level: int, variant: int) -> int:
    return _DECIDED_BY[level][variant % len(_DECIDED_BY[level])]


def _enter(dice: Dice, trial: Trial, contract: Instrument, level: int, unit: int) -> list[Row]:
    """Few sizes make for ties. The top level has an iceberg, or gaps between a stock's prices."""
    sides = [Side.BUY, Side.SELL] * dice.randint(3, 4)
    dice.shuffle(sides)
    middle, rows = dice.randint(-3, 3), []
    gap = 3 if level == 3 and contract.stock else 1
    iceberg = dice.randrange(len(sides)) if level == 3 and not contract.stock else None
    for at, side in enumerate(sides):
        name, quantity = ascii_uppercase[at], unit * dice.randint(1, 9 if level == 1 else 4)
        price = ticks_away(contract, middle + side.sign * gap * dice.randint(-2, 3))
        pricing, shown = f"@ {price}", sheets.terms(side, quantity, price)
        if at == iceberg:
            quantity += unit
            pricing, shown = f"@ {price} show {unit}", sheets.terms(side, quantity, price, unit)
        trial.wait(dice.randint(5, 90))
        trial.run(f"{name} {side} {quantity} {contract.symbol} {pricing}")
        rows.append(Row((trial.clock, name, shown), side))
    return rows


def _auction(
    trial: Trial, contract: Instrument, rows: list[Row], opens: str, decider: int
) -> Exercise:
    called = call_book(trial.market, contract)
    working, before = contract.venue.opening_price(called), sheets.book(contract)
    need(working.price is not None and len(working.steps) == decider)
    need(sum(each.volume > 0 for each in working.candidates) >= 3)
    need(decider == 4 or working.price != contract.reference)  # or a guess would do
    hidden = called != call_book(trial.market, contract, hidden=False)
    orders = (*contract.bids.orders(), *contract.asks.orders())
    need(hidden or not any(each.display for each in orders))  # an iceberg must be within reach
    [held] = only(AuctionHeld, trial.run(f"at {opens}"))
    price, volume = contract.show(held.price), held.volume
    trial.expect(f"open {contract.symbol} {price}")
    trial.expect(f"volume {contract.symbol} {volume}")
    if contract.stock is None:
        reference, traded = phrase("Previous settlement price"), phrase("Lots traded")
    else:
        reference, traded = phrase("Reference price"), phrase("Shares traded")
    return Exercise(
        phrase(
            "These orders came in during the pre-open. At what price does %(symbol)s open at "
            "%(time)s, and how much trades in the auction?",
            symbol=contract.symbol,
            time=opens,
        ),
        [
            (reference, contract.show(contract.reference)),
            (phrase("Tick"), contract.show(contract.ticks.at(contract.reference))),
        ],
        [sheets.orders(rows), before],
        [
            Question("price", phrase("Opening price"), DrillUnit.PRICE, price),
            Question("volume", traded, DrillUnit.COUNT, str(volume)),
        ],
        explain(contract, working, hidden),
        trial.script,
    )
