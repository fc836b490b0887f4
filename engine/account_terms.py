"""What the market knows of an account. One that it has not been told of has no checks."""

from enum import StrEnum

from msgspec import Struct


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


class AccountTerms(Struct, frozen=True, omit_defaults=True):
    account_class: AccountClass = AccountClass.CLIENT
    short: ShortSelling | None = None
    duties: tuple[Duty, ...] = ()


class Holding(Struct, frozen=True):
    symbol: str
    shares: int
