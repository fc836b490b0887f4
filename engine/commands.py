"""What can be asked of a market. Class and field names are the journal's format."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from engine.account_terms import AccountTerms, Holding
from engine.clearing.records import Bond, CorporateAction, Rebate
from engine.clearing.rules import HOME_CURRENCY, ClearingRules
from engine.config import MarketConfig
from engine.lesson.records import Audience, News, OpeningPosition, Shock, Task
from engine.operations.errors.evidence import Evidence
from engine.operations.interventions.records import Measure
from engine.operations.records import Decision, Terms
from engine.steps import Step
from engine.terms import OrderType, Setting, SettlementMethod, Side, Validity
from engine.times import Time
from engine.values import Money, OrderId, Percent, Price, Quantity, Unfit


class _Command(Struct, frozen=True, tag=True, tag_field="command", omit_defaults=True, gc=False):
    time: Time


class OpenMarket(_Command, frozen=True):
    """The first command. It lists the contracts, and runs the timetable up to its time."""

    config: MarketConfig
    speed: int = 1


class PlaceOrder(_Command, frozen=True):
    """Here and elsewhere, `connection` names one that has asked for cancel on disconnect."""

    account: str
    symbol: str
    side: Side
    quantity: Quantity | Unfit
    price: Price | Unfit | None = None
    type: OrderType = OrderType.LIMIT
    validity: Validity = Validity.DAY
    trigger: Price | Unfit | None = None
    expires_on: date | None = None
    minimum: Quantity | Unfit | None = None
    display: Quantity | Unfit | None = None
    label: str | None = None
    connection: str | None = None


class AmendOrder(_Command, frozen=True):
    """What is None stays as it is. `quantity` is the new total, fills included."""

    account: str
    order_id: OrderId
    quantity: Quantity | Unfit | None = None
    price: Price | Unfit | None = None
    trigger: Price | Unfit | None = None
    new_account: str | None = None
    validity: Validity | None = None
    expires_on: date | None = None


class CancelOrder(_Command, frozen=True):
    account: str
    order_id: OrderId


class DeactivateOrder(_Command, frozen=True):
    account: str
    order_id: OrderId


class ActivateOrder(_Command, frozen=True):
    account: str
    order_id: OrderId


class AskedBranch(Struct, frozen=True, omit_defaults=True):
    side: Side
    price: Price | Unfit | None = None
    trigger: Price | Unfit | None = None
    trail: Price | Unfit | None = None


class PlaceBrokerOrder(_Command, frozen=True):
    """Two branches cancel each other. With an `entry` they are its exits, which makes a bracket.

    The entry takes its account, symbol, quantity and validity from here.
    """

    account: str
    symbol: str
    quantity: Quantity | Unfit
    branches: tuple[AskedBranch, ...]
    entry: PlaceOrder | None = None
    validity: Validity = Validity.DAY
    connection: str | None = None


class AmendBrokerOrder(_Command, frozen=True):
    """Of a branch that the broker still holds. They count from 0."""

    account: str
    broker_order: int
    branch: int
    price: Price | Unfit | None = None
    trigger: Price | Unfit | None = None


class CancelBrokerOrder(_Command, frozen=True):
    account: str
    broker_order: int


class CancelAll(_Command, frozen=True):
    """An account's orders and broker orders: all, or those in one contract or on one side."""

    account: str
    symbol: str | None = None
    side: Side | None = None


class Flatten(_Command, frozen=True):
    """Cancel the account's orders in a contract, and trade its position away, or turn it round."""

    account: str
    symbol: str
    reverse: bool = False


class KeepOrders(_Command, frozen=True):
    """Leave the account's orders active, though its site has failed."""

    account: str


class AskedLeg(Struct, frozen=True):
    side: Side
    ratio: Quantity | Unfit
    symbol: str


class AskedCover(Struct, frozen=True):
    """`delta` is the futures for each spread, in ten-thousandths of a lot."""

    side: Side
    delta: int | Unfit
    symbol: str
    price: Price | Unfit


class DefineSpread(_Command, frozen=True):
    """An `order` is placed in the spread, whatever its own symbol. Both happen, or neither."""

    account: str
    legs: tuple[AskedLeg, ...]
    cover: AskedCover | None = None
    order: PlaceOrder | None = None
    connection: str | None = None


class Quote(Struct, frozen=True, omit_defaults=True):
    """A side with neither price nor quantity is withdrawn."""

    symbol: str
    bid_quantity: Quantity | Unfit = Quantity(0)
    bid: Price | Unfit | None = None
    ask_quantity: Quantity | Unfit = Quantity(0)
    ask: Price | Unfit | None = None


