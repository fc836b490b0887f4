"""What an instructor is shown of a class. Only a `Projection` is fit for students' eyes."""

from enum import StrEnum

from msgspec import Struct

from engine.terms import Phase, Side
from exchange.wire.funds_views import LiveCall
from exchange.wire.views import Clock, Level


class Room(Struct):
    """A lesson at a glance. `revision` changes whenever its timeline does.

    `symbols` are the futures, the stocks, and whatever else has orders. `underlyings` have fair
    values. `code` is null while nobody can join with it, and `ends_at` without a scenario.
    `requests` counts those that wait for the operator.
    """

    clock: Clock
    title: str
    starts_at: str
    ends_at: str | None
    code: str | None
    phases: list[Phase]
    symbols: list[str]
    underlyings: list[str]
    revision: str
    requests: int


class CueKind(StrEnum):
    NEWS = "news"
    RUMOUR = "rumour"
    MESSAGE = "message"
    SHOCK = "shock"
    TENDER = "tender"
    CLIENT_ORDER = "client-order"
    EXPOSURE = "exposure"
    DUTY = "duty"
    MARKET = "market"
    END = "end"


class RoomCue(Struct):
    """Something that has happened in the lesson, or is to. `to` is empty unless it is private."""

    time: str
    done: bool
    kind: CueKind
    text: str
    detail: str = ""
    to: str = ""


class RoomTimeline(Struct):
    """In order of time. `notes` are the scenario's, for its instructor, as safe HTML."""

    notes: str
    cues: list[RoomCue]


class Cued(Struct):
    """What was done, in a sentence."""

    detail: str


class SeatPosition(Struct):
    account: str
    symbol: str
    quantity: int


class SeatClientOrder(Struct):
    """`done` of its `quantity` are filled within the client's limit."""

    symbol: str
    side: Side
    quantity: int
    done: int
    open: bool


class SeatRejection(Struct):
    time: str
    code: str
    detail: str


class RoomSeat(Struct):
    """One student. Money is in ringgit, and leaves out their accounts for clients.

    `screens` counts their open sockets, and `left_seconds` is the real time since the last one
    closed: null if none has since the server started. `equity` is null with no credit check,
    and so is `free`, the least free margin of their accounts. `client_orders` are the oldest first.
    """

    seat: str
    name: str
    alias: str
    accounts: list[str]
    role: str
    team: str
    screens: int
    left_seconds: int | None
    stopped: bool
    positions: list[SeatPosition]
    profit: str | None
    margin: str | None
    equity: str | None
    free: str | None
    client_orders: list[SeatClientOrder]
    call: LiveCall | None
    rejections: int
    last_rejection: SeatRejection | None
    score: float | None
    flags: int


class NamedOrder(Struct):
    """`price` is null for a market or auction order. `trigger` is a waiting stop's."""

    id: int
    account: str
    side: Side
    price: str | None
    shown: int
    hidden: int
    trigger: str | None


class NamedBook(Struct):
    """Each side in priority, and the stops as they came. `more` orders are left out."""

    symbol: str
    phase: Phase
    bids: list[NamedOrder]
    asks: list[NamedOrder]
    stops: list[NamedOrder]
    more: int


class RoomPrice(Struct):
    """`price` is that of the last trade by then."""

    time: str
    price: str | None
    fair_value: str | None = None


class RoomPrices(Struct):
    """A contract's latest day, with a point every `step` seconds and one for now."""

    symbol: str
    decimals: int
    step: int
    points: list[RoomPrice]


class ProjectedTrade(Struct):
    id: int
    time: str
    price: str
    quantity: int


class ProjectedMarket(Struct):
    symbol: str
    name: str
    phase: Phase
    last: str | None
    change: str | None
    bids: list[Level]
    asks: list[Level]
    trades: list[ProjectedTrade]
    path: RoomPrices


class ProjectedNews(Struct):
    id: int
    time: str
    headline: str
    rumour: bool


class ProjectedPlace(Struct):
    rank: int
    name: str
    score: float | None
    profit: str


class Projection(Struct):
    """What the class may see. `leaders` is null while the leaderboard is hidden."""

    clock: Clock
    title: str
    ends_at: str | None
    code: str | None
    students: int
    connected: int
    symbols: list[str]
    market: ProjectedMarket | None
    news: list[ProjectedNews]
    leaders: list[ProjectedPlace] | None
