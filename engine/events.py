"""What happened in a market. Class and field names are the journal's format."""

from datetime import date
from typing import ClassVar

from msgspec import Struct
from msgspec.structs import replace

from engine.account_terms import AccountTerms
from engine.broker.records import BrokerOrder
from engine.clearing.positions import Position
from engine.clearing.records import (
    ContractDay,
    CorporateAction,
    Delivery,
    MarginCall,
    MoveReason,
    Statement,
)
from engine.clearing.rules import ClearingRules
from engine.lesson.records import News, Shock, Task
from engine.operations.buying_in.records import BuyingIn
from engine.operations.records import Request
from engine.terms import (
    CancelReason,
    FillRole,
    Kind,
    LedgerKind,
    LimitStage,
    NoticeKind,
    OrderType,
    Phase,
    RejectCode,
    SessionStatus,
    Setting,
    SettlementMethod,
    Side,
    TradeKind,
    TradeStatus,
    Validity,
)
from engine.times import Time
from engine.values import NO_ORDER, Money, OrderId, Percent, Price, Quantity


class _Event(Struct, frozen=True, tag=True, tag_field="event", omit_defaults=True, gc=False):
    time: Time


class Rejected(_Event, frozen=True):
    code: RejectCode
    detail: str


class OrderPlaced(_Event, frozen=True):
    """`price` is the limit that the order was given, which may be `ANY_PRICE`."""

    order_id: OrderId
    account: str
    symbol: str
    side: Side
    quantity: Quantity
    price: Price
    type: OrderType = OrderType.LIMIT
    validity: Validity = Validity.DAY
    trigger: Price | None = None
    expires_on: date | None = None
    minimum: Quantity | None = None
    display: Quantity | None = None
    label: str | None = None
    quote: bool = False
    broker_order: int | None = None


class BrokerOrderChanged(_Event, frozen=True):
    """All of it, as it now is."""

    order: BrokerOrder


class OrderAmended(_Event, frozen=True):
    """The order's terms as they now are. `validity` is given only if it, or its date, changed."""

    order_id: OrderId
    account: str
    quantity: Quantity
    price: Price
    type: OrderType
    trigger: Price | None
    kept_place: bool
    validity: Validity | None = None
    expires_on: date | None = None


class OrderDeactivated(_Event, frozen=True):
    order_id: OrderId
    detail: str | None = None


class OrderActivated(_Event, frozen=True):
    order_id: OrderId


class OrderCancelled(_Event, frozen=True):
    order_id: OrderId
    reason: CancelReason
    detail: str | None = None


class OrderExpired(_Event, frozen=True):
    order_id: OrderId


class StopElected(_Event, frozen=True):
    order_id: OrderId
    by_price: Price


class LegTrade(Struct, frozen=True, gc=False):
    """`lots` is what the spread's buyer bought, or if negative sold."""

    symbol: str
    price: Price
    lots: int


class Traded(_Event, frozen=True):
    """Two orders met. The aggressor is the incoming order's side: an auction has none.

    In a spread, the positions go to the `legs`. In a month, one of the orders may be a calendar's,
    whose own fill follows as `SpreadFilled`.

    A `kind` that is not in `FILLING` fills no order, and may name `NO_ORDER`.
    """

    trade_id: int
    symbol: str
    price: Price
    quantity: Quantity
    buy_order: OrderId
    sell_order: OrderId
    buyer: str
    seller: str
    aggressor: Side | None
    self_trade: bool = False
    legs: tuple[LegTrade, ...] = ()
    kind: TradeKind = TradeKind.BOOK


class SpreadFilled(_Event, frozen=True):
    """A calendar order filled by the two trades before this. `trade_id` is the near month's."""

    trade_id: int
    symbol: str
    price: Price
    quantity: Quantity
    order_id: OrderId
    account: str
    side: Side
    role: FillRole
    legs: tuple[LegTrade, ...]


class TradeStruck(_Event, frozen=True):
    """A trade counts for nothing, and any `replacement` stands in its `place`, at its time.

    `place` is the number of the trade that was first made there. The replacement follows as an
    event of its own. `at_fault` is the account that others may claim against.
    """

    trade: Traded
    place: int
    status: TradeStatus
    request_id: int
    replacement: Traded | None = None
    at_fault: str = ""


