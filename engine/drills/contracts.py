"""The futures that drills are set in."""

from msgspec import Struct

from engine.bots.dice import Dice
from engine.drills.trial import Trial
from engine.instrument import Instrument


class Future(Struct, frozen=True):
    """It is open from 11:00 to 12:30. `last_minutes` is two minutes before it closes."""

    code: str
    prices: range
    pre_open: str
    opens: str
    last_minutes: str
    closes: str

    def reference(self, dice: Dice) -> str:
        return f"reference {self.code} {dice.choice(self.prices)}"


FKLI = Future("FKLI", range(1480, 1720, 10), "08:20", "08:45", "17:13", "17:15")
FCPO = Future("FCPO", range(2800, 3400, 5), "10:05", "10:30", "17:58", "18:00")
FGLD = Future("FGLD", range(150, 175), "08:35", "09:00", "18:58", "19:00")
FUTURES = (FKLI, FKLI, FCPO, FCPO, FGLD)


def open_future(dice: Dice) -> tuple[Future, Trial, Instrument]:
    """A fresh market at 11:00, and a month in it."""
    future = dice.choice(FUTURES)
    trial = Trial(future.reference(dice))
    trial.run("at 11:00")
    return future, trial, trial.market.months_of(future.code)[1]


def ticks_away(contract: Instrument, ticks: int, start: int | None = None) -> str:
    """A price so many ticks from `start`, or from the reference price."""
    return contract.show(contract.ticks.step(contract.reference if start is None else start, ticks))
