"""What an instructor sends to a class. The market checks the values."""

from decimal import Decimal
from enum import StrEnum
from typing import Annotated

from msgspec import Meta

from engine.lesson.news import LONGEST_BODY, LONGEST_HEADLINE, LONGEST_SHOCK
from engine.lesson.records import NewsKind
from engine.terms import Side
from engine.times import SECOND
from exchange.wire.inputs import PRINTABLE, AccountName, Input, Name

MOST_NAMED = 1000

Line = Annotated[str, Meta(max_length=LONGEST_HEADLINE, pattern=PRINTABLE)]
Story = Annotated[str, Meta(max_length=LONGEST_BODY, pattern=r"^[^\x00-\x08\x0b\x0c\x0e-\x1f]*$")]
Seconds = Annotated[int, Meta(ge=0, le=LONGEST_SHOCK // SECOND, description="Market seconds.")]
Whole = Annotated[int, Meta(gt=-(2**31), lt=2**31)]
Names = Annotated[list[AccountName], Meta(max_length=MOST_NAMED)]
ClientId = Annotated[str, Meta(min_length=1, max_length=48, pattern=PRINTABLE)]


class Recipients(Input, frozen=True):
    """Whoever is in any of these. A team stands for those who are in it now."""

    seats: Names = []
    roles: Names = []
    teams: Names = []


class ValueMove(Input, frozen=True):
    """It starts `after` so long and takes `over` so long. With `lasts`, it is then undone."""

    underlying: Name
    percent: Decimal
    after: Seconds = 0
    over: Seconds = 0
    lasts: Seconds | None = None


class NewShock(ValueMove, frozen=True):
    """A move in a hidden fair value, which nobody is told of."""

    client_id: ClientId | None = None


class NewNews(Input, frozen=True):
    """With no `to`, it is for everybody."""

    headline: Line
    body: Story = ""
    kind: NewsKind = NewsKind.NEWS
    to: Recipients | None = None
    shock: ValueMove | None = None
    client_id: ClientId | None = None


class NewTaskKind(StrEnum):
    TENDER = "tender"
    CLIENT_ORDER = "client-order"
    EXPOSURE = "exposure"
    DUTY = "duty"


class NewTask(Input, frozen=True):
    """A task, and the fields that its kind takes. With no `to`, everybody has a copy."""

    kind: NewTaskKind
    symbol: Name
    quantity: Whole
    side: Side | None = None
    seconds: Seconds | None = None
    price: Decimal | None = None
    edge: Whole | None = None
    widest: Whole | None = None
    client: Line | None = None
    reason: Line | None = None
    to: Recipients | None = None
    client_id: ClientId | None = None


class SeatStop(Input, frozen=True):
    seat: AccountName
    stopped: bool
