"""What happens during a scenario, and how that varies with the seed."""

from enum import StrEnum
from typing import Annotated

from engine.lesson.news import LARGEST_SHOCK, LONGEST_BODY, LONGEST_HEADLINE
from engine.lesson.records import NewsKind
from engine.operations.interventions.stoppages import LONGEST_PRE_OPEN
from engine.operations.reasons import LONGEST_REASON
from engine.products.stocks import MOST_GIVEN
from engine.session import MAX_SPEED
from engine.terms import Setting
from engine.times import SECOND
from engine.values import PERCENT, Percent, Price
from exchange.scenarios.market_parts import Name, Part, about
from exchange.scenarios.moments import Span, When
from exchange.scenarios.role_parts import Symbol
from exchange.scenarios.shapes import Range, exactly

AT_ONCE = exactly(When(0))
CERTAIN = Percent(100 * PERCENT)

Chance = Annotated[Percent, about("The chance that it happens, in per cent.", ge=0, le=CERTAIN)]
To = Annotated[tuple[Name, ...], about("The roles that get it. Empty: everybody.", max_length=20)]
Size = Annotated[Range[int], about("Lots, or shares.", ge=1, le=MOST_GIVEN)]
Client = Annotated[str, about("The client's name.", max_length=LONGEST_HEADLINE)]
Underlying = Annotated[str, about("A future's code, a stock or KLCI. Empty: the only one.")]
Move = Annotated[
    Range[Percent], about("The move, negative for a fall.", ge=-LARGEST_SHOCK, le=LARGEST_SHOCK)
]


class Way(StrEnum):
    BUY = "buy"
    SELL = "sell"
    EITHER = "either"


class Group(Part, frozen=True):
    """Cues that go together. The seed picks its time, whether it happens, and one of its cases."""

    name: Annotated[Name, about("What its cues call it.")]
    at: Annotated[Range[When], about("Its cues' times count from this.")] = AT_ONCE
    chance: Chance = CERTAIN
    one_of: Annotated[
        tuple[Name, ...], about("Its cases. Name one twice to double its odds.", max_length=20)
    ] = ()


class Cue(Part, frozen=True, kw_only=True):
    group: Annotated[str, about("The group that it goes with.")] = ""
    case: Annotated[str, about("Only in this case of its group.")] = ""
    at: Annotated[Range[When], about('"5:30" after the start, "2m to 4m", or "day 2 09:30".')] = (
        AT_ONCE
    )
    chance: Chance = CERTAIN
    times: Annotated[int, about("How often it comes, each drawn afresh.", ge=1, le=100)] = 1
    every: Annotated[Range[Span] | None, about("The gap between those.", ge=SECOND)] = None


class ShockPart(Part, frozen=True):
    """A move in a hidden fair value."""

    percent: Move
    underlying: Underlying = ""
    after: Annotated[Span, about("How long until it starts.")] = Span(0)
    over: Annotated[Span, about("How long it takes.")] = Span(0)
    lasts: Annotated[Span | None, about("It is undone after this, as a false rumour's is.")] = None


class NewsCue(Cue, frozen=True, kw_only=True):
    """A headline, and what it does to prices."""

    headline: Annotated[str, about("One line.", min_length=1, max_length=LONGEST_HEADLINE)]
    body: Annotated[str, about("The story, as plain text.", max_length=LONGEST_BODY)] = ""
    kind: Annotated[NewsKind, about("A rumour is shown as unconfirmed.")] = NewsKind.NEWS
    to: To = ()
    shock: Annotated[tuple[ShockPart, ...], about("What it moves.", max_length=10)] = ()


class ShockCue(Cue, frozen=True, kw_only=True):
    """Moves that nobody is told of."""

    shock: Annotated[tuple[ShockPart, ...], about("What moves.", min_length=1, max_length=10)]


class TaskCue(Cue, frozen=True, kw_only=True):
    symbol: Symbol
    to: To = ()


