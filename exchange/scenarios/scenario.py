"""A scenario as its file says it, in format 1. Key names are the format."""

from datetime import date, time
from typing import Annotated

from engine.bots.cast import Bot, FairValue
from engine.scoring.weights import Scoring
from engine.session import MAX_SPEED
from engine.values import PERCENT, Percent, Price
from exchange.scenarios import cue_parts as cues
from exchange.scenarios.market_parts import Clearing, ListedProduct, ListedStock, Part, about
from exchange.scenarios.moments import When
from exchange.scenarios.role_parts import LONGEST_BRIEF, RolePart

FORMAT = 1
MOST_CUES = 1000  # counting each repeat, each shock and every case
CUE_LISTS = (
    *("news", "shocks", "client_orders", "tenders", "exposures", "quoting_duties"),
    *("fixings", "margin_calls", "settings", "speeds", "slips", "halts", "buying_ins"),
)


class Scenario(Part, frozen=True, kw_only=True):
    """Every `Time` in its `values` and `bots` is still a `When`: `plan` puts it on the calendar."""

    format: Annotated[int, about("The version of the file's format: 1.")]
    title: Annotated[str, about("Its name in lists.", min_length=1, max_length=100)]
    summary: Annotated[str, about("What it teaches, in a sentence or two.", max_length=500)] = ""
    start_date: Annotated[date, about("A trading day.")] = date(2012, 5, 21)
    start_time: Annotated[time, about("On the market's clock.")] = time(10, 30)
    length: Annotated[When, about('In market time, such as "20m", or its end: "day 2 10:00".')]
    speed: Annotated[int, about("Market seconds in a real second.", ge=1, le=MAX_SPEED)] = 1
    depth: Annotated[int, about("The price levels that dealers see.", ge=1, le=50)] = 5
    skip_idle_after: Annotated[
        int | None, about("Skip a phase with no trading after so many real seconds.", ge=1, le=3600)
    ] = None
    interest_rate: Annotated[
        Percent, about("Per cent a year, for valuing options.", ge=0, le=50 * PERCENT)
    ] = Percent(3 * PERCENT)
    prevent_self_match: Annotated[
        bool, about("Cancel an order that would trade with its own account.")
    ] = False
    decide_automatically: Annotated[
        bool, about("The rule decides requests, such as reviews, without the operator.")
    ] = False
    index: Annotated[Price | None, about("KLCI's previous close. Empty: no index.")] = None
    companies: Annotated[bool, about("List all the fictional companies' stocks.")] = False
    brief: Annotated[str, about("For every student, in Markdown.", max_length=LONGEST_BRIEF)] = ""
    notes: Annotated[str, about("For the instructor, in Markdown.", max_length=LONGEST_BRIEF)] = ""

    products: Annotated[
        tuple[ListedProduct, ...], about("Futures and options.", max_length=30)
    ] = ()
    stocks: Annotated[tuple[ListedStock, ...], about("Stocks.", max_length=100)] = ()
    clearing: Annotated[Clearing, about("Changed clearing rules.")] = Clearing()
    roles: Annotated[tuple[RolePart, ...], about("With none, all are dealers.", max_length=20)] = ()
    values: Annotated[tuple[FairValue, ...], about("Hidden fair values.", max_length=100)] = ()
    bots: Annotated[tuple[Bot, ...], about("Simulated traders.", max_length=100)] = ()

    groups: Annotated[tuple[cues.Group, ...], about("Cues that go together.", max_length=100)] = ()
    news: Annotated[tuple[cues.NewsCue, ...], about("News.", max_length=MOST_CUES)] = ()
    shocks: Annotated[tuple[cues.ShockCue, ...], about("Silent moves.", max_length=MOST_CUES)] = ()
    client_orders: Annotated[
        tuple[cues.ClientOrderCue, ...], about("Orders to work.", max_length=MOST_CUES)
    ] = ()
    tenders: Annotated[tuple[cues.TenderCue, ...], about("Blocks.", max_length=MOST_CUES)] = ()
    exposures: Annotated[
        tuple[cues.ExposureCue, ...], about("Goods to hedge.", max_length=MOST_CUES)
    ] = ()
    quoting_duties: Annotated[
        tuple[cues.QuotingCue, ...], about("Duties to quote.", max_length=MOST_CUES)
    ] = ()
    slips: Annotated[tuple[cues.SlipCue, ...], about("Fat fingers.", max_length=MOST_CUES)] = ()
    halts: Annotated[tuple[cues.HaltCue, ...], about("Halts.", max_length=MOST_CUES)] = ()
    buying_ins: Annotated[
        tuple[cues.BuyingInCue, ...], about("Other firms' failures.", max_length=MOST_CUES)
    ] = ()
    fixings: Annotated[tuple[cues.FixingCue, ...], about("Fixings.", max_length=MOST_CUES)] = ()
    margin_calls: Annotated[
        tuple[cues.MarginCallCue, ...], about("Calls during the day.", max_length=MOST_CUES)
    ] = ()
    settings: Annotated[
        tuple[cues.SettingCue, ...], about("Changes of terms.", max_length=MOST_CUES)
    ] = ()
    speeds: Annotated[
        tuple[cues.SpeedCue, ...], about("Changes of speed.", max_length=MOST_CUES)
    ] = ()

    scoring: Annotated[Scoring, about("What earns marks.")] = Scoring()