class TradeMoved(_Event, frozen=True):
    """One side of a trade, given as it was, now belongs to `account`."""

    trade: Traded
    place: int
    side: Side
    account: str
    request_id: int

    @property
    def giver(self) -> str:
        return self.trade.buyer if self.side is Side.BUY else self.trade.seller

    @property
    def moved(self) -> Traded:
        """The trade as it now is. The side that moved has no order."""
        if self.side is Side.BUY:
            trade = replace(self.trade, buyer=self.account, buy_order=NO_ORDER)
        else:
            trade = replace(self.trade, seller=self.account, sell_order=NO_ORDER)
        return replace(trade, self_trade=trade.buyer == trade.seller)


class PositionRestated(_Event, frozen=True):
    """All of it, now that a trade has been struck out or moved."""

    position: Position


class DayRestated(_Event, frozen=True):
    """A contract's statistics, now that a trade has been struck out."""

    FIGURES: ClassVar = (
        *("open", "high", "low", "last", "last_quantity"),
        *("volume", "leg_volume", "value"),
    )

    symbol: str
    open: Price | None
    high: Price | None
    low: Price | None
    last: Price | None
    last_quantity: int
    volume: int
    leg_volume: int
    value: int


class Paid(_Event, frozen=True):
    kind: LedgerKind
    currency: str
    amount: Money
    payer: str
    payee: str
    symbol: str | None = None
    trade_id: int | None = None
    note: str | None = None


class PositionMoved(_Event, frozen=True):
    """An account gets so many lots at a price, or if negative loses them, with no trade."""

    account: str
    symbol: str
    lots: int
    price: Price
    reason: MoveReason


class PositionAdjusted(_Event, frozen=True):
    """A corporate action adds to a position's lots and cost, and realises nothing."""

    account: str
    symbol: str
    lots: int
    cost: Money


class ContractAdjusted(_Event, frozen=True):
    symbol: str
    point_value: Money
    reference: Price


class ClearingSet(_Event, frozen=True):
    rules: ClearingRules


class FixingSet(_Event, frozen=True):
    name: str
    value: Price


class ActionDeclared(_Event, frozen=True):
    action: CorporateAction


class ExerciseInstructed(_Event, frozen=True):
    account: str
    symbol: str
    lots: int
    exercise: bool


class TenderAnnounced(_Event, frozen=True):
    """For today's settlement, before the contract expires. With no lots, it is withdrawn."""

    account: str
    symbol: str
    lots: int
    tonnes: int


class DeliveryPaired(_Event, frozen=True):
    delivery: Delivery


class Tendered(_Event, frozen=True):
    """`tonnes` is each lot's weight in ten-thousandths, and `amount` what the buyer paid."""

    delivery_id: int
    lots: int
    tonnes: int
    amount: Money


class DeliveryFailed(_Event, frozen=True):
    account: str
    symbol: str
    shares: int


class BuyingInChanged(_Event, frozen=True):
    """All of it, as it now is."""

    case: BuyingIn


class MarginCalled(_Event, frozen=True):
    account: str
    call: MarginCall


class MarginCallMet(_Event, frozen=True):
    account: str


class StatementIssued(_Event, frozen=True):
    statement: Statement


class DayCleared(_Event, frozen=True):
    """The settlement's last event. It lists every future, and what else was traded or is held."""

    day: date
    contracts: tuple[ContractDay, ...]


class SpreadDefined(_Event, frozen=True):
    symbol: str
    account: str
    new: bool


class QuoteRequested(_Event, frozen=True):
    symbol: str
    quantity: Quantity | None = None
    side: Side | None = None


class AuctionHeld(_Event, frozen=True):
    symbol: str
    price: Price
    volume: Quantity


class StopSpiked(_Event, frozen=True):
    symbol: str
    anchor: Price
    refused_price: Price


class PhaseChanged(_Event, frozen=True):
    symbol: str
    phase: Phase


class LimitsChanged(_Event, frozen=True):
    symbol: str
    lower: Price | None
    upper: Price | None


