"""How the panel's controls differ from one venue's products to another's."""

from msgspec import Struct

from engine.terms import Phase, Setting


class Controls(Struct, frozen=True):
    """`stop` works in the `stoppable` phases, and `resume` undoes it in the `stopped` one."""

    stop: str = "Halt"
    resume: str = "Reopen"
    stopped: Phase = Phase.HALTED
    stoppable: tuple[Phase, ...] = (Phase.OPEN, Phase.RESERVED)
    special_sessions: bool = False
    settings: tuple[Setting, ...] = tuple(Setting)


CONTROLS = {
    "bmd": Controls(),
    "hkats": Controls(
        stop="Suspend",
        resume="Give notice",
        stopped=Phase.SUSPENDED,
        stoppable=tuple(Phase),
        special_sessions=True,
        settings=(Setting.NO_CANCELLATION, Setting.MAX_QUANTITY, Setting.SELF_MATCH),
    ),
}
