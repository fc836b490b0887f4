"""Error trades on BMD."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.instrument import Instrument
from engine.operations.errors.case import Case
from engine.operations.errors.policy import SOURCES, Finding, Policy, fair_value
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Agreement, Ruling
from engine.options.valuation import greeks_at, rounded
from engine.terms import Side
from engine.values import PRICE_SCALE, Money, Price
from engine.venues.bmd.band import PREMIUM_SHARE, option_range, reasonability_of

CHOICES = (Ruling.STAND, Ruling.ADJUST, Ruling.CANCEL)


class Bmd(Policy):
    minutes = 8
    fine = (Money(500_00), "USD")
    hears_claims = True

    def check_review(self, case: Case) -> None:
        return

    def review(self, case: Case, asker: str, overruled: Price | None) -> Finding:
        """An implied trade is in error if any of its three prices is, and is then cancelled."""
        findings = [_judge(case, *each, overruled) for each in _prices(case)]
        found = next((each for each in findings if each.payer), findings[0])
        if case.evidence.calendar is None:
            return found
        advice = replace(found.advice, choices=(Ruling.STAND, Ruling.CANCEL), price=None)
        if found.payer:
            text = f"{advice.text} It is an implied trade, so both months' trades are cancelled."
            advice = replace(advice, ruling=Ruling.CANCEL, text=text)
        return Finding(advice, found.payer)

    def check_agreement(self, case: Case, terms: Agreement) -> None:
        if terms.quantity is not None:
            raise refusal("On BMD, the two sides agree on a price, or to cancel the whole trade.")
        if case.evidence.calendar is not None:
            raise refusal(
                f"Trade {case.trade.trade_id} is part of an implied trade, which has three sides. "
                "Ask for a review."
            )

    def agreement(self, case: Case, terms: Agreement) -> Advice:
        if not isinstance(price := terms.price, int):
            return super().agreement(case, terms)
        found, show = self.review(case, "", None).advice, case.contract.show
        assert found.low is not None and found.high is not None
        inside = found.low <= price <= found.high
        text = (
            f"Both sides agree on {show(price)}, which is {'inside' if inside else 'outside'} the "
            f"no-cancellation range, {show(found.low)} to {show(found.high)}."
        )
        figures = (found.fair_value, found.low, found.high, price)
        choices = (Ruling.APPROVE, Ruling.REFUSE)
        return Advice(text, Ruling.APPROVE if inside else None, choices, *figures)


def _prices(case: Case) -> Iterator[tuple[Instrument, Price, str, str]]:
    """Each with who pays if it is too high, and who if it is too low."""
    yield case.contract, case.trade.price, case.trade.buyer, case.trade.seller
    for other in (each.trade for each in case.lines[1:]):
        yield case.market.instruments[other.symbol], other.price, other.buyer, other.seller
    if (fill := case.evidence.calendar) is not None:
        near = min(case.lines, key=lambda each: each.place).trade
        sides = (fill.account, near.seller) if fill.side is Side.BUY else (near.buyer, fill.account)
        yield case.market.instruments[fill.symbol], fill.price, *sides


def _judge(
    case: Case, contract: Instrument, price: Price, buyer: str, seller: str, overruled: Price | None
) -> Finding:
    fair, tick, show = fair_value(case, contract, overruled), contract.product.tick, contract.show
    allowance, width = _reach(case, contract, overruled)
    low = -((allowance + width - fair.price) // tick) * tick
    high = (fair.price + allowance + width) // tick * tick
    low = low if contract.legs else max(low, 0)
    reach = f"half the reasonability, {show(allowance)}, and {show(width)} more" * bool(allowance)
    text = (
        f"Fair value of {contract.symbol} was {show(fair.price)}: {SOURCES[fair.source]}. The "
        f"no-cancellation range is {reach or show(width)} each way, from {show(low)} to "
        f"{show(high)}. "
    )
    advice = Advice(text, Ruling.STAND, CHOICES, fair.price, Price(low), Price(high))
    if low <= price <= high:
        return Finding(replace(advice, text=f"{text}{show(price)} is inside it, so it stands."))
    edge, way, party = (high, "above", "buyer") if price > high else (low, "below", "seller")
    text += f"{show(price)} is {way} it, so the {party} is at fault."
    if case.evidence.calendar is None:
        text += f" It is adjusted to the edge of the range, {show(edge)}, not to fair value."
    advice = replace(advice, text=text, ruling=Ruling.ADJUST, price=Price(edge))
    return Finding(advice, buyer if price > high else seller)


def _reach(case: Case, contract: Instrument, overruled: Price | None) -> tuple[int, int]:
    """Half an option's reasonability, and the range beyond. A spread has its widest leg's."""
    if contract.legs:
        return max((_reach(case, leg.contract, overruled) for leg in contract.legs), key=sum)
    if (series := contract.series) is None:
        return 0, contract.product.no_cancellation * contract.product.tick
    value = fair_value(case, contract, overruled).price
    future = case.evidence.prevailing[contract.future.symbol].price
    delta = abs(greeks_at(case.market, series, future, case.trade.time).delta)
    most = _reach(case, contract.future, overruled)[1]
    by_delta = rounded(delta * most / PRICE_SCALE)
    reasonability = reasonability_of(contract, by_delta, value // PREMIUM_SHARE, most)
    return reasonability // 2, option_range(contract, value, most)
