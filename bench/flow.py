"""One seeded order flow for every engine."""

import random

MIDDLE = 3200  # ticks
DEPTH = 70

# The order's number, its side (1 buys, -1 sells, 0 cancels it), its price in ticks, its lots.
Instruction = tuple[int, int, int, int]


def flow(resting: int, count: int, seed: int = 1) -> tuple[list[Instruction], list[Instruction]]:
    """`resting` passive orders; then `count` of 50% passive, 40% cancels and 10% crossing."""
    rng = random.Random(seed)
    live: list[int] = []
    steps: list[Instruction] = []
    for number in range(resting + count):
        roll, side = (0 if number < resting else rng.random()), rng.choice((1, -1))
        if roll < 0.5:
            steps.append((number, side, MIDDLE - side * rng.randint(1, DEPTH), rng.randint(1, 20)))
            live.append(number)
        elif roll < 0.9:
            at = rng.randrange(len(live))
            live[at], live[-1] = live[-1], live[at]
            steps.append((live.pop(), 0, 0, 0))
        else:
            steps.append((number, side, MIDDLE + side * DEPTH, rng.randint(1, 20)))
    return steps[:resting], steps[resting:]
