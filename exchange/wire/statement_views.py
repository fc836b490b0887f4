"""An account's statement. The JSON, the page, the CSV and the workbook all follow from this.

Each list is a table, and the other fields are the summary. Money that the account pays is negative.
"""

from datetime import date
from typing import Annotated, Literal

from msgspec import Meta, Struct

from engine.account_terms import AccountClass
from engine.clearing.records import MoveReason
from engine.terms import Kind, LedgerKind, Side
from exchange.wire.cells import Amount, Heading, Id, Mark, Moment, Quoted, Summed, Word

NOTICE = "Lantai is a simulator, with no real money. It is not affiliated with any exchange."
LotKind = Literal["scratch", "day", "outright"]
Cut = Annotated[list[str], Meta(description="The tables that have more rows than are given.")]


class StatementHeading(Struct):
    """Money is in ringgit. `call` is the amount of a margin call."""

    account: str
    day: date
    equity: Amount
    margin: Amount
    excess: Amount
    call: Amount | None


class CashLine(Struct):
    """`item` is opening-balance, a kind of ledger entry, or closing-balance."""

    item: Word
    currency: str
    amount: Amount | None
    balance: Amount

    @property
    def style(self) -> str:
        return "total" if self.item == "closing-balance" else ""


class EquityLine(Struct):
    """`item` is cash, money-due, unpaid-variation, equity, margin, and excess or shortfall."""

    item: Word
    currency: str | None
    amount: Amount | None
    rate: Quoted | None
    ringgit: Annotated[Amount, Heading("In RM")]

    @property
    def style(self) -> str:
        return "total" if self.item in ("equity", "excess", "shortfall") else ""


class WorthLine(Struct):
    """`item` is equity, options-and-shares, taken-in-delivery, given-in-delivery or net-worth."""

    item: Word
    note: Annotated[str | None, Heading("Contracts")]
    currency: str | None
    amount: Amount | None
    ringgit: Annotated[Amount, Heading("In RM")]

    @property
    def style(self) -> str:
        return "total" if self.item == "net-worth" else ""


class TradeLine(Struct, gc=False):
    """A `spread` is followed by each `leg`, and the legs carry its money.

    A trade that no order of the account made has an `order_id` of 0, and its kind as `entered_by`.
    One that was struck out or moved has a `status`, and its money comes back in the other entries.
    """

    time: Moment
    trade_id: Annotated[Id, Heading("Trade")]
    order_id: Annotated[Id, Heading("Order")]
    kind: Annotated[Literal["single", "spread", "leg"], Mark.OFF_PAGE]
    symbol: str
    side: Side
    quantity: int
    price: Quoted
    entered_by: str
    currency: str
    premium: Summed | None = None
    trading_fee: Summed | None = None
    clearing_fee: Summed | None = None
    status: Word | None = None

    @property
    def style(self) -> str:
        return self.kind


class ShareFeeLine(Struct, gc=False):
    order_id: Annotated[Id, Heading("Order")]
    symbol: str
    shares: int
    value: Amount
    currency: str
    brokerage: Summed
    clearing_fee: Summed
    stamp_duty: Summed
    amount: Annotated[Summed, Heading("All fees")]


class RebateLine(Struct):
    """`fee` was paid on each lot, and the rebate brings it down to `net_rate`."""

    symbol: str
    scheme: str
    kind: Annotated[LotKind, Heading("Kind of lot")]
    lots: int
    currency: str
    fee: Annotated[Amount, Heading("Fee paid")]
    net_rate: Amount
    rebate: Summed


class PositionLine(Struct):
    """`quantity` is negative if short, and 0 if the position was closed today."""

    symbol: str
    kind: Kind
    quantity: Annotated[int, Heading("Position")]
    previous: Annotated[Quoted, Heading("Previous price")]
    settlement: Annotated[Quoted, Heading("Settlement price")]
    currency: str
    variation: Summed | None