class MassQuote(_Command, frozen=True):
    account: str
    quotes: tuple[Quote, ...]
    connection: str | None = None


class RequestQuote(_Command, frozen=True):
    account: str
    symbol: str
    quantity: Quantity | Unfit | None = None
    side: Side | None = None


class AdvanceClock(_Command, frozen=True):
    """Let time pass, so that the timers that are due run."""


class NoteSkip(_Command, frozen=True):
    """Who moved the clock, to a time or the next phase. It is only for the audit trail."""

    until: Time | None = None


class RunStep(_Command, frozen=True):
    """Run a timetable or new-day step. One that is not the market's next step does nothing."""

    step: Step


class SettlementPrice(Struct, frozen=True):
    symbol: str
    price: Price
    method: SettlementMethod


class SettleDay(_Command, frozen=True):
    """Run the settlement step. One that is not the market's next step does nothing."""

    step: Step
    prices: tuple[SettlementPrice, ...]


class PayRebates(_Command, frozen=True):
    """Run the incentive step. One that is not the market's next step does nothing."""

    step: Step
    rebates: tuple[Rebate, ...]


class SetClearing(_Command, frozen=True):
    """Until the first, a market has no fees, margin or limits, and pays only premiums."""

    rules: ClearingRules


class Deposit(_Command, frozen=True):
    """A negative amount is taken out."""

    account: str
    amount: Money | Unfit
    currency: str = HOME_CURRENCY


class CallMargins(_Command, frozen=True):
    """Call every account that is short of margin now, without waiting for the settlement."""


class SetFixing(_Command, frozen=True):
    """`name` is GOLD, KLIBOR, a rate such as USDMYR, or a bond future's code for its yield."""

    name: str
    value: Price | Unfit


class SetBasket(_Command, frozen=True):
    """Fix a bond future's yield from the dealers' prices."""

    product: str
    bonds: tuple[Bond, ...]


class DeclareAction(_Command, frozen=True):
    """It replaces the stock's action of that ex-date. One that changes nothing withdraws it."""

    action: CorporateAction


class InstructExercise(_Command, frozen=True):
    """It replaces the account's last instruction in that option. With no lots it withdraws it."""

    account: str
    symbol: str
    lots: Quantity | Unfit
    exercise: bool = True


class Tender(_Command, frozen=True):
    """`tonnes` is each lot's weight in ten-thousandths. What is None is all, and as standard.

    With a `symbol`, it is for a position that has not yet expired, and `delivery_id` is ignored.
    """

    account: str
    delivery_id: int
    lots: Quantity | Unfit | None = None
    tonnes: int | Unfit | None = None
    symbol: str = ""


class FixSettlement(_Command, frozen=True):
    symbol: str
    price: Price | Unfit
    announced: bool = False


class HaltContract(_Command, frozen=True):
    symbol: str
    announced: bool = False


class ReopenContract(_Command, frozen=True):
    symbol: str
    announced: bool = False


class Intervene(_Command, frozen=True):
    """The reason is announced to the market with the measure."""

    measure: Measure
    reason: str = ""


class ConnectionEnd(StrEnum):
    """`released` is no drop: its dealer turned cancel on disconnect off."""

    DROPPED = "dropped"
    RESTARTED = "restarted"
    RELEASED = "released"


class EndConnection(_Command, frozen=True):
    connection: str
    how: ConnectionEnd = ConnectionEnd.DROPPED


class ChangeSetting(_Command, frozen=True):
    """`value` is in ten-thousandths, whatever the setting counts."""

    product: str
    setting: Setting
    value: int | Unfit


class SetInterestRate(_Command, frozen=True):
    rate: Percent


class SetAccount(_Command, frozen=True):
    """No rule reads `before`, the terms that it had: it lets the audit trail say what changed."""

    account: str
    terms: AccountTerms
    holdings: tuple[Holding, ...] = ()
    before: AccountTerms | None = None


class SetRole(_Command, frozen=True):
    """Give or take the role of `broker`'s risk officer, or with no broker that of the operator."""

    person: str
    broker: str
    held: bool


class SetIndex(_Command, frozen=True):
    value: Price | Unfit


class Announce(_Command, frozen=True):
    symbol: str
    headline: str = ""


class PostNotice(_Command, frozen=True):
    """The operator's own announcement. `Announce` is a company's, and halts its stock."""

    subject: str
    text: str


