"""Error trades in shares."""

from msgspec.structs import replace

from engine.operations.errors.case import Case
from engine.operations.errors.evidence import Source
from engine.operations.errors.policy import SOURCES, Finding, Policy, fair_value
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Agreement, Ruling
from engine.products.stocks import SEN
from engine.terms import Kind, Phase
from engine.times import DAY
from engine.values import PRICE_SCALE, Money, Price, money_of, show_money

LEAST_LOSS = 10_000_00
PERCENT = 15
_SOURCES = SOURCES | {Source.SETTLEMENT: "the reference price"}


def no_cancellation_range(prevailing: Price) -> int:
    if prevailing < 50 * SEN:
        return 15 * SEN // 2
    return 15 * SEN if prevailing <= PRICE_SCALE else prevailing * PERCENT // 100


class Securities(Policy):
    minutes = 15
    fine = (Money(1000_00), "MYR")

    def prevails_from(self, case: Case) -> int:
        lunch = case.contract.product.hours.morning_end
        return lunch if case.trade.time % DAY >= lunch else 0

    def check_review(self, case: Case) -> None:
        trade, contract = case.trade, case.contract
        starts = {phase: start for start, phase in contract.venue.timetable(contract.product)}
        if contract.kind is not Kind.STOCK:
            what = "is not on the normal board"
        elif trade.aggressor is None:
            what = "is from an auction"
        elif trade.time % DAY >= starts[Phase.AT_LAST]:
            what = "is from trading at last"
        else:
            return
        raise refusal(
            f"Trade {trade.trade_id} {what}. Only continuous trading on the normal board is "
            "reviewed, but the two sides may agree to cancel it."
        )

    def review(self, case: Case, asker: str, overruled: Price | None) -> Finding:
        trade, contract, show = case.trade, case.contract, case.contract.show
        fair = fair_value(case, contract, overruled)
        width, away = no_cancellation_range(fair.price), abs(trade.price - fair.price)
        low, high = Price(max(fair.price - width, 0)), Price(fair.price + width)
        loss = money_of(away * trade.quantity, contract.product.point_value)
        lost = f"it lost {show_money(loss)} against that price"
        if away <= width:
            verdict = "inside it, so the trade stands"
        elif loss < LEAST_LOSS:
            verdict = f"outside it, but {lost}, less than {show_money(LEAST_LOSS)}, so it stands"
        else:
            verdict = (
                f"outside it and {lost}, at least {show_money(LEAST_LOSS)}, so it is cancelled"
            )
        text = (
            f"The prevailing price was {show(fair.price)}: {_SOURCES[fair.source]}. The "
            f"no-cancellation range is from {show(low)} to {show(high)}. {show(trade.price)} is "
            f"{verdict}."
        )
        advice = Advice(text, Ruling.STAND, (Ruling.STAND, Ruling.CANCEL), fair.price, low, high)
        if away <= width or loss < LEAST_LOSS:
            return Finding(advice)
        return Finding(replace(advice, ruling=Ruling.CANCEL), asker)

    def check_agreement(self, case: Case, terms: Agreement) -> None:
        if terms.price is not None:
            raise refusal("A share trade is cancelled, wholly or in part. It gets no other price.")
