"""What can be asked of a market. Class and field names are the journal's format."""

from datetime import date

from msgspec import Struct

from engine.config import MarketConfig
from engine.steps import Step
from engine.terms import OrderType, SettlementMethod, Side, Validity
from engine.times import Time
from engine.values import OrderId, Price, Quantity, Unfit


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


class CancelOrder(_Command, frozen=True):
    account: str
    order_id: OrderId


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


class PauseSession(_Command, frozen=True):
    pass


class ResumeSession(_Command, frozen=True):
    pass


class SetSpeed(_Command, frozen=True):
    speed: int


class EndSession(_Command, frozen=True):
    pass


OrderCommand = PlaceOrder | AmendOrder | CancelOrder
Command = (
    OpenMarket
    | PlaceOrder
    | AmendOrder
    | CancelOrder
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
