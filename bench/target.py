from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Target:
    """A measured ratio, and the bound that it must keep."""

    what: str
    measured: float
    must_be: Literal["at least", "at most"]
    bound: float

    @property
    def met(self) -> bool:
        if self.must_be == "at least":
            return self.measured >= self.bound
        return self.measured <= self.bound

    def __str__(self) -> str:
        verdict = "met" if self.met else "MISSED"
        return f"{verdict:<7}{self.what}: {self.measured:.2f}x ({self.must_be} {self.bound}x)"
