"""A broker moves one side of a share trade to another of its clients."""

from msgspec.structs import replace

from engine.account_terms import UNDECLARED, AccountTerms
from engine.lesson.records import seat_of
from engine.operations.deals.legs import Agreed, check_taker, discreet
from engine.operations.errors.case import ON_THE_MARKET, Case
from engine.operations.errors.correcting import MINUTES_TO_CONFIRM, Correcting, case_of, trade_of
from engine.operations.errors.plan import Plan, moved_to
from engine.operations.reasons import refusal
from engine.operations.records import (
    Advice,
    Agreement,
    Decision,
    Reallocation,
    Request,
    RequestState,
    Review,
    Ruling,
)
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import Side, TradeKind, TradeStatus
from engine.times import MINUTE, Time
from engine.venues.securities.short_selling import check_holds


class Moving(Correcting):
    def check(self, case: Case, request: Request) -> Request:
        """Another dealer's account must accept it (house)."""
        market, asker, to = case.market, request.asker, _receiver(request)
        side = _check(case, request)
        _check_giver(case, request, side)
        what = "purchase" if side is Side.BUY else "sale"
        for other in market.operations.requests.values():
            same = isinstance(other.terms, Reallocation) and other.asker == asker
            if same and trade_of(other) == trade_of(request):
                raise refusal(f"Request {other.id} would move that already.")
        summary = f"Move {asker}'s {what} in {case.told()} to {to}."
        request = replace(request, symbol=case.trade.symbol, summary=summary, parties=(asker, to))
        if seat_of(to, market.accounts[to]) == seat_of(asker, _terms_of(case, asker)):
            _check_receiver(case, request, side)
            return request
        deadline = Time(market.time + MINUTES_TO_CONFIRM * MINUTE)
        return replace(request, state=RequestState.CONFIRMING, waits_for=to, deadline=deadline)

    def answered(self, market: MarketState, request: Request, agrees: bool) -> Request:
        if agrees:
            case = case_of(market, market.evidence, request)
            _check_receiver(case, request, _check(case, request))
        return super().answered(market, request, agrees)

    def advice(self, case: Case, request: Request) -> Advice:
        _checked(case, request)
        broker = _terms_of(case, request.asker).broker
        text = f"Both accounts are with broker {broker}, and the trade's day has not settled."
        return Advice(text, Ruling.APPROVE)

    def plan(self, case: Case, request: Request, decision: Decision) -> Plan:
        moved = moved_to(case.line, _checked(case, request), _receiver(request))
        return Plan(TradeStatus.MOVED, case.lines, moved)


def _receiver(request: Request) -> str:
    assert isinstance(request.terms, Reallocation)
    return request.terms.to_account


def _terms_of(case: Case, account: str) -> AccountTerms:
    return case.market.accounts.get(account, UNDECLARED)


def _check(case: Case, request: Request) -> Side:
    """Returns the asker's side."""
    trade, name = case.trade, f"Trade {case.trade.trade_id}"
    if case.contract.stock is None:
        raise refusal(f"Only a share trade can be moved, and {trade.symbol} is no stock.")
    if trade.kind not in (*ON_THE_MARKET, TradeKind.MARRIED):
        raise refusal(f"{name} is {trade.kind.replace('-', ' ')}, which can't be moved.")
    if case.settled:
        raise refusal(f"{name} is from {case.day}, which has settled. It is too late to move it.")
    side = Side.BUY if trade.buyer == request.asker else Side.SELL
    if side in case.line.moved:
        raise refusal(
            f"That side of trade {trade.trade_id} has been moved once, which is the most."
        )
    for other in case.market.operations.requests.values():
        if isinstance(other.terms, Review | Agreement) and trade_of(other) == trade.trade_id:
            raise refusal(f"{name} can't be moved until request {other.id} about it is over.")
    to, broker = _receiver(request), _terms_of(case, request.asker).broker
    terms = case.market.accounts.get(to)
    if terms is None or terms.broker != broker or ":" in to:
        raise refusal(f"Broker {broker} has no client called {to}.")
    if terms.short is not None:
        raise refusal(f"{to} is a short-selling account, and no trade can be moved into one.")
    return side


def _check_giver(case: Case, request: Request, side: Side) -> None:
    """Giving up a purchase must not leave it short."""
    if side is Side.BUY and request.asker in case.market.accounts:
        check_holds(case.market, case.contract, request.asker, case.trade.quantity)


def _check_receiver(case: Case, request: Request, side: Side) -> None:
    """Only its own dealer may read why it fails."""
    trade, to = case.trade, _receiver(request)
    if to in case.parties:
        raise refusal(f"{to} is a side of trade {trade.trade_id} already, so it can't take it.")
    check_taker(case.market, to, [Agreed(case.contract, side, trade.quantity, trade.price)])


def _checked(case: Case, request: Request) -> Side:
    """Both accounts read a refusal of this, so it gives none of either's figures."""
    side = _check(case, request)
    for account, check in ((request.asker, _check_giver), (_receiver(request), _check_receiver)):
        try:
            check(case, request, side)
        except Rejection as rejection:
            raise discreet(rejection, account) from None
    return side
