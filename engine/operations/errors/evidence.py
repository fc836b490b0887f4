"""What a command brings from the past, since the market keeps no trades.

Class and field names are part of the journal's format.
"""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from engine.events import ContractListed, Paid, SpreadFilled, Traded
from engine.terms import Side, TradeStatus
from engine.times import Time
from engine.values import Price


class _Fact(Struct, frozen=True, omit_defaults=True):
    pass


class Line(_Fact, frozen=True):
    """A trade as it now stands. One that was entered again has the first one's time and `place`.

    A side that was `moved` has its new account, and no order. `paid` is its premium and fees.
    """

    trade: Traded
    place: int
    paid: tuple[Paid, ...] = ()
    moved: tuple[Side, ...] = ()
    status: TradeStatus = TradeStatus.STANDING
    struck_at: Time | None = None
    at_fault: str = ""


class Source(StrEnum):
    TRADE = "trade"
    BID = "bid"
    OFFER = "offer"
    SETTLEMENT = "settlement"
    OPERATOR = "operator"


class Prevailing(_Fact, frozen=True):
    price: Price
    source: Source


class Close(_Fact, frozen=True):
    """The shares that an account sold on a day, and held at its close."""

    day: date
    sold: int
    held: int


class Standing(_Fact, frozen=True):
    """An account in one contract, once the trade is put right. `cost` is its position's.

    The rest is for a day that has settled. `rebate`, a market maker's `saving` and `share_fees`
    (clearing fee, stamp duty and brokerage) are by how much each changes.
    """

    account: str
    symbol: str
    cost: int
    rebate: int = 0
    saving: int = 0
    share_fees: tuple[int, ...] = ()
    closes: tuple[Close, ...] = ()


class Prices(_Fact, frozen=True):
    open: Price | None = None
    high: Price | None = None
    low: Price | None = None
    last: Price | None = None
    last_quantity: int = 0


class Aftermath(_Fact, frozen=True):
    """`prices` are today's by symbol. A stock has those of its last half hour and its morning."""

    standings: tuple[Standing, ...]
    prices: dict[str, Prices] = {}
    late: Prices | None = None
    morning: Prices | None = None


class Evidence(_Fact, frozen=True):
    """It holds only while `last_trade` is the market's last.

    The first of `lines` is the trade that was named. An implied trade has a second, and the
    `calendar`'s fill. A spread has its `listing`. `prevailing` has prices just before it.
    """

    last_trade: int
    lines: tuple[Line, ...] = ()
    calendar: SpreadFilled | None = None
    listing: ContractListed | None = None
    prevailing: dict[str, Prevailing] = {}
    claim_paid: bool = False
    aftermath: Aftermath | None = None
