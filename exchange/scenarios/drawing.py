"""How the things that vary are chosen: by a seed, or at their extremes to check a scenario."""

from collections.abc import Sequence
from math import gcd
from typing import TypeVar

from engine.bots.dice import Dice
from exchange.scenarios.cue_parts import CERTAIN

T = TypeVar("T")


class Draw:
    """Each cue has dice of its own, so adding one leaves the others as they were."""

    def __init__(self, *key: int | str) -> None:
        self._key, self._dice = key, Dice("scenario", *key)

    def of(self, *key: int | str) -> "Draw":
        return Draw(*self._key, *key)

    def happens(self, chance: int) -> bool:
        return self._dice.randrange(CERTAIN) < chance

    def between(self, low: int, high: int, step: int = 1) -> int:
        """In finer steps if the ends are not a whole number of these apart."""
        step = gcd(step, high - low)
        return low + step * self._dice.randint(0, (high - low) // step)

    def some_of(self, choices: Sequence[T]) -> Sequence[T]:
        return [self._dice.choice(choices)] if choices else []


class Extreme(Draw):
    """Everything happens, in every case, at one end of its range."""

    def __init__(self, high: bool) -> None:
        self._high = high

    def of(self, *key: int | str) -> Draw:
        return self

    def happens(self, chance: int) -> bool:
        return True

    def between(self, low: int, high: int, step: int = 1) -> int:
        return high if self._high else low

    def some_of(self, choices: Sequence[T]) -> Sequence[T]:
        return choices
