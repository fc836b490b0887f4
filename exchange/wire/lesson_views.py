"""What one seat sees of a lesson. Nothing here names another seat, or tells of a fair value."""

from typing import Literal

from msgspec import Struct

from engine.lesson.records import NewsKind
from engine.terms import Side

Unit = Literal["lot", "share"]
Shortfall = Literal["no-quote", "no-bid", "no-offer", "small-bid", "small-offer", "too-wide"]


class NewsItem(Struct):
    """A `rumour` is unconfirmed, and a `message` is the instructor's. Not all get a `private` one.

    Items are numbered from 1 for each seat, so that no gap tells of what others were sent.
    """

    id: int
    time: str
    kind: NewsKind
    headline: str
    body: str
    private: bool


class NewsItems(Struct):
    """Oldest first."""

    news: list[NewsItem]


class _Task(Struct, tag_field="task"):
    id: int
    time: str
    symbol: str
    unit: Unit


class ClientOrderTask(_Task, tag="client-order"):
    """`vwap` is of others' trades while the order is open. A positive `against_` is ticks better.

    `account` is the one to work it in, and `working` is what rests there on its side. Lots traded
    `beyond_limit` use the order up, and are not `done`.
    """

    status: Literal["open", "done", "lapsed"]
    client: str
    side: Side
    quantity: int
    limit: str | None
    until: str
    account: str | None
    done: int
    beyond_limit: int
    left: int
    working: int
    average_price: str | None
    arrival: str
    vwap: str | None
    against_arrival: float | None
    against_vwap: float | None


class TenderTask(_Task, tag="tender"):
    """`side` is the dealer's. While it is open, `market` is the middle of the best bid and offer,
    and `edge` is how many ticks better than that its price is for the dealer. `past_limits` has
    each of the seat's accounts that it would take past its net position limit, with that limit.
    """

    status: Literal["open", "accepted", "declined", "lapsed"]
    client: str
    side: Side
    quantity: int
    price: str
    until: str
    market: str | None
    edge: float | None
    past_limits: dict[str, int]


class ExposureTask(_Task, tag="exposure"):
    """All the seat's exposures to one underlying, in lots of `symbol`, negative if owed or sold.

    `open` is what is `held` outside the market, plus the `hedge` that is held in it, which counts
    every month, and options by their delta.
    """

    status: Literal["open", "done"]
    reasons: list[str]
    held: int
    hedge: int
    open: int


class QuotingTask(_Task, tag="quoting"):
    """`bid` and `ask` are the best prices at which the seat shows the whole `quantity`.

    `width` and `widest` are in ticks. While it is open, it is met if there is no `shortfall`.
    """

    status: Literal["open", "lapsed"]
    quantity: int
    widest: int
    until: str
    bid: str | None
    ask: str | None
    width: float | None
    shortfall: Shortfall | None


SeatTask = ClientOrderTask | TenderTask | ExposureTask | QuotingTask


class SeatTasks(Struct):
    """Oldest first. `role` is blank until the session has started."""

    role: str
    tasks: list[SeatTask]


class SeatTaskPage(Struct):
    results: list[SeatTask]
    next: str | None


class StartingPosition(Struct):
    """With no `price`, it comes at the market's."""

    symbol: str
    quantity: int
    price: str | None


class Briefing(Struct):
    """`brief` and `role_brief` are HTML. With no `scenario` there is no title, brief or end.

    `symbol` is the contract to look at first. `report` and `replay` are pages, for afterwards.
    `alias` and `team_alias` stand for the seat and its team on an anonymous leaderboard.
    """

    scenario: bool
    seat: str | None
    role: str
    team: str
    client_accounts: list[str]
    alias: str = ""
    team_alias: str = ""
    title: str = ""
    brief: str = ""
    role_brief: str = ""
    positions: list[StartingPosition] = []
    symbol: str | None = None
    ends_at: str | None = None
    report: str | None = None
    replay: str | None = None
