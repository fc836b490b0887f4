"""A session's settings, products and stocks, as its instructor sets them up."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Any

from msgspec import UNSET, Meta, Struct, UnsetType

from engine.config_checks import MAX_HOLIDAYS, MAX_STOCKS
from engine.products.stocks import MOST_GIVEN, MOST_SHARES, StockKind
from engine.terms import SessionStatus, Setting
from exchange.wire.inputs import PRINTABLE, AccountName, Count, Input, Name

Line = Annotated[str, Meta(pattern=PRINTABLE)]
Days = Annotated[list[date], Meta(max_length=MAX_HOLIDAYS)]


class SettingChanges(Input, frozen=True):
    """What is left out stays as it is. Only a superuser can give it another `instructor`."""

    name: Line | UnsetType = UNSET
    slug: Name | UnsetType = UNSET
    instructor: AccountName | UnsetType = UNSET
    joinable: bool | UnsetType = UNSET
    bots: bool | UnsetType = UNSET
    starting_cash: Decimal | UnsetType | None = UNSET
    start_date: date | UnsetType = UNSET
    start_time: Annotated[Line, Meta(max_length=8, description="HH:MM:SS")] | UnsetType = UNSET
    speed: Count | UnsetType = UNSET
    depth: Count | UnsetType = UNSET
    prevent_self_match: bool | UnsetType = UNSET
    longest_wait: Count | UnsetType | None = UNSET
    seed: Count | UnsetType = UNSET
    decide_automatically: bool | UnsetType = UNSET
    interest_rate: Decimal | UnsetType = UNSET
    index_close: Decimal | UnsetType | None = UNSET
    holidays_added: Days | UnsetType = UNSET
    holidays_removed: Days | UnsetType = UNSET


class SessionSettings(Struct):
    """`code` is for joining, `scenario` is its file's text, and those `fixed` can't change."""

    status: SessionStatus
    code: str
    scenario: str
    fixed: list[str]
    name: str
    slug: str
    instructor: str
    joinable: bool
    bots: bool
    starting_cash: str | None
    start_date: date
    start_time: str
    speed: int
    depth: int
    prevent_self_match: bool
    longest_wait: int | None
    seed: int
    decide_automatically: bool
    interest_rate: str
    index_close: str | None
    holidays_added: list[date]
    holidays_removed: list[date]


class SessionHoliday(Struct):
    """One of the exchange's has a `name`, and may have been `removed`."""

    day: date
    name: str
    removed: bool


class ListingTerms(Input, frozen=True):
    """A future needs a `reference`, and `months` gives some of its contracts another.

    `terms` is a whole specification, as a listing gives it, and is otherwise the catalogue's.
    `settings` then change it.
    """

    reference: Decimal | None = None
    months: dict[Name, Decimal] = {}
    settings: dict[Setting, Decimal] = {}
    terms: dict[str, Any] | None = None


class NewListing(ListingTerms, frozen=True, kw_only=True):
    """A product. A future needs a `reference`, and `months` gives some of its contracts another."""

    product: Name


class ListedProduct(Struct):
    """In `terms`, prices are in ten-thousandths, money in sen and times in milliseconds.

    They are null if they can't be read, and `changed` unless they are the catalogue's.
    """

    product: str
    reference: str | None
    months: dict[str, str]
    changed: bool
    terms: dict[str, Any] | None


class NewStock(Input, frozen=True):
    """`starting_shares` is what each account holds when it joins."""

    symbol: Name
    reference: Decimal
    name: Line = ""
    kind: StockKind = StockKind.SHARE
    ipo: bool = False
    shortable: bool = False
    issued: Annotated[int, Meta(ge=1, le=MOST_SHARES)] | None = None
    in_index: bool = False
    starting_shares: Annotated[int, Meta(ge=0, le=MOST_GIVEN)] = 0


class NewStocks(Input, frozen=True):
    """Each is added, or replaces the one with its symbol. `companies` adds the fictional ones."""

    stocks: Annotated[list[NewStock], Meta(max_length=MAX_STOCKS)] = []
    companies: bool = False


class ListedStocks(Struct):
    stocks: list[NewStock]
