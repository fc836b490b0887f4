"""What the market knows of an account. An undeclared one is checked only for position limits."""

from enum import StrEnum

from msgspec import Struct

from engine.values import Money

DEFAULT_BROKER = "X"


class AccountClass(StrEnum):
    CLIENT = "client"
    LOCAL = "local"
    PROPRIETARY = "proprietary"
    MARKET_MAKER = "market-maker"


class ShortSelling(StrEnum):
    """Regulated short selling, or proprietary day trading."""

    RSS = "rss"
    PDT = "pdt"


class DutyKind(StrEnum):
    REQUESTS = "requests"
    CONTINUOUS = "continuous"


class Duty(Struct, frozen=True):
    product: str
    kind: DutyKind


class BrokerLimits(Struct, frozen=True, omit_defaults=True):
    """`order_size` and `net_position` are lots, board lots for a stock. Money is in ringgit."""

    order_size: int | None = None
    order_value: Money | None = None
    net_position: int | None = None
    day_loss: Money | None = None


class Exemption(Struct, frozen=True):
    """The lots that a hedger may hold beyond a product's position limits."""

    product: str
    lots: int


class AccountTerms(Struct, frozen=True, omit_defaults=True):
    """Credit is checked only if it has `cash`, its starting ringgit. A change to that is paid in.

    Accounts with one `owner` share their position limits. With none, an account is its own.
    """

    account_class: AccountClass = AccountClass.CLIENT
    short: ShortSelling | None = None
    duties: tuple[Duty, ...] = ()
    cash: Money | None = None
    broker: str = DEFAULT_BROKER
    owner: str = ""
    limits: BrokerLimits | None = None
    exemptions: tuple[Exemption, ...] = ()
    stopped: bool = False
    role: str = ""  # in a scenario
    for_clients: bool = False  # it is where its dealer works clients' orders
    stopped_by_officer: bool = False  # its broker's risk officer, and otherwise the instructor
    stop_reason: str = ""

    def say_stopped(self, deed: str) -> str:
        """Who did it, and why if they said. `deed` is the rest of the sentence."""
        who = "The risk officer" if self.stopped_by_officer else "The instructor"
        return f"{who} {deed}. {self.stop_reason}".rstrip()


UNDECLARED = AccountTerms()


class Holding(Struct, frozen=True):
    symbol: str
    shares: int
