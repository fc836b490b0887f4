"""A broker moves one side of a share trade to another of its clients."""

from msgspec.structs import replace

from engine.account_terms import UNDECLARED, AccountTerms
from engine.clearing.calls import shortfall
from engine.lesson.records import seat_of
from engine.operations.errors.case import ON_THE_MARKET, Case
from engine.operations.errors.correcting import MINUTES_TO_CONFIRM, Correcting, trade_of
from engine.operations.errors.plan import Plan, moved_to
from engine.operations.reasons import refusal
from engine.operations.records import (
    Advice,
    Decision,
    Reallocation,
    Request,
    RequestState,
    Ruling,
)
from engine.terms import Side, TradeKind, TradeStatus
from engine.times import MINUTE, Time
from engine.values import money_of, show_money


class Moving(Correcting):
    def check(self, case: Case, request: Request) -> Request:
        """Another dealer's account must accept it (house)."""
        market, asker, to = case.market, request.asker, _receiver(request)
        what = "purchase" if _check(case, request) is Side.BUY else "sale"
        for other in market.operations.requests.values():
            same = isinstance(other.terms, Reallocation) and other.asker == asker
            if same and trade_of(other) == trade_of(request):
                raise refusal(f"Request {other.id} would move that already.")
        summary = f"Move {asker}'s {what} in {case.told()} to {to}."
        request = replace(request, symbol=case.trade.symbol, summary=summary, parties=(asker, to))
        if seat_of(to, market.accounts[to]) == seat_of(asker, _terms_of(case, asker)):
            return request
        deadline = Time(market.time + MINUTES_TO_CONFIRM * MINUTE)
        return replace(request, state=RequestState.CONFIRMING, waits_for=to, deadline=deadline)

    def advice(self, case: Case, request: Request) -> Advice:
        _check(case, request)
        broker = _terms_of(case, request.asker).broker
        text = f"Both accounts are with broker {broker}, and the trade's day has not settled."
        return Advice(text, Ruling.APPROVE)

    def plan(self, case: Case, request: Request, decision: Decision) -> Plan:
        moved = moved_to(case.line, _check(case, request), _receiver(request))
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
    _check_receiver(case, request, side)
    return side


def _check_receiver(case: Case, request: Request, side: Side) -> None:
    market, trade, to = case.market, case.trade, _receiver(request)
    terms, broker = market.accounts.get(to), _terms_of(case, request.asker).broker
    if terms is None or terms.broker != broker or ":" in to:
        raise refusal(f"Broker {broker} has no client called {to}.")
    if to in case.parties:
        raise refusal(f"{to} can't take trade {trade.trade_id}: choose another client.")
    if terms.short is not None:
        raise refusal(f"{to} is a short-selling account, and no trade can be moved into one.")
    if terms.stopped:
        raise refusal(f"{to} is stopped.")
    if side is Side.SELL and case.contract.positions.of(to).quantity < trade.quantity:
        raise refusal(f"{to} does not hold the {trade.quantity:,} shares that were sold.")
    value = money_of(trade.quantity * trade.price, case.contract.product.point_value)
    checked = side is Side.BUY and terms.cash is not None
    if checked and market.house is not None and shortfall(market, market.house, to) + value > 0:
        raise refusal(f"{to} can't pay the {show_money(value)} that the shares cost.")
