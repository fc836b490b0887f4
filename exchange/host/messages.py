"""What a host can be asked, as plain data."""

from msgspec import Struct

from engine.commands import Command, RunStep, SettleDay
from engine.steps import Step
from engine.times import Time
from exchange.wire import views

NOW = Time(0)  # stands in a command for the time that the host gives it


class Submit(Struct, frozen=True):
    """An amendment or a cancellation reaches an order in any of `accounts`.

    With a `label`, it is for the latest live order of that name.
    """

    sender: str
    command: Command
    client_id: str | None = None
    accounts: tuple[str, ...] = ()
    label: str | None = None


class Resolve(Struct, frozen=True):
    """Give a client id's first answer, or make sure that it never has one."""

    sender: str
    client_id: str


class Skip(Struct, frozen=True):
    """Move the clock to the next change of phase."""


class StepWanted(Struct, frozen=True):
    """What a host asks of Celery. A settlement reads the snapshot after entry `sequence`."""

    session_id: int
    step: Step
    sequence: int


class PostStep(Struct, frozen=True):
    wanted: StepWanted
    command: RunStep | SettleDay


class ChaseStep(Struct, frozen=True):
    """Ask again for a step that is overdue."""


class Reconfigure(Struct, frozen=True):
    """Read again the settings that are no part of the market, such as the depth shown."""


class ReadClock(Struct, frozen=True):
    pass


class ReadInstruments(Struct, frozen=True):
    symbol: str | None = None


class ReadBook(Struct, frozen=True):
    symbol: str


class Accepted(Struct, frozen=True):
    action: str = ""
    order: views.Order | None = None
    repeated: bool = False


class Listed(Struct, frozen=True):
    sequence: int
    instruments: list[views.Instrument]


Write = Submit | Resolve | Skip | PostStep | ChaseStep | Reconfigure
Read = ReadClock | ReadInstruments | ReadBook
Message = Write | Read
