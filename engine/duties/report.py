"""Each market maker's duty, month by month."""

from copy import deepcopy

from msgspec import Struct

from engine.account_terms import DutyKind
from engine.duties.measure import count_until
from engine.duties.records import Tally
from engine.state import MarketState
from engine.times import Time, day_of


class DutyMonth(Struct, frozen=True):
    """A month that isn't `over` is met or missed so far. With nothing owed, it is met."""

    account: str
    product: str
    month: str
    kind: DutyKind
    percent_owed: int
    outrights: Tally
    calendar: Tally
    met: bool
    over: bool
    permit_at_risk: bool = False  # it is the second missed month running, or a later one


def duty_report(market: MarketState, now: Time, account: str | None = None) -> list[DutyMonth]:
    rows: list[DutyMonth] = []
    for record in deepcopy([each for each in market.makers if account in (None, each.account)]):
        terms = market.products[record.product].duty
        assert terms is not None
        count_until(record, terms, now)
        missed_before = False
        for month, found in sorted(record.months.items()):
            tallies = (found.outrights, found.calendar)
            met = all(100 * each.met >= terms.percent * each.owed for each in tallies)
            over = month < f"{day_of(now):%Y-%m}"
            at_risk, missed_before = over and not met and missed_before, not met
            rows.append(
                DutyMonth(
                    record.account,
                    record.product,
                    month,
                    found.kind,
                    terms.percent,
                    *tallies,
                    met,
                    over,
                    at_risk,
                )
            )
    return rows