class MoveLine(Struct):
    symbol: str
    kind: Annotated[MoveReason, Heading("Event")]
    quantity: int
    note: str


class EntryLine(Struct):
    time: Moment
    kind: LedgerKind
    symbol: str | None
    note: str | None
    currency: str
    amount: Summed


class DueLine(Struct):
    """`short` is how many of the shares sold the account did not have."""

    due: date
    symbol: str
    shares: int | None
    price: Quoted | None
    short: Annotated[int | None, Heading("Shares lacking")]
    currency: str
    amount: Summed


class DeliveryLine(Struct):
    due: date
    delivery_id: Annotated[Id, Heading("Delivery")]
    symbol: str
    side: Side
    lots: int
    price: Quoted
    currency: str
    amount: Summed


class MarginLine(Struct):
    """Margin on a delivery or on short shares has no working."""

    product: str
    worst_scenario: str | None
    currency: str
    scan_risk: Amount | None
    spread_charge: Amount | None
    spot_charge: Annotated[Amount | None, Heading("Spot-month charge")]
    short_minimum: Annotated[Amount | None, Heading("Short option minimum")]
    option_value: Amount | None
    margin: Summed


class DailyStatement(Struct):
    """An account's day. `equity`, `margin`, `excess`, `worth` and `call` are in ringgit."""

    session: str
    account: str
    dealer: str | None
    broker: str
    account_class: Annotated[AccountClass, Heading("Class")]
    day: date
    credit_checked: bool
    equity: Annotated[Amount, Heading("Equity (RM)")]
    margin: Annotated[Amount, Heading("Margin (RM)")]
    excess: Annotated[Amount, Heading("Excess or shortfall (RM)")]
    worth: Annotated[Amount, Heading("Net worth (RM)")]
    call: Annotated[Amount | None, Heading("Margin call (RM)")]
    call_deadline: Moment | None
    cash: Annotated[
        list[CashLine],
        Meta(title="Cash", description="The day's total of each kind of entry, by currency."),
    ]
    funds: Annotated[
        list[EquityLine],
        Meta(
            title="Equity and margin",
            description="Shares are not collateral, and options count through the margin.",
        ),
    ]
    trades: Annotated[
        list[TradeLine],
        Meta(
            title="Trades",
            description="A spread pays by its legs. Fees on shares are charged by the order.",
        ),
    ]
    share_fees: Annotated[list[ShareFeeLine], Meta(title="Share fees")]
    rebates: Annotated[
        list[RebateLine],
        Meta(
            title="Rebates",
            description="Scratch lots were bought and sold today at one price, and day lots at "
            "different prices. The rest are outright. Both sides count, and rates are per lot.",
        ),
    ]
    positions: Annotated[
        list[PositionLine],
        Meta(
            title="Positions",
            description="A future is marked to the settlement price from the previous price, "
            "or from its trade price if it was traded today. A short position is negative.",
        ),
    ]
    events: Annotated[list[MoveLine], Meta(title="Position changes other than trades")]
    other_entries: Annotated[list[EntryLine], Meta(title="Other entries")]
    dues: Annotated[
        list[DueLine],
        Meta(
            title="Money and shares due",
            description="What the account will receive, or if negative pay or deliver.",
        ),
    ]
    deliveries: Annotated[
        list[DeliveryLine],
        Meta(
            title="Deliveries to come",
            description="At the final price, before any difference in weight.",
        ),
    ]
    margins: Annotated[
        list[MarginLine],
        Meta(
            title="Margin",
            description="Scan risk plus the charges, or the short option minimum if that is more, "
            "less the value of options. It is never below zero, and bought options need none.",
        ),
    ]
    net_worth: Annotated[
        list[WorthLine],
        Meta(
            title="Net worth",
            description="Goods and notes from every delivery so far count at what was paid for "
            "them. They are not collateral, and can't be sold here.",
        ),
    ]
    cut: Cut
    notice: str = NOTICE
