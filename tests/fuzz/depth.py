"""How far the fuzz tests go. `LANTAI_FUZZ=20` tries twenty times as much, from a fresh seed."""

import os

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

TIMES = int(os.environ.get("LANTAI_FUZZ", "0"))


def hunt(examples, attempt, *strategies):
    """Calls `attempt` with seeded dice, and a draw of each strategy.

    Nothing is shrunk, since one example leaves its orders in the market for the next.
    """

    @settings(
        max_examples=examples * (TIMES or 1),
        derandomize=not TIMES,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(st.randoms(use_true_random=True), st.tuples(*strategies))
    def run(dice, drawn):
        attempt(dice, *drawn)

    run()
