"""The parts that a scenario's students play."""

from typing import Annotated

from engine.account_terms import AccountClass, DutyKind, ShortSelling
from engine.values import Money, Price
from exchange.scenarios.market_parts import Name, Part, about

LONGEST_BRIEF = 20_000

Symbol = Annotated[
    str, about('A contract or a stock: "FKLI front month", "OKLI call atm", "MERANTI".')
]


class Limits(Part, frozen=True):
    """The broker's limits on an account."""

    order_size: Annotated[int | None, about("The most lots in an order.", ge=0)] = None
    order_value: Annotated[Money | None, about("The most ringgit in an order.", ge=0)] = None
    net_position: Annotated[int | None, about("The most lots long or short.", ge=0)] = None
    day_loss: Annotated[Money | None, about("The most ringgit lost in a day.", ge=0)] = None


class Position(Part, frozen=True):
    """A position that the role starts with."""

    symbol: Symbol
    lots: Annotated[int, about("Lots or shares, negative if short.")]
    price: Annotated[Price | None, about("What it cost. Empty: the market's price.")] = None


class RolePart(Part, frozen=True):
    """Each dealer is given one role."""

    name: Annotated[Name, about("Such as hedger. News and tasks are addressed to it.")]
    share: Annotated[int, about("Its share of the class. 0: only by hand.", ge=0, le=1000)] = 1
    brief: Annotated[str, about("For this role only, in Markdown.", max_length=LONGEST_BRIEF)] = ""
    cash: Annotated[Money | None, about("Starting ringgit. Empty: no credit check.", ge=0)] = None
    account_class: Annotated[AccountClass, about("It decides incentives and duties.")] = (
        AccountClass.CLIENT
    )
    short: Annotated[ShortSelling | None, about("How it may sell shares short.")] = None
    client_account: Annotated[bool, about("It has a second account, for clients' orders.")] = False
    limits: Annotated[Limits, about("The broker's limits.")] = Limits()
    duties: Annotated[
        dict[Name, DutyKind], about("A market maker's duty to the exchange, by product.")
    ] = {}
    exemptions: Annotated[
        dict[Name, int], about("Lots allowed beyond the position limits, by product.")
    ] = {}
    holdings: Annotated[dict[Name, int], about("Shares given free, by stock.", max_length=100)] = {}
    positions: Annotated[tuple[Position, ...], about("Opening positions.", max_length=50)] = ()
