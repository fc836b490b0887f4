"""The benchmark's own parts. Nothing here is timed."""

import pytest

from bench.__main__ import BENCHMARKS, main
from bench.engines import lantai, pyorderbook
from bench.flow import flow
from bench.target import Target


def test_both_engines_trade_the_same_lots_at_every_step():
    warm, timed = flow(200, 3000)
    ours, theirs = lantai(), pyorderbook()
    traded = [ours(*instruction) for instruction in warm + timed]
    assert traded == [theirs(*instruction) for instruction in warm + timed]
    assert sum(traded) > 0


@pytest.mark.parametrize(
    ("measured", "must_be", "code"),
    [(1.0, "at least", 0), (0.99, "at least", 1), (1.0, "at most", 0), (1.01, "at most", 1)],
)
def test_a_missed_target_fails_the_run(measured, must_be, code, monkeypatch):
    monkeypatch.setitem(BENCHMARKS, "given", lambda: [Target("a ratio", measured, must_be, 1.0)])
    monkeypatch.setattr("sys.argv", ["bench", "given"])
    assert main() == code
