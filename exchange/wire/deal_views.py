"""What can be traded off the market, and what the exchange is buying in."""

from datetime import date
from typing import Literal

from msgspec import Struct

from engine.operations.buying_in.records import BuyingInState

DealKind = Literal["large-trade", "related-position", "married-trade", "direct-business"]


class DealTerms(Struct):
    """One way to trade a contract off the market. `closed` says why it can't be used just now.

    A quantity is at least `least`, and a multiple of `lot`. Only a large trade has a `least_leg`,
    for a strategy over its `months`, and a `facility_fee` a lot, on at most `most_charged` lots.
    `counts_on` is the day whose trade it would be if it were confirmed now, and `cut_off` is that
    day's. A price is from `low` to `high`, and direct business's is measured from `basis`.
    `others` are the accounts that may be the other side.
    """

    kind: DealKind
    closed: str | None
    others: list[str]
    low: str | None
    high: str | None
    least: int = 1
    lot: int = 1
    least_leg: int | None = None
    months: list[str] = []
    facility_fee: str | None = None
    most_charged: int | None = None
    counts_on: date | None = None
    cut_off: str | None = None
    related: list[str] = []
    basis: str | None = None


class DealOffer(Struct):
    """The ways in which `account` may trade `symbol` off the market. There may be none."""

    symbol: str
    account: str
    deals: list[DealTerms]


class BuyingIn(Struct):
    """The exchange's purchase of `symbol` at a defaulter's cost. Holders sell on its `board`.

    `price` is its bid, and is null until the board first opens. `cap` is the most that a `capped`
    one bids today. Only the operator and the defaulter see `account`, and never in the stream.
    """

    id: int
    symbol: str
    board: str
    account: str | None
    state: BuyingInState
    shares: int
    left: int
    bought: int
    price: str | None
    average_price: str | None
    capped: bool
    cap: str
    by_hand: bool
    started_at: str


class BuyingIns(Struct):
    """The `buying-in` stream: those that are open, and the last 100 that ended, newest first."""

    buying_in: list[BuyingIn]
