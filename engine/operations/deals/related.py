"""Exchanges for related positions."""

from datetime import date

from engine.instrument import Instrument
from engine.lookup import find
from engine.operations.deals.facilities import LAST_DAY_CUT_OFF, RELATED_POSITIONS
from engine.operations.deals.legs import Agreed
from engine.operations.deals.registration import Registered, check_leg
from engine.operations.reasons import LONGEST_REASON, refusal
from engine.operations.records import Basis, Deal, RelatedExchange
from engine.state import MarketState
from engine.terms import TradeKind

_FOR = {Basis.EFP: "a physical", Basis.EFS: "a swap", Basis.EFF: "other futures"}


class RelatedExchanges(Registered):
    kind = TradeKind.RELATED
    name = "Exchange for a related position"

    def check_contract(self, market: MarketState, contract: Instrument) -> None:
        if contract.legs or contract.product.code not in RELATED_POSITIONS:
            raise refusal(
                f"Only an outright in {', '.join(RELATED_POSITIONS)} is exchanged for a related "
                f"position. {contract.symbol} is none."
            )

    def cut_off(self, contract: Instrument, day: date) -> int:
        usual = RELATED_POSITIONS[contract.product.code].cut_off
        return LAST_DAY_CUT_OFF if day == contract.last_day else usual

    def check_terms(self, market: MarketState, deal: Deal) -> list[Agreed]:
        assert isinstance(deal, RelatedExchange)
        code = find(market, deal.legs[0].symbol).product.code
        listed = RELATED_POSITIONS[code].positions
        if deal.related.casefold() not in map(str.casefold, listed):
            raise refusal(
                f"{deal.related[:80]!r} is no related position of {code}, which has: "
                f"{', '.join(listed)}."
            )
        if len(deal.details) > LONGEST_REASON or not deal.details.isprintable():
            raise refusal(f"Its details are at most {LONGEST_REASON} characters, on one line.")
        return [check_leg(market, deal.legs[0])]

    def describe(self, deal: Deal) -> str:
        assert isinstance(deal, RelatedExchange)
        details = f" ({deal.details})" if deal.details else ""
        return f" {deal.basis.upper()}, for {_FOR[deal.basis]}: {deal.related}{details}."
