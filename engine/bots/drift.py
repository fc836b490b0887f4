"""A price path that wanders like a random walk, yet can be read at any moment with no history."""

from engine.bots.dice import Dice
from engine.times import SECOND, Time, day_of, on

PARTS = 1_000_000

# Each wave's length, and its height in parts of the price. Height grows with the square root of
# length, as a random walk's does, and a day's move comes to a little under 1%.
WAVES = [(16 * SECOND * 4**step, 250 * 2**step) for step in range(6)]


def drift(seed: int, name: str, time: Time) -> int:
    """The move since midnight, in parts of the price."""
    return _height(seed, name, time) - _height(seed, name, on(day_of(time)))


def _height(seed: int, name: str, time: int) -> int:
    total = 0
    for length, height in WAVES:
        index, into = divmod(time, length)
        start, end = (
            Dice(seed, name, length, each).randint(-height, height) for each in (index, index + 1)
        )
        total += start + (end - start) * into // length
    return total
