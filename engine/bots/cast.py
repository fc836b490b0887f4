"""The bots of a session and the fair values that they trade around, as a scenario says them.

Sizes are in lots, and a stock's lot is 100 shares. Each description is a form's help text.
"""

from typing import Annotated

from msgspec import Meta, Struct

from engine.terms import Side
from engine.times import Time
from engine.values import Price

MOST_BOTS = 200  # in a scenario, with each `count` added up
MOST_WATCHED = 2000  # contracts in all, counting each copy of a bot and each level of a maker
LAST_MINUTE = 100_000

Lots = Annotated[int, Meta(ge=1, le=5000, description="Lots in a usual order.")]
Most = Annotated[
    int, Meta(ge=1, le=100_000, description="The most lots that it holds in one contract.")
]
Every = Annotated[int, Meta(ge=1, le=3600, description="Seconds between its looks at the market.")]
Lag = Annotated[int, Meta(ge=0, le=3600, description="Seconds late that it learns the fair value.")]
Error = Annotated[
    float, Meta(ge=0, le=1000, description="Ticks by which it usually mistakes the fair value.")
]
Threshold = Annotated[
    float, Meta(ge=0, le=10_000, description="Ticks that it must stand to gain before it trades.")
]
Reach = Annotated[
    int, Meta(ge=1, le=10_000, description="The most ticks that it pays beyond the fair value.")
]


class _Part(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, rename="kebab"):
    pass


class FairValue(_Part, frozen=True):
    """`path`, if there is one, is followed instead: its times rise, and prices are joined up."""

    underlying: Annotated[str, Meta(description="A future's code, a stock's symbol, or KLCI.")]
    volatility: Annotated[
        Annotated[float, Meta(ge=0, le=1000)] | None,
        Meta(description="Per cent a year. An index stock's, or FKLI's, is on top of the index's."),
    ] = None
    drift: Annotated[float, Meta(ge=-50, le=50, description="Per cent an hour.")] = 0
    jumps: Annotated[float, Meta(ge=0, le=60, description="Jumps an hour, on average.")] = 0
    jump_size: Annotated[float, Meta(ge=0, le=20, description="A usual jump, in per cent.")] = 0.2
    gap: Annotated[
        float,
        Meta(ge=0, le=20, description="Per cent that it usually starts from the previous close."),
    ] = 0
    follows: Annotated[str, Meta(description="Another underlying that it moves with.")] = ""
    correlation: Annotated[
        float, Meta(ge=-1, le=1, description="With the underlying that it follows.")
    ] = 0.7
    carry: Annotated[
        Annotated[float, Meta(ge=-100, le=100)] | None,
        Meta(description="Per cent a year that later months cost. With none, closes set the gaps."),
    ] = None
    curve: Annotated[
        float, Meta(ge=0, le=1000, description="Ticks that the gap between two months wanders.")
    ] = 1
    path: tuple[tuple[Time, Price], ...] = ()


class _Bot(_Part, frozen=True, tag_field="kind"):
    trades: Annotated[
        str,
        Meta(
            description="A product (FKLI, OKLI), a month or contract (FKLIM2, OKLIM2, "
            "FKLIM2-FKLIU2), a product's calendars (FKLI calendars), a stock, or STOCKS for all."
        ),
    ]
    months: Annotated[
        int, Meta(ge=1, le=30, description="How many of a product's nearest months it trades.")
    ] = 2
    name: Annotated[
        str,
        Meta(
            pattern="^[a-z0-9-]{0,24}$", description="Its account's name, which students never see."
        ),
    ] = ""
    count: Annotated[int, Meta(ge=1, le=20, description="How many of it there are.")] = 1
    from_minute: Annotated[
        float, Meta(ge=0, le=LAST_MINUTE, description="Minutes after the start that it comes.")
    ] = 0
    until_minute: Annotated[
        float, Meta(ge=0, le=LAST_MINUTE, description="Minutes after the start that it leaves.")
    ] = LAST_MINUTE


class Maker(_Bot, frozen=True, tag="maker"):
    """Keeps bids and offers around the fair value, and moves them to shed what it holds."""

    spread: Annotated[
        int, Meta(ge=1, le=1000, description="Ticks between its best bid and offer, at least.")
    ] = 2
    size: Lots = 15
    levels: Annotated[
        int, Meta(ge=1, le=20, description="Prices on each side. In an option it has one.")
    ] = 5
    step: Annotated[int, Meta(ge=1, le=100, description="Ticks between its levels.")] = 1
    lean: Annotated[
        float, Meta(ge=0, le=1, description="Ticks that it moves for each usual order held.")
    ] = 0.4
    lag: Lag = 4
    error: Error = 0.5
    every: Every = 2
    most: Most = 1000