class TimedTaskCue(TaskCue, frozen=True, kw_only=True):
    quantity: Size
    lasts: Annotated[Span | None, about("How long the dealer has.", ge=SECOND)] = None
    until: Annotated[When | None, about("Or when it is due.")] = None


class ClientOrderCue(TimedTaskCue, frozen=True, kw_only=True):
    """An order to work for a client. With no time allowed, it is due at the end."""

    side: Annotated[Way, about("The client's side.")]
    limit: Annotated[Price | None, about("The client's worst price.")] = None
    client: Client = ""


class TenderCue(TimedTaskCue, frozen=True, kw_only=True):
    """A block to take whole or leave. With no time allowed, it stands for 30 seconds."""

    side: Annotated[Way, about("The dealer's side.")]
    edge: Annotated[
        Range[int], about("Ticks better for the dealer than the middle.", ge=-10_000, le=10_000)
    ] = exactly(0)
    price: Annotated[Price | None, about("Or a fixed price.")] = None
    client: Client = ""


class QuotingCue(TimedTaskCue, frozen=True, kw_only=True):
    """A duty to show a bid and an offer. With no time allowed, it runs to the end."""

    widest: Annotated[int, about("The widest quote, in ticks.", ge=1, le=10_000)]


class ExposureCue(TaskCue, frozen=True, kw_only=True):
    """Goods outside the market, to be hedged. Exposures add up."""

    lots: Annotated[Range[int], about("Held, or if negative owed.", ge=-MOST_GIVEN, le=MOST_GIVEN)]
    reason: Annotated[str, about("As the dealer is told.", max_length=LONGEST_HEADLINE)] = ""


class SlipCue(TaskCue, frozen=True, kw_only=True):
    """A mistyped order in each dealer's name, which trades far from the market."""

    side: Annotated[Way, about("The dealer's side.")]
    quantity: Annotated[Range[int], about("Lots at the wrong price.", ge=1, le=MOST_GIVEN)]
    ticks: Annotated[Range[int], about("How far that is from the market.", ge=1, le=10_000)]


class BuyingInCue(Cue, frozen=True, kw_only=True):
    """Another firm fails to deliver, and the exchange bids for the shares."""

    symbol: Annotated[Name, about("A stock.")]
    quantity: Annotated[Range[int], about("Shares, in board lots.", ge=100, le=MOST_GIVEN)]


class FixingCue(Cue, frozen=True, kw_only=True):
    """A figure from outside the market."""

    name: Annotated[Name, about("GOLD, KLIBOR, USDMYR, or a bond future's code for its yield.")]
    value: Annotated[Range[Price], about("The figure.")]


class MarginCallCue(Cue, frozen=True):
    """Calls every account that is short of margin, without waiting for the settlement."""


class SettingCue(Cue, frozen=True, kw_only=True):
    """A change to a product's terms, such as an option's volatility."""

    product: Annotated[Name, about("A listed product's code.")]
    setting: Annotated[Setting, about("The term.")]
    value: Annotated[Price, about("In ticks, lots or per cent. A switch is 0 or 1.")]


class Stopped(StrEnum):
    HALTED = "halted"
    FORBIDDEN = "forbidden"
    RESERVED = "reserved"


class HaltCue(Cue, frozen=True, kw_only=True):
    """The operator stops trading. With no time allowed, it stays so until somebody reopens it."""

    scope: Annotated[Name, about("A contract, a product's code, or bmd, securities or hkats.")]
    phase: Annotated[Stopped, about("Only forbidden takes no orders.")] = Stopped.HALTED
    reason: Annotated[str, about("As it is announced.", max_length=LONGEST_REASON)] = ""
    lasts: Annotated[Span | None, about("How long until its pre-open starts.", ge=SECOND)] = None
    pre_open: Annotated[
        int | None, about("Its minutes. Empty: the venue's usual.", ge=0, le=LONGEST_PRE_OPEN)
    ] = None


class SpeedCue(Cue, frozen=True, kw_only=True):
    """A change to the clock's speed."""

    speed: Annotated[int, about("Market seconds in a real second.", ge=1, le=MAX_SPEED)]
