"""What is kept of a market maker's quoting. Times owed and met are in market milliseconds."""

from msgspec import Struct

from engine.account_terms import DutyKind
from engine.times import Time


class Tally(Struct):
    """Time, or for the duty to answer requests, their number."""

    owed: int = 0
    met: int = 0


class MonthRecord(Struct):
    kind: DutyKind
    outrights: Tally
    calendar: Tally


class Watch(Struct):
    """One contract that a market maker is assigned, as it was when last measured.

    `since` is when its present quote began, and `earned` the time owed in it that isn't yet
    counted as met, because the quote has not stood for long enough.
    """

    calendar: bool
    since: Time | None = None
    earned: int = 0
    requests: list[Time] = []  # those that can yet be answered


class MakerRecord(Struct):
    """`months` is by YYYY-MM. `kind` is None once the permit is taken away."""

    account: str
    product: str
    kind: DutyKind | None
    measured_at: Time
    owing: dict[str, Watch] = {}  # by symbol
    months: dict[str, MonthRecord] = {}
