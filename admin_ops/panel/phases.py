"""What the panel calls each phase."""

from msgspec import Struct

from engine.terms import Phase

_NAMES = {
    Phase.PAUSE: "lunch break",  # which must not be taken for the session's own Pause button
    Phase.AT_LAST: "trading at last",
    Phase.PRE_ALLOCATION: "pre-open allocation",
    Phase.ALLOCATION: "open allocation",
}


class Badge(Struct, frozen=True):
    phase: Phase
    name: str


def phase_name(phase: Phase) -> str:
    return _NAMES.get(phase, phase)


def badge(phase: Phase, at_lunch: bool = True) -> Badge:
    stopped = phase is Phase.PAUSE and not at_lunch
    return Badge(phase, "no trading" if stopped else phase_name(phase))
