"""What a scenario lists, and how it is cleared. A key that is left out is as in the rulebook."""

from typing import Annotated, Any

from msgspec import Meta, Struct

from engine.account_terms import AccountClass
from engine.products.stocks import MOST_SHARES, StockKind
from engine.values import Money, Percent, Price


class Part(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, rename="kebab"):
    pass


def about(description: str, **bounds: Any) -> Meta:
    return Meta(description=description, **bounds)


Name = Annotated[str, Meta(min_length=1, max_length=40)]


class Terms(Part, frozen=True):
    """Changes to a product's trading terms."""

    name: Annotated[str | None, about("What dealers see it called.")] = None
    tick: Annotated[Price | None, about("The least move in price.")] = None
    point_value: Annotated[Money | None, about("What 1.00 in price is worth, a lot.")] = None
    max_quantity: Annotated[int | None, about("The most lots in an order.")] = None
    band: Annotated[int | None, about("The price band, in ticks.")] = None
    protection: Annotated[int | None, about("How far a stop or market order goes, in ticks.")] = (
        None
    )
    spike: Annotated[int | None, about("The ticks that make a stop spike.")] = None
    no_cancellation: Annotated[int | None, about("The no-cancellation range, in ticks.")] = None
    price_limit: Annotated[int | None, about("The daily limit, in per cent.")] = None
    wider_limit: Annotated[int | None, about("The limit after a cooling-off, in per cent.")] = None
    volatility: Annotated[Percent | None, about("An option's, in per cent a year.")] = None
    skew: Annotated[Percent | None, about("Volatility added for each 10% lower strike.")] = None
    strikes: Annotated[int | None, about("An option's strikes on each side of the money.")] = None


class ProductClearing(Part, frozen=True):
    """Changes to a product's fees, margin and position limits. Money is for one lot."""

    trading_fee: Annotated[Money | None, about("The exchange's fee.")] = None
    clearing_fee: Annotated[Money | None, about("The clearing house's fee.")] = None
    maker_fee: Annotated[Money | None, about("For a market maker who met their duty.")] = None
    exercise_fee: Annotated[Money | None, about("For an option that is exercised.")] = None
    settlement_fee: Annotated[Money | None, about("For a future settled in cash.")] = None
    scan_range: Annotated[Money | None, about("The margin on one future.")] = None
    spread_charge: Annotated[Money | None, about("The margin on one calendar.")] = None
    spot_charge: Annotated[Money | None, about("Margin added in the spot month.")] = None
    limit: Annotated[int | None, about("The position limit over all months, in lots.")] = None
    month_limit: Annotated[int | None, about("The position limit in one month.")] = None
    spot_limit: Annotated[int | None, about("The position limit in the spot month.")] = None


class ListedProduct(Part, frozen=True):
    """A future or an option, with all its months."""

    code: Annotated[Name, about("Such as FKLI. An option needs its future listed too.")]
    reference: Annotated[Price | None, about("A future's previous settlement price.")] = None
    months: Annotated[
        dict[Name, Price],
        about('Months with another price: { "second month" = 1604 }.', max_length=40),
    ] = {}
    terms: Annotated[Terms, about("Changed trading terms.")] = Terms()
    clearing: Annotated[ProductClearing, about("Changed fees and margin.")] = ProductClearing()


class ListedStock(Part, frozen=True):
    """A stock. One of the fictional companies needs only its symbol."""

    symbol: Annotated[Name, about("Such as MERANTI.")]
    reference: Annotated[Price | None, about("Its previous close, or its offer price.")] = None
    name: Annotated[str | None, about("The company's name.")] = None
    kind: Annotated[StockKind | None, about("It sets the ticks and limits.")] = None
    ipo: Annotated[bool | None, about("It is its first day of listing.")] = None
    shortable: Annotated[bool | None, about("It is approved for short selling.")] = None
    issued: Annotated[int | None, about("Its issued shares.", ge=1, le=MOST_SHARES)] = None
    in_index: Annotated[bool | None, about("It is weighed in the index.")] = None


class Incentive(Part, frozen=True):
    """A fee incentive. Each rate is the net trading fee of a lot and side, after the rebate."""

    name: Annotated[str, about("As statements show it.", min_length=1)]
    product: Annotated[Name, about("A listed product's code.")]
    classes: Annotated[tuple[AccountClass, ...], about("Who gets it.", min_length=1, max_length=4)]
    scratch: Annotated[Money, about("For lots bought and sold at one price on one day.")]
    day: Annotated[Money, about("For other lots bought and sold on one day.")]
    outright: Annotated[Money, about("For the rest.")]


class Clearing(Part, frozen=True):
    """Changes to the rules that all products share."""

    close_out: Annotated[bool | None, about("Close out an unmet margin call.")] = None
    call_minutes: Annotated[int | None, about("The minutes allowed to meet a call.")] = None
    fine_excess: Annotated[bool | None, about("Fine a breach of a position limit.")] = None
    fine: Annotated[Money | None, about("For each lot over the limit, a day.")] = None
    volatility_range: Annotated[Percent | None, about("The move that margin allows for.")] = None
    short_option_minimum: Annotated[Percent | None, about("Per cent of the scan range.")] = None
    short_share_margin: Annotated[Percent | None, about("Per cent of a short sale.")] = None
    share_days: Annotated[int | None, about("The days until shares are paid for.")] = None
    share_clearing_fee: Annotated[Percent | None, about("Per cent of a share trade.")] = None
    stamp_duty: Annotated[Money | None, about("For each RM1,000 of shares.")] = None
    brokerage: Annotated[Percent | None, about("Per cent of a share trade.")] = None
    least_brokerage: Annotated[Money | None, about("The least for an order, a day.")] = None
    schemes: Annotated[
        tuple[Incentive, ...] | None,
        about("These replace the OKLI incentive. An empty list is none.", max_length=20),
    ] = None
