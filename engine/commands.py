"""What can be asked of a market. Class and field names are the journal's format."""

from datetime import date

from msgspec import Struct

from engine.account_terms import AccountTerms, Holding
from engine.config import MarketConfig
from engine.steps import Step
from engine.terms import OrderType, Setting, SettlementMethod, Side, Validity
from engine.times import Time
from engine.values import OrderId, Percent, Price, Quantity, Unfit


class _Command(Struct, frozen=True, tag=True, tag_field="command", omit_defaults=True, gc=False):
    time: Time


class OpenMarket(_Command, frozen=True):
    """The first command. It lists the contracts, and runs the timetable up to its time."""

    config: MarketConfig
    speed: int = 1


class PlaceOrder(_Command, frozen=True):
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


class RequestQuote(_Command, frozen=True):
    account: str
    symbol: str
    quantity: Quantity | Unfit | None = None
    side: Side | None = None


class AdvanceClock(_Command, frozen=True):
    """Let time pass, so that the timers that are due run."""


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


class FixSettlement(_Command, frozen=True):
    symbol: str
    price: Price | Unfit


class HaltContract(_Command, frozen=True):
    symbol: str


class ReopenContract(_Command, frozen=True):
    symbol: str


class ChangeSetting(_Command, frozen=True):
    """`value` is in ten-thousandths, whatever the setting counts."""

    product: str
    setting: Setting
    value: int | Unfit


class SetInterestRate(_Command, frozen=True):
    rate: Percent


class SetAccount(_Command, frozen=True):
    account: str
    terms: AccountTerms
    holdings: tuple[Holding, ...] = ()


class SetIndex(_Command, frozen=True):
    value: Price | Unfit


class Announce(_Command, frozen=True):
    symbol: str
    headline: str = ""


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
DealerCommand = OrderCommand | DefineSpread | MassQuote | RequestQuote | KeepOrders
Command = (
    OpenMarket
    | DealerCommand
    | SetAccount
    | SetIndex
    | Announce
    | FreezePrice
    | DeleteSpread
    | ReportSiteFailure
    | CallSpecialSession
    | DeclareUnusual
    | ChangeSetting
    | SetInterestRate
    | AdvanceClock
    | RunStep
    | SettleDay
    | FixSettlement
    | HaltContract
    | ReopenContract
    | PauseSession
    | ResumeSession
    | SetSpeed
    | EndSession
)
