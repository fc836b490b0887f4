"""What programs and the terminal are shown of stocks, the index, auctions and market makers."""

from msgspec import Struct

from engine.account_terms import AccountClass, Duty, DutyKind, ShortSelling
from engine.products.stocks import StockKind
from engine.terms import NoticeKind, Phase


class StockQuote(Struct):
    """A stock's normal board. `value` is the money traded today, and `mark` its last price."""

    symbol: str
    name: str
    kind: StockKind
    phase: Phase
    reference: str
    bid: str | None
    bid_quantity: int
    ask: str | None
    ask_quantity: int
    last: str | None
    change: str | None
    change_percent: float | None
    volume: int
    value: str
    indicative_price: str | None
    mark: str


class StockChanges(Struct):
    """The `stocks` stream."""

    stocks: list[StockQuote]


class Index(Struct):
    """`levels` are the circuit breaker's, of which `levels_used` have fired today."""

    name: str
    value: str
    previous: str
    change: str
    change_percent: float
    from_stocks: bool
    levels: list[str]
    levels_used: int
    stopped_until: str | None


class Stopped(Struct):
    symbol: str
    phase: Phase
    until: str | None


class Notice(Struct):
    kind: NoticeKind
    subject: str
    text: str
    time: str


class Overview(Struct):
    """The market at a glance. `stopped` has the first 50 of `stopped_count` futures and stocks."""

    index: Index | None
    advancing: int
    declining: int
    unchanged: int
    gainers: list[StockQuote]
    losers: list[StockQuote]
    most_active: list[StockQuote]
    stopped: list[Stopped]
    stopped_count: int
    notices: list[Notice]


class AuctionRow(Struct):
    """Every tick price from `low` to `high`. `surplus` is the buyers', or if negative the sellers'.

    `steps_passed` is how many of the rule's steps left some of these prices in the running.
    """

    low: str
    high: str
    demand: int
    supply: int
    volume: int
    surplus: int
    steps_passed: int


class AuctionRule(Struct):
    """How one venue would open the book. The last of the `steps` taken is the one that decided."""

    venue: str
    name: str
    price: str | None
    volume: int
    steps: list[str]
    rows: list[AuctionRow]


class Auction(Struct):
    """The coming auction if `live`, or else today's last. With neither, `rules` is empty.

    The contract's own venue is the first of the `rules`. Hidden quantity and stops are shown
    only where the price or the volume would be different without them.
    """

    symbol: str
    phase: Phase
    live: bool
    held_at: str | None
    reference: str
    unpriced_bids: int
    unpriced_asks: int
    rules: list[AuctionRule]


class DutyShare(Struct):
    """Requests, or seconds of quoting. `percent` is null while nothing is owed."""

    owed: int
    met: int
    percent: float | None


class DutyMonth(Struct):
    """Until the month is `over`, `met` is how it stands so far."""

    account: str
    product: str
    month: str
    kind: DutyKind
    percent_owed: int
    outrights: DutyShare
    calendar: DutyShare
    met: bool
    over: bool
    permit_at_risk: bool


class Standing(Struct):
    """An account's terms. After a site failure, its HKATS orders go inactive at `inactive_at`."""

    account: str
    account_class: AccountClass
    short: ShortSelling | None
    duties: list[Duty]
    inactive_at: str | None
    months: list[DutyMonth]
