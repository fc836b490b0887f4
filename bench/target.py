import math
from dataclasses import dataclass
from typing import Literal


def percentile(values: list[float], rank: int) -> float:
    return sorted(values)[math.ceil(len(values) * rank / 100) - 1]


@dataclass(frozen=True)
class Target:
    """A measured ratio or figure, and the bound that it must keep."""

    what: str
    measured: float
    must_be: Literal["at least", "at most"]
    bound: float
    unit: str = "x"

    @property
    def met(self) -> bool:
        if self.must_be == "at least":
            return self.measured >= self.bound
        return self.measured <= self.bound

    def __str__(self) -> str:
        verdict = "met" if self.met else "MISSED"
        measured, bound = f"{self.measured:.2f}{self.unit}", f"{self.bound}{self.unit}"
        return f"{verdict:<7}{self.what}: {measured} ({self.must_be} {bound})"