class LimitStageChanged(_Event, frozen=True):
    product: str
    stage: LimitStage
    until: Time | None = None


class SettingChanged(_Event, frozen=True):
    product: str
    setting: Setting
    value: int


class InterestRateSet(_Event, frozen=True):
    rate: Percent


class Noticed(_Event, frozen=True):
    """A message to the whole market. `subject` is a symbol or a product's code."""

    kind: NoticeKind
    subject: str
    text: str


class IndexSet(_Event, frozen=True):
    value: Price


class AccountSet(_Event, frozen=True):
    account: str
    terms: AccountTerms


class SharesGranted(_Event, frozen=True):
    account: str
    symbol: str
    shares: int
    price: Price


class DayStarted(_Event, frozen=True):
    day: date


class ListedLeg(Struct, frozen=True):
    symbol: str
    ratio: int


class ListedCover(Struct, frozen=True):
    symbol: str
    price: Price
    delta: int


class ContractListed(_Event, frozen=True):
    """A future as its day starts, and an option series or a spread when it is first used."""

    symbol: str
    product: str
    currency: str
    tick: Price
    point_value: Money
    last_day: date
    reference: Price
    kind: Kind = Kind.FUTURE
    strategy: str | None = None
    legs: tuple[ListedLeg, ...] = ()
    cover: ListedCover | None = None
    held_in: str | None = None  # the symbol that its positions are under, if not its own


class StrikesListed(_Event, frozen=True):
    chain: str
    strikes: tuple[Price, ...]


class SettlementFixed(_Event, frozen=True):
    symbol: str
    price: Price


class ReferenceFixed(_Event, frozen=True):
    symbol: str
    price: Price


class ContractSettled(_Event, frozen=True):
    """A final settlement also closes every position in the contract, at this price."""

    symbol: str
    price: Price
    method: SettlementMethod
    final: bool = False


class ContractDelisted(_Event, frozen=True):
    symbol: str


class NewsPublished(_Event, frozen=True):
    news_id: int
    news: News


class ValueShocked(_Event, frozen=True):
    shock: Shock


class TaskAssigned(_Event, frozen=True):
    """A tender has its price by now. `arrival` is the market's middle."""

    task_id: int
    task: Task
    arrival: Price


class TenderAnswered(_Event, frozen=True):
    task_id: int
    account: str
    accepted: bool


class AccountSeated(_Event, frozen=True):
    account: str


class RequestChanged(_Event, frozen=True):
    """All of it, as it now is."""

    request: Request


class DecidingSet(_Event, frozen=True):
    automatic: bool


class SessionChanged(_Event, frozen=True):
    status: SessionStatus
    speed: int


Event = (
    Rejected
    | OrderPlaced
    | BrokerOrderChanged
    | OrderAmended
    | OrderCancelled
    | OrderExpired
    | StopElected
    | Traded
    | SpreadFilled
    | TradeStruck
    | TradeMoved
    | PositionRestated
    | DayRestated
    | Paid
    | PositionMoved
    | PositionAdjusted
    | ContractAdjusted
    | ClearingSet
    | FixingSet
    | ActionDeclared
    | ExerciseInstructed
    | TenderAnnounced
    | DeliveryPaired
    | Tendered
    | DeliveryFailed
    | BuyingInChanged
    | MarginCalled
    | MarginCallMet
    | StatementIssued
    | DayCleared
    | SpreadDefined
    | QuoteRequested
    | LimitStageChanged
    | SettingChanged
    | InterestRateSet
    | StrikesListed
    | OrderDeactivated
    | OrderActivated
    | Noticed
    | IndexSet
    | AccountSet
    | SharesGranted
    | AuctionHeld
    | StopSpiked
    | PhaseChanged
    | LimitsChanged
    | DayStarted
    | ContractListed
    | SettlementFixed
    | ReferenceFixed
    | ContractSettled
    | ContractDelisted
    | NewsPublished
    | ValueShocked
    | TaskAssigned
    | TenderAnswered
    | AccountSeated
    | RequestChanged
    | DecidingSet
    | SessionChanged
)
