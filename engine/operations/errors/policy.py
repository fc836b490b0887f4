"""What differs between exchanges in an error trade."""

from msgspec import Struct

from engine.instrument import Instrument
from engine.operations.errors.case import Case
from engine.operations.errors.evidence import Prevailing, Source
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Agreement, Ruling
from engine.values import Money, Price

SOURCES = {
    Source.TRADE: "the last trade before its order",
    Source.BID: "the best bid, with no trade to go by",
    Source.OFFER: "the best offer, with no trade to go by",
    Source.SETTLEMENT: "the previous settlement price",
    Source.OPERATOR: "as the operator set it",
}


class Finding(Struct, frozen=True):
    """What a review finds. If the trade is not to stand, `payer` pays the fine."""

    advice: Advice
    payer: str = ""


class Policy:
    """Unchanged, it is for a venue whose manual has no rule: the sides may only agree (house)."""

    minutes = 0  # in which a party asks for a review
    fine: tuple[Money, str] = (Money(0), "")
    hears_claims = False

    def prevails_from(self, case: Case) -> int:
        """The time of day before which a trade's price yields to the best bid or offer."""
        return 0

    def check_review(self, case: Case) -> None:
        raise refusal(
            f"{case.trade.symbol} trades on {case.contract.venue.name}, which reviews no trades. "
            "The two sides may agree to cancel it."
        )

    def review(self, case: Case, asker: str, overruled: Price | None) -> Finding:
        raise NotImplementedError

    def check_agreement(self, case: Case, terms: Agreement) -> None:
        if terms.price is not None or terms.quantity is not None:
            name = case.contract.venue.name
            raise refusal(f"On {name}, the two sides may agree only to cancel a whole trade.")

    def agreement(self, case: Case, terms: Agreement) -> Advice:
        return Advice("Both sides agree, so it needs only the operator's approval.", Ruling.APPROVE)


def fair_value(case: Case, contract: Instrument, overruled: Price | None) -> Prevailing:
    if overruled is not None and contract.symbol == case.trade.symbol:
        return Prevailing(overruled, Source.OPERATOR)
    return case.evidence.prevailing[contract.symbol]
