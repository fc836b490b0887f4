"""BMD's deals: between different owners, inside the limits, and registered by a cut-off."""

from abc import abstractmethod
from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from engine.clearing.position_limits import owner_of
from engine.instrument import Instrument
from engine.lookup import find
from engine.operations.deals.deal import DealProcedure, deal_of
from engine.operations.deals.legs import Agreed
from engine.operations.reasons import refusal
from engine.operations.records import Advice, DealLeg, Decision, Request, RequestState, Ruling
from engine.options.valuation import mark_of
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import NoticeKind
from engine.times import Time, day_of, on, time_of_day
from engine.values import Price
from engine.venues.checks import check_limits, check_quantity, check_tick
from engine.venues.common import clock

# House rules.
OPENS = time_of_day(8)
MOST_LOTS = 100_000
FAIR_PERCENT = 10  # from the mark, in a contract that has no daily limits


class Registered(DealProcedure):
    """One that is confirmed and has a `deadline` waits until then to be registered."""

    @abstractmethod
    def cut_off(self, contract: Instrument, day: date) -> int:
        """The time of day."""

    def check_day(self, market: MarketState, contract: Instrument, day: date) -> None:
        """Raises `Rejection` if it can't be that day's trade."""
        if day > contract.last_day:
            cut_off = clock(self.cut_off(contract, contract.last_day))
            raise refusal(
                f"The last cut-off for {contract.symbol} was {cut_off} on {contract.last_day}."
            )

    def resumes_at(self, market: MarketState, contract: Instrument) -> Time:
        """Now, unless registration pauses in the middle of the day."""
        return market.time

    def counts_on(self, market: MarketState, contract: Instrument) -> date:
        """The day whose trade it would be, if it were confirmed now."""
        today = market.day
        late = market.time > on(today, self.cut_off(contract, today))
        trading = market.calendar.is_business_day(today)
        return today if trading and not late else market.calendar.after(today)

    def check_parties(self, market: MarketState, asker: str, other: str) -> None:
        if owner_of(market, asker) == owner_of(market, other):
            raise refusal(
                f"The two sides must have different owners: {asker} and {other} have one."
            )

    def lapses_at(self, market: MarketState, contract: Instrument) -> Time:
        day = self.counts_on(market, contract)
        return on(market.calendar.after(day), self.cut_off(contract, market.calendar.after(day)))

    def admit(self, market: MarketState, request: Request) -> Request:
        admitted = super().admit(market, request)
        self._day_if_confirmed(market, admitted)
        return admitted

    def answered(self, market: MarketState, request: Request, agrees: bool) -> Request:
        answered = super().answered(market, request, agrees)
        if not agrees:
            return answered
        day = self._day_if_confirmed(market, request)
        if day == market.day:
            return answered
        outcome = f"It came after the cut-off, so it counts as a trade of {day}."
        return replace(answered, deadline=on(day, OPENS), outcome=outcome)

    def checked(self, market: MarketState, request: Request) -> list[Agreed]:
        legs = super().checked(market, request)
        for leg in legs:
            self.check_day(market, leg.contract, day_of(self._due(market, request, leg.contract)))
        return legs

    def judge(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> Advice:
        if request.decision is not None and request.deadline is not None:
            return _approved(request.deadline)
        for leg in (each for each in legs if each.contract.limits is None):
            mark, show = mark_of(market, leg.contract, market.time), leg.contract.show
            if 100 * abs(leg.price - mark) > FAIR_PERCENT * mark:
                text = (
                    f"{leg.contract.symbol} has no daily limits, and {show(leg.price)} is over "
                    f"{FAIR_PERCENT}% from its mark, {show(mark)}. The operator judges whether "
                    "that is fair."
                )
                return Advice(text, fair_value=mark)
        first = legs[0].contract
        low, high = (first.limits.lower, first.limits.upper) if first.limits else (None, None)
        return Advice(
            "It meets the rules, and both accounts pass their checks.",
            Ruling.APPROVE,
            fair_value=mark_of(market, first, market.time),
            low=low,
            high=high,
        )

    def carry_out(self, market: MarketState, request: Request, decision: Decision) -> Request:
        due = self._due(market, request, self.checked(market, request)[0].contract)
        if due <= market.time:
            return super().carry_out(market, request, decision)
        advice = _approved(due)
        return replace(request, deadline=due, advice=advice, outcome=advice.text)

    def registered(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> str:
        traded = ", ".join(
            f"{each.lots:,} {each.contract.symbol} at {each.contract.show(each.price)}"
            for each in legs
        )
        market.notify(NoticeKind.OFF_MARKET, request.symbol, f"{self.name} registered: {traded}.")
        return ""

    def overdue(self, market: MarketState, request: Request) -> Request:
        if request.state is RequestState.CONFIRMING:
            return super().overdue(market, request)
        if request.decision is None:
            return replace(request, outcome="")
        try:
            return self.carry_out(market, request, request.decision)
        except Rejection as rejection:
            outcome = f"It could not be registered. {rejection.detail}"
            return replace(request, state=RequestState.REFUSED, outcome=outcome)

    def _day_if_confirmed(self, market: MarketState, request: Request) -> date:
        contracts = [find(market, each.symbol) for each in deal_of(request).legs]
        day = self.counts_on(market, contracts[0])
        for contract in contracts:
            self.check_day(market, contract, day)
        return day

    def _due(self, market: MarketState, request: Request, contract: Instrument) -> Time:
        """Registration is from the morning until the product's afternoon ends."""
        day, calendar = market.day, market.calendar
        ends = min(on(day, contract.product.hours.afternoon_end), contract.ends_at)
        if market.time >= ends or not calendar.is_business_day(day):
            return on(calendar.after(day), OPENS)
        return max(on(day, OPENS), self.resumes_at(market, contract), request.deadline or Time(0))


def check_leg(market: MarketState, leg: DealLeg) -> Agreed:
    contract = find(market, leg.symbol)
    lots = check_quantity(leg.quantity, MOST_LOTS)
    check_tick(contract, leg.price, contract.product.tick)
    return Agreed(contract, leg.side, lots, Price(check_limits(contract, leg.price)))


def _approved(due: Time) -> Advice:
    text = f"Approved. It is checked again, and registered, at {clock(due)} on {day_of(due)}."
    return Advice(text, choices=(Ruling.REFUSE,))
