"""What every trade off the market has in common: one side enters it and the other confirms."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from msgspec.structs import replace

from engine.clearing.opening import house_of
from engine.instrument import Instrument
from engine.lookup import find
from engine.operations.booking import book_trade
from engine.operations.deals.legs import Agreed, check_taker, discreet
from engine.operations.procedure import Procedure
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Deal, Decision, Request, RequestState, Ruling
from engine.rejection import Rejection
from engine.session import check_running
from engine.state import MarketState
from engine.terms import Side, TradeKind
from engine.times import Time


class DealProcedure(Procedure):
    """Every check is made on entry, on confirming, and again at registration."""

    kind: ClassVar[TradeKind]
    name: ClassVar[str]  # as a sentence begins

    @abstractmethod
    def check_contract(self, market: MarketState, contract: Instrument) -> None:
        """Raises `Rejection` if it never trades in this way."""

    def check_timing(self, market: MarketState, contract: Instrument) -> None:
        """Raises `Rejection` if it doesn't just now."""

    def check_parties(self, market: MarketState, asker: str, other: str) -> None:
        """Raises `Rejection` if they can't deal with each other in this way."""

    @abstractmethod
    def check_terms(self, market: MarketState, deal: Deal) -> list[Agreed]:
        """Raises `Rejection` for a size or a price."""

    @abstractmethod
    def lapses_at(self, market: MarketState, contract: Instrument) -> Time:
        """If the other side has not confirmed."""

    @abstractmethod
    def judge(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> Advice:
        """Of a deal that passes every check."""

    def describe(self, deal: Deal) -> str:
        """What the summary adds."""
        return ""

    def registered(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> str:
        """Whatever follows the booking. It returns what the outcome adds."""
        return ""

    def admit(self, market: MarketState, request: Request) -> Request:
        check_running(market, "takes no trades")
        house_of(market)
        asker, deal = request.asker, deal_of(request)
        deal = replace(deal, other=_other_side(market, asker, deal.other))
        request = replace(request, terms=deal)
        legs = self._agreed(market, request)
        check_taker(market, asker, legs)
        told = f"{self.name}: {asker} {', and '.join(map(str, legs))}, with {deal.other}."
        return replace(
            request,
            state=RequestState.CONFIRMING,
            symbol=legs[0].contract.symbol,
            summary=told + self.describe(deal),
            parties=(asker, deal.other),
            waits_for=deal.other,
            deadline=self.lapses_at(market, legs[0].contract),
        )

    def answered(self, market: MarketState, request: Request, agrees: bool) -> Request:
        if agrees:
            check_running(market, "takes no trades")
            legs = self._agreed(market, request)
            check_taker(market, deal_of(request).other, [each.turned for each in legs])
        return super().answered(market, request, agrees)

    def advise(self, market: MarketState, request: Request) -> Advice:
        try:
            return self.judge(market, request, self.checked(market, request))
        except Rejection as rejection:
            return Advice(rejection.detail, Ruling.REFUSE, (Ruling.REFUSE,))

    def carry_out(self, market: MarketState, request: Request, decision: Decision) -> Request:
        legs, other = self.checked(market, request), deal_of(request).other
        numbers = []
        for leg in legs:
            parties = (request.asker, other) if leg.side is Side.BUY else (other, request.asker)
            trade = book_trade(market, leg.contract, self.kind, *parties, leg.price, leg.lots)
            numbers.append(str(trade.trade_id))
        outcome = f"Registered as trade{'s' * (len(legs) > 1)} {', '.join(numbers)}."
        outcome += self.registered(market, request, legs)
        return replace(request, state=RequestState.DONE, outcome=outcome)

    def may_withdraw(self, request: Request, account: str) -> bool:
        return True

    def overdue(self, market: MarketState, request: Request) -> Request:
        who = request.waits_for or "The operator"
        return replace(request, state=RequestState.LAPSED, outcome=f"{who} did not answer in time.")

    def checked(self, market: MarketState, request: Request) -> list[Agreed]:
        """Both parties read a refusal of this, so it gives none of either's figures."""
        legs = self._agreed(market, request)
        sides = ((request.asker, legs), (deal_of(request).other, [each.turned for each in legs]))
        for account, taken in sides:
            try:
                check_taker(market, account, taken)
            except Rejection as rejection:
                raise discreet(rejection, account) from None
        return legs

    def _agreed(self, market: MarketState, request: Request) -> list[Agreed]:
        deal = deal_of(request)
        if not deal.legs or (len(deal.legs) > 1 and self.kind is not TradeKind.LARGE):
            raise refusal(
                f"A deal has one leg, or if a large trade more. This has {len(deal.legs)}."
            )
        for leg in deal.legs:
            contract = find(market, leg.symbol)
            self.check_contract(market, contract)
            self.check_timing(market, contract)
        self.check_parties(market, request.asker, deal.other)
        return self.check_terms(market, deal)


def deal_of(request: Request) -> Deal:
    assert isinstance(request.terms, Deal)
    return request.terms


def _other_side(market: MarketState, asker: str, name: str) -> str:
    """In any letter case. Only an undeclared account may name another such."""
    alike = (each for each in market.accounts if each.casefold() == name.casefold())
    other = name if name in market.accounts else next(alike, name)
    if other == asker:
        raise refusal(f"{asker} can't be both sides of a trade off the market.")
    if not other or ":" in other or (asker in market.accounts and other not in market.accounts):
        raise refusal(f"No dealer in this session has an account named {name[:160]!r}.")
    return other
