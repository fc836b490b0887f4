"""The exchange's daily report, described as `statement_views` describes a statement."""

from datetime import date
from typing import Annotated

from msgspec import Meta, Struct

from engine.account_terms import AccountClass
from engine.clearing.records import MoveReason
from engine.terms import LedgerKind, SettlementMethod
from exchange.wire.cells import Amount, Heading, Id, Moment, Quoted, Summed
from exchange.wire.statement_views import NOTICE, Cut, LotKind


class ReportHeading(Struct):
    day: date


class ReportContract(Struct):
    """`change` is from the previous settlement price. A stock has no open interest.

    `off_market` is what was reported apart, and is not in `volume`.
    """

    symbol: str
    open: Quoted | None
    high: Quoted | None
    low: Quoted | None
    last: Quoted | None
    settlement: Quoted
    method: SettlementMethod | None
    change: Quoted
    volume: int
    open_interest: int
    off_market: Annotated[int, Heading("Off the market")]


class ReportLedgerLine(Struct):
    """What each party received, or if negative paid. Each account is netted first."""

    kind: LedgerKind
    currency: str
    accounts_received: Summed
    accounts_paid: Summed
    exchange: Summed
    clearing_house: Summed
    government: Summed
    brokers: Summed
    others: Annotated[Summed, Heading("Bank and issuers")]
    total: Annotated[Summed, Heading("Sum")]


class ReportTaking(Struct):
    party: str
    kind: LedgerKind
    currency: str
    amount: Summed


class ReportRebate(Struct):
    scheme: str
    kind: Annotated[LotKind, Heading("Kind of lot")]
    lots: int
    currency: str
    rebate: Summed


class ReportAccount(Struct):
    """Money is in ringgit."""

    account: str
    broker: str
    account_class: Annotated[AccountClass, Heading("Class")]
    credit_checked: bool
    equity: Amount
    margin: Amount
    excess: Annotated[Amount, Heading("Excess or shortfall")]
    call: Annotated[Amount | None, Heading("Margin call")]
    call_deadline: Moment | None
    worth: Annotated[Amount, Heading("Net worth")]
    profit: Annotated[Amount | None, Heading("Day's profit")]

    @property
    def style(self) -> str:
        return "called" if self.call else ""


class ReportFine(Struct):
    account: str
    note: str
    currency: str
    amount: Summed


class ReportMove(Struct):
    account: str
    symbol: str
    kind: Annotated[MoveReason, Heading("Event")]
    quantity: int
    note: str


class ReportDelivery(Struct):
    due: date
    delivery_id: Annotated[Id, Heading("Delivery")]
    symbol: str
    buyer: str
    seller: str
    lots: int
    price: Quoted
    currency: str
    amount: Summed


class DailyReport(Struct):
    """The exchange's day. `balanced` is whether each kind of entry sums to 0 in each currency."""

    session: str
    day: date
    statements: int
    margin_calls: int
    balanced: Annotated[bool, Heading("Ledger sums to zero")]
    contracts: Annotated[list[ReportContract], Meta(title="Contracts")]
    ledger: Annotated[
        list[ReportLedgerLine],
        Meta(
            title="Ledger",
            description="What each party received, or if negative paid. Every row sums to zero.",
        ),
    ]
    takings: Annotated[
        list[ReportTaking],
        Meta(
            title="Takings",
            description="Fees, duty and fines, less rebates. Variation and the price of shares "
            "only pass through the clearing house.",
        ),
    ]
    rebates: Annotated[list[ReportRebate], Meta(title="Rebates")]
    accounts: Annotated[
        list[ReportAccount],
        Meta(
            title="Accounts",
            description="In RM. Without a credit check there is no call. Profit is after fees, "
            "and without deposits.",
        ),
    ]
    fines: Annotated[list[ReportFine], Meta(title="Fines")]
    exercises: Annotated[list[ReportMove], Meta(title="Exercises and assignments")]
    deliveries: Annotated[list[ReportMove], Meta(title="Deliveries")]
    open_deliveries: Annotated[list[ReportDelivery], Meta(title="Deliveries to come")]
    failed_deliveries: Annotated[list[ReportMove], Meta(title="Failed deliveries")]
    cut: Cut
    notice: str = NOTICE
