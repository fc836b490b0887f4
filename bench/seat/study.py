from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from bench.seat.hands import Strategy
from bench.seat.screen import Screen
from engine.events import Event


@dataclass(frozen=True)
class Study:
    """How the benchmark plays one scenario.

    The random strategy trades `contracts`, up to `lots` at a time. `happened` says whether the
    events of a run with an idle seat have what the scenario `shows`. `exploits` are cheap tricks
    that should not beat the sensible way. If it `needs_trading`, `happened` reads the sensible run.
    """

    sensible: Strategy
    contracts: Callable[[Screen], Sequence[str]]
    lots: int
    shows: str
    happened: Callable[[Sequence[Event]], bool]
    exploits: Mapping[str, Strategy] = field(default_factory=dict)
    needs_trading: bool = False
