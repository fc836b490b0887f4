"""What a lesson has told and asked of its dealers. Field names are the journal's format."""

from enum import StrEnum

from msgspec import Struct, field

from engine.account_terms import AccountTerms
from engine.terms import Side
from engine.times import Time
from engine.values import Percent, Price, Quantity


class _Record(Struct, frozen=True, omit_defaults=True):
    pass


def seat_of(account: str, terms: AccountTerms) -> str:
    """A seat is one person's accounts. It goes by the name of the first."""
    return terms.owner or account


class Audience(_Record, frozen=True):
    """These seats, and whoever has one of these roles. With neither, it is everybody."""

    seats: tuple[str, ...] = ()
    roles: tuple[str, ...] = ()

    @property
    def public(self) -> bool:
        return not (self.seats or self.roles)

    def includes(self, account: str, terms: AccountTerms) -> bool:
        return self.public or terms.role in self.roles or seat_of(account, terms) in self.seats


EVERYBODY = Audience()


class NewsKind(StrEnum):
    """A rumour is shown as unconfirmed, whether or not it turns out true."""

    NEWS = "news"
    RUMOUR = "rumour"
    MESSAGE = "message"


class News(_Record, frozen=True):
    headline: str
    body: str = ""
    kind: NewsKind = NewsKind.NEWS
    to: Audience = EVERYBODY


class Shock(_Record, frozen=True):
    """A move in a hidden fair value: a future's code, a stock's symbol or the index's.

    It starts `after` so many milliseconds, takes `over` so many, and is undone in the same way
    once it has `lasted` so many, as a false rumour's is.
    """

    underlying: str
    percent: Percent
    after: int = 0
    over: int = 0
    lasts: int | None = None


class _Task(_Record, frozen=True, tag=True, tag_field="task"):
    """Everybody in the audience has their own copy."""

    to: Audience
    symbol: str


class ClientOrder(_Task, frozen=True):
    """To be worked in the dealer's account for clients."""

    side: Side
    quantity: Quantity
    until: Time
    limit: Price | None = None
    client: str = ""

    def allows(self, price: int) -> bool:
        return self.limit is None or self.side.sign * (price - self.limit) <= 0


class TenderOffer(_Task, frozen=True):
    """A client's block, to take whole or leave. `side` is the dealer's.

    With no `price`, it is given one `edge` ticks better for the dealer than the market's middle.
    """

    side: Side
    quantity: Quantity
    until: Time
    price: Price | None = None
    edge: int = 0
    client: str = ""


class Exposure(_Task, frozen=True):
    """Goods held, or if negative owed, outside the market, in lots of `symbol`. They add up."""

    lots: int
    reason: str = ""


class QuotingDuty(_Task, frozen=True):
    """To show a bid and an offer of `quantity`, at most `widest` ticks apart."""

    quantity: Quantity
    widest: int
    until: Time


Task = ClientOrder | TenderOffer | Exposure | QuotingDuty


class OpeningPosition(_Record, frozen=True):
    """Lots or shares, negative if short. With no price, they come at the market's."""

    symbol: str
    lots: int
    price: Price | None = None


class Published(_Record, frozen=True):
    id: int
    time: Time
    news: News


class Shocked(_Record, frozen=True):
    time: Time
    shock: Shock


class Assigned(Struct, omit_defaults=True):
    """`arrival` is the market's middle at that time. `answers` are a tender's, by seat."""

    id: int
    time: Time
    task: Task
    arrival: Price
    answers: dict[str, bool] = field(default_factory=dict)


class Lesson(Struct, omit_defaults=True):
    """`shocks` are hidden from dealers, and so is whatever has another audience."""

    cues_run: int = 0
    seated: dict[str, None] = field(default_factory=dict)
    news: list[Published] = field(default_factory=list)
    shocks: list[Shocked] = field(default_factory=list)
    tasks: list[Assigned] = field(default_factory=list)