class FreezePrice(_Command, frozen=True):
    symbol: str


class DeleteSpread(_Command, frozen=True):
    symbol: str


class ReportSiteFailure(_Command, frozen=True):
    account: str


class CallSpecialSession(_Command, frozen=True):
    product: str
    minutes: int


class DeclareUnusual(_Command, frozen=True):
    product: str
    unusual: bool


class PublishNews(_Command, frozen=True):
    news: News


class ShockValue(_Command, frozen=True):
    shock: Shock


class AssignTask(_Command, frozen=True):
    task: Task


class MistypeOrder(_Command, frozen=True):
    """Each of those dealers trades `quantity` lots at `ticks` worse than the market."""

    to: Audience
    symbol: str
    side: Side
    quantity: Quantity
    ticks: int


class AnswerTender(_Command, frozen=True):
    """Take or leave a client's block. `Tender` is another thing: a delivery."""

    account: str
    task_id: int
    accept: bool


class SeatAccount(_Command, frozen=True):
    account: str
    positions: tuple[OpeningPosition, ...]


class CountCue(_Command, frozen=True):
    """The next command is a scenario's cue of this number, from 1."""

    number: int


class MakeRequest(_Command, frozen=True):
    """`evidence`, here and below, is the host's to give: the market keeps no trades."""

    account: str
    terms: Terms
    reason: str = ""
    evidence: Evidence | None = None


class AnswerRequest(_Command, frozen=True):
    """Confirm or decline what another has asked. Of a claim: admit, deny or pay it."""

    account: str
    request_id: int
    agrees: bool
    reason: str = ""
    evidence: Evidence | None = None


class WithdrawRequest(_Command, frozen=True):
    account: str
    request_id: int
    reason: str = ""


class StartReview(_Command, frozen=True):
    """The operator's own review of a trade, which has no deadline."""

    trade_id: int
    reason: str = ""
    evidence: Evidence | None = None


class DecideRequest(_Command, frozen=True):
    request_id: int
    decision: Decision
    evidence: Evidence | None = None


class SetDeciding(_Command, frozen=True):
    """Whether the rule decides the requests that it can, without the operator."""

    automatic: bool


class StartBuyingIn(_Command, frozen=True):
    """At the account's cost."""

    account: str
    symbol: str
    shares: Quantity | Unfit


class CapBuyingIn(_Command, frozen=True):
    buying_in_id: int
    capped: bool = True


class WithdrawBuyingIn(_Command, frozen=True):
    buying_in_id: int


class PauseSession(_Command, frozen=True):
    pass


class ResumeSession(_Command, frozen=True):
    pass


class SetSpeed(_Command, frozen=True):
    speed: int


class EndSession(_Command, frozen=True):
    pass


OwnOrderCommand = AmendOrder | CancelOrder | DeactivateOrder | ActivateOrder
OrderCommand = PlaceOrder | OwnOrderCommand
BrokerCommand = PlaceBrokerOrder | AmendBrokerOrder | CancelBrokerOrder | CancelAll | Flatten
RequestCommand = MakeRequest | AnswerRequest | WithdrawRequest
DealerCommand = (
    OrderCommand
    | BrokerCommand
    | DefineSpread
    | MassQuote
    | RequestQuote
    | KeepOrders
    | InstructExercise
    | Tender
    | AnswerTender
    | RequestCommand
)
EnteringCommand = PlaceOrder | PlaceBrokerOrder | DefineSpread | MassQuote
StepCommand = RunStep | PayRebates | SettleDay
Command = (
    OpenMarket
    | DealerCommand
    | SetAccount
    | SetRole
    | SetIndex
    | Announce
    | PostNotice
    | FreezePrice
    | DeleteSpread
    | ReportSiteFailure
    | CallSpecialSession
    | DeclareUnusual
    | ChangeSetting
    | SetInterestRate
    | AdvanceClock
    | NoteSkip
    | StepCommand
    | SetClearing
    | Deposit
    | CallMargins
    | SetFixing
    | SetBasket
    | DeclareAction
    | FixSettlement
    | HaltContract
    | ReopenContract
    | Intervene
    | EndConnection
    | PublishNews
    | ShockValue
    | AssignTask
    | MistypeOrder
    | SeatAccount
    | CountCue
    | StartReview
    | DecideRequest
    | SetDeciding
    | StartBuyingIn
    | CapBuyingIn
    | WithdrawBuyingIn
    | PauseSession
    | ResumeSession
    | SetSpeed
    | EndSession
)