class Noise(_Bot, frozen=True, tag="noise"):
    """A crowd with no view. It takes prices, leaves limit and stop orders, and joins auctions."""

    rate: Annotated[float, Meta(ge=0, le=300, description="Orders a minute.")] = 20
    size: Lots = 3
    buys: Annotated[int, Meta(ge=0, le=100, description="Per cent of its orders that buy.")] = 50
    limits: Annotated[
        int, Meta(ge=0, le=100, description="Per cent of its orders that rest in the book.")
    ] = 35
    stops: Annotated[
        int,
        Meta(ge=0, le=100, description="Per cent of its trades that leave a stop, in a future."),
    ] = 0
    reach: Reach = 12
    patience: Annotated[
        int, Meta(ge=2, le=3600, description="Seconds before it cancels a limit order.")
    ] = 60
    most: Most = 300


class Value(_Bot, frozen=True, tag="value"):
    """Buys what is cheap against the fair value and sells what is dear, and lets go at value."""

    threshold: Threshold = 3
    size: Lots = 5
    lag: Lag = 10
    error: Error = 1
    every: Every = 6
    most: Most = 300


class Momentum(_Bot, frozen=True, tag="momentum"):
    """Buys after a rise and sells after a fall, and lets go when the move stops."""

    threshold: Annotated[
        float, Meta(ge=0, le=10_000, description="Ticks that the price must have moved.")
    ] = 4
    lookback: Annotated[
        int, Meta(ge=2, le=3600, description="Seconds over which it measures the move.")
    ] = 60
    size: Lots = 3
    every: Every = 10
    most: Most = 30


class Informed(_Bot, frozen=True, tag="informed"):
    """Knows the fair value ahead of time, and takes the prices that will turn out wrong."""

    ahead: Annotated[int, Meta(ge=0, le=3600, description="Seconds ahead that it sees.")] = 30
    threshold: Threshold = 2
    size: Lots = 5
    every: Every = 6
    most: Most = 100


class LargeOrder(_Bot, frozen=True, tag="large-order"):
    """Works one large order evenly, in the first contract that it trades."""

    side: Annotated[Side, Meta(description="Whether it buys or sells.")] = Side.BUY
    lots: Annotated[int, Meta(ge=1, le=100_000, description="The whole order.")] = 200
    minutes: Annotated[
        float, Meta(ge=0, le=LAST_MINUTE, description="How long it means to take.")
    ] = 10
    reach: Reach = 20
    every: Every = 10


class Stops(_Bot, frozen=True, tag="stops"):
    """Leaves one row of stop orders in a future, each of which can set off the next."""

    side: Annotated[Side, Meta(description="Sell stops lie below the market.")] = Side.SELL
    orders: Annotated[int, Meta(ge=1, le=50, description="How many stops.")] = 5
    size: Lots = 20
    distance: Annotated[
        int, Meta(ge=1, le=10_000, description="Ticks from the last trade to the first trigger.")
    ] = 20
    step: Annotated[int, Meta(ge=0, le=1000, description="Ticks between triggers.")] = 5


class Holder(_Bot, frozen=True, tag="holder"):
    """Sells its shares into the exchange's bids on a stock's buying-in board."""

    waits: Annotated[
        int, Meta(ge=0, le=14_400, description="Seconds that it leaves a bid to the dealers.")
    ] = 300
    size: Lots = 50
    every: Every = 20


class _Arbitrageur(_Bot, frozen=True):
    threshold: Threshold = 2
    size: Lots = 5
    every: Every = 10
    most: Most = 200


class IndexArbitrageur(_Arbitrageur, frozen=True, tag="index-arbitrageur"):
    """Trades FKLI against the index's stocks when it strays from the index plus carry."""


class CalendarArbitrageur(_Arbitrageur, frozen=True, tag="calendar-arbitrageur"):
    """Buys one month of a future and sells the next when the gap between them is wrong."""


class OptionArbitrageur(_Arbitrageur, frozen=True, tag="option-arbitrageur"):
    """Trades a call, its put and their future when they break put-call parity."""


Bot = (
    Maker
    | Noise
    | Value
    | Momentum
    | Informed
    | LargeOrder
    | Stops
    | Holder
    | IndexArbitrageur
    | CalendarArbitrageur
    | OptionArbitrageur
)


class Cast(Struct, frozen=True):
    """Minutes count, and values wander, from `starts_at`: set it to the session's start.

    If `daily`, each day's values start afresh from the previous settlement prices.
    """

    values: tuple[FairValue, ...] = ()
    bots: tuple[Bot, ...] = ()
    starts_at: Time = Time(0)
    daily: bool = False
