"""What a host can be asked, as plain data."""

from msgspec import Struct

from engine.commands import AskedCover, AskedLeg, Command, ConnectionEnd, StepCommand
from engine.operations.interventions.records import Measure
from engine.operations.records import Terms
from engine.steps import Step
from engine.terms import Kind, Side
from engine.times import Time
from engine.values import Price, Quantity, Unfit
from exchange.host.room_messages import ReadCast, RoomRead
from exchange.wire import broker_views, views

NOW = Time(0)  # stands in a command for the time that the host gives it


class Submit(Struct, frozen=True):
    """An amendment or a cancellation reaches an order, or a broker order, in any of `accounts`.

    With a `label`, it is for the latest live order of that name. `reason` is kept in the journal,
    for the audit trail. The sender can't decide a request that one of `accounts` is a party to.
    """

    sender: str
    command: Command
    client_id: str | None = None
    accounts: tuple[str, ...] = ()
    label: str | None = None
    reason: str = ""


class Batch(Struct, frozen=True):
    """They run in this order with nothing between them, and go into one commit."""

    requests: tuple[Submit, ...]


class Resolve(Struct, frozen=True):
    """Give a client id's first answer, or make sure that it never has one."""

    sender: str
    client_id: str


class Skip(Struct, frozen=True):
    """Move the clock to the next change of phase, of one product or of any.

    With `until`, it moves to that time instead, through every step on the way.
    """

    product: str | None = None
    until: Time | None = None


class StepWanted(Struct, frozen=True):
    """What a host asks of Celery. The day's end reads the snapshot after entry `sequence`."""

    session_id: int
    step: Step
    sequence: int


class PostStep(Struct, frozen=True):
    wanted: StepWanted
    command: StepCommand


class ChaseStep(Struct, frozen=True):
    """Ask again for a step that is overdue. Only `wake` loads a session for it."""

    wake: bool


class RetryStep(Struct, frozen=True):
    """Ask at once, and afresh, for the step that the clock is held at."""


class Reconfigure(Struct, frozen=True):
    """Read again the settings that are no part of the market, such as the depth shown, and
    pass on any change to the accounts and the clearing rules.
    """


class ConnectionNews(Struct, frozen=True):
    """A socket with cancel on disconnect is still open, or with `end` it has stopped being one."""

    sender: str
    connection: str
    end: ConnectionEnd | None = None


class ReadInterventions(Struct, frozen=True):
    pass


class ReadPlan(Struct, frozen=True):
    """What an intervention would do now."""

    measure: Measure
    reason: str


class ReadSettlementTime(Struct, frozen=True):
    pass


class ReadClock(Struct, frozen=True):
    pass


class ReadStream(Struct, frozen=True):
    """With `watch`, the host goes on to publish the stream's changes."""

    stream: str
    watch: bool = False


class Watch(Struct, frozen=True):
    """These streams still have subscribers. It is answered with the clock."""

    streams: tuple[str, ...]


class ReadMarks(Struct, frozen=True):
    pass


class ReadDuties(Struct, frozen=True):
    pass


class ReadFunds(Struct, frozen=True):
    accounts: tuple[str, ...]


class ReadClearing(Struct, frozen=True):
    pass


class ReadNews(Struct, frozen=True):
    account: str


class ReadTasks(Struct, frozen=True):
    account: str


class ReadRequestPreview(Struct, frozen=True):
    account: str
    terms: Terms


class ReadAdvice(Struct, frozen=True):
    request_id: int
    fair_value: Price | None


class ReadDeals(Struct, frozen=True):
    account: str
    symbol: str


class ReadBuyingIn(Struct, frozen=True):
    """Of the defaulters it names these, or with None all."""

    named: tuple[str, ...] | None


class ReadCost(Struct, frozen=True):
    account: str
    symbol: str
    side: Side
    quantity: Quantity | Unfit
    price: Price | Unfit | None


class ReadPreview(Struct, frozen=True):
    legs: tuple[AskedLeg, ...]
    cover: AskedCover | None


class FindInstruments(Struct, frozen=True):
    product: str | None
    kind: Kind | None
    text: str
    start: int
    limit: int


class Accepted(Struct, frozen=True):
    """`repeated` is also true of a spread that was listed already."""

    action: str = ""
    order: views.Order | None = None
    repeated: bool = False
    instrument: views.Instrument | None = None
    orders: list[views.Order] = []
    broker_order: broker_views.BrokerOrder | None = None
    swept: broker_views.Sweep | None = None
    request_id: int | None = None


class Streamed(Struct, frozen=True):
    sequence: int
    data: Struct


Single = Submit | Resolve | Skip | PostStep | ChaseStep | RetryStep | Reconfigure | ConnectionNews
Write = Single | Batch
MarketRead = (
    ReadStream
    | ReadMarks
    | ReadDuties
    | ReadPreview
    | FindInstruments
    | ReadFunds
    | ReadClearing
    | ReadCost
    | ReadDeals
    | ReadBuyingIn
    | ReadInterventions
    | ReadPlan
    | ReadSettlementTime
    | ReadAdvice
    | ReadRequestPreview
    | RoomRead
    | ReadNews
    | ReadTasks
)
Read = ReadClock | Watch | ReadCast | MarketRead
Message = Write | Read
