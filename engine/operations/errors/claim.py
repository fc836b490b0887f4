"""A claim against the party at fault in an error trade, on BMD."""

from msgspec.structs import replace

from engine.account_terms import UNDECLARED
from engine.clearing.calls import lift_if_met, shortfall
from engine.clearing.ledger import post
from engine.clearing.opening import house_of
from engine.clearing.rules import HOME_CURRENCY
from engine.events import Paid
from engine.operations.errors.case import Case
from engine.operations.errors.correcting import trade_of
from engine.operations.procedure import Procedure
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Claim, Decision, Request, RequestState
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import LedgerKind, RejectCode
from engine.times import DAY, Time, day_of, on
from engine.values import Money, format_money, show_money

DAYS_TO_CLAIM, DAYS_TO_ANSWER, DAYS_TO_PAY = 5, 10, 10
MOST_CLAIMED = 10_000_000_00  # house


class Claiming(Procedure):
    def admit(self, market: MarketState, request: Request) -> Request:
        house_of(market)
        case = Case(market, market.evidence, trade_of(request), request.asker)
        _check(case, request)
        trade, at_fault = case.trade, case.line.at_fault
        return replace(
            request,
            state=RequestState.CONFIRMING,
            symbol=trade.symbol,
            summary=f"Claim {show_money(_amount(request))} for the loss from trade "
            f"{trade.trade_id} in {trade.symbol}, which was {case.line.status}.",
            parties=(request.asker, at_fault),
            waits_for=at_fault,
            deadline=_end_of(market, DAYS_TO_ANSWER),
        )

    def answered(self, market: MarketState, request: Request, agrees: bool) -> Request:
        if request.state is not RequestState.PAYING:
            if agrees:
                _check_means(market, request)
                return _owed(market, request, "The claim was admitted.")
            return _denied(request, "The claim was denied.")
        if not agrees:
            raise refusal(f"Request {request.id} has been admitted or upheld: it can only be paid.")
        return _paid(market, request, "The claim was paid, in full and final settlement.")

    def overdue(self, market: MarketState, request: Request) -> Request:
        if request.state is RequestState.PAYING:
            late = f"It was not paid in {DAYS_TO_PAY} business days, so the exchange collected it."
            return _paid(market, request, late)
        return _denied(request, f"No answer came in {DAYS_TO_ANSWER} business days: it is denied.")

    def advise(self, market: MarketState, request: Request) -> Advice:
        return Advice(
            "The party at fault owes the actual loss that its error caused, but none that the "
            "claimant could reasonably have avoided. No rule measures that, so the operator "
            "arbitrates."
        )

    def carry_out(self, market: MarketState, request: Request, decision: Decision) -> Request:
        return _owed(market, request, "The operator upheld the claim.")


def _check(case: Case, request: Request) -> None:
    market, line, name = case.market, case.line, f"trade {case.trade.trade_id}"
    if line.struck_at is None or not line.at_fault:
        raise refusal(
            f"A claim follows a trade that BMD cancelled or adjusted as an error. {name.title()} "
            "is not one."
        )
    if line.at_fault == request.asker:
        raise refusal(f"{request.asker} was at fault in {name}, so it has no claim.")
    if market.day > (last_day := market.calendar.later(day_of(line.struck_at), DAYS_TO_CLAIM)):
        raise refusal(
            f"A claim is made within {DAYS_TO_CLAIM} business days, which for {name} ended on "
            f"{last_day}."
        )
    if case.evidence.claim_paid:
        raise refusal(f"A claim for {name} has been paid, in full and final settlement.")
    numbers = [each.trade.trade_id for each in case.lines]
    for other in market.operations.requests.values():
        own = isinstance(other.terms, Claim) and other.asker == request.asker
        if own and trade_of(other) in numbers:
            raise refusal(f"Request {other.id} claims for {name} already.")


def _check_means(market: MarketState, request: Request) -> None:
    """Or a friend could be given money that nobody has (house)."""
    account, waiting = request.waits_for, market.operations.requests.values()
    if market.accounts.get(account, UNDECLARED).cash is None:
        return
    owed = (e for e in waiting if e.state is RequestState.PAYING and e.waits_for == account)
    free = -shortfall(market, house_of(market), account) - sum(map(_amount, owed))
    if _amount(request) > free:
        raise Rejection(
            RejectCode.CREDIT,
            f"{account} has {show_money(max(free, 0))} beyond its margin and the claims that it "
            f"owes, so it can't admit {show_money(_amount(request))}. Deny it, and the operator "
            "arbitrates.",
        )


def _amount(request: Request) -> Money:
    assert isinstance(request.terms, Claim)
    amount = request.terms.amount
    if isinstance(amount, str) or not 0 < amount <= MOST_CLAIMED:
        raise refusal(
            f"A claim is whole sen, above zero and at most {show_money(MOST_CLAIMED)}. "
            f"{amount if isinstance(amount, str) else format_money(amount)} is not."
        )
    return amount


def _end_of(market: MarketState, business_days: int) -> Time:
    return on(market.calendar.later(day_of(market.time), business_days), DAY - 1)


def _denied(request: Request, why: str) -> Request:
    outcome = f"{why} It goes to arbitration."
    return replace(request, state=RequestState.DECIDING, deadline=None, outcome=outcome)


def _owed(market: MarketState, request: Request, why: str) -> Request:
    return replace(
        request,
        state=RequestState.PAYING,
        waits_for=request.parties[1],
        deadline=_end_of(market, DAYS_TO_PAY),
        outcome=f"{why} It is to be paid within {DAYS_TO_PAY} business days.",
    )


def _paid(market: MarketState, request: Request, outcome: str) -> Request:
    (claimant, at_fault), number = request.parties, trade_of(request)
    about = (request.symbol, number, f"For the loss from error trade {number}.")
    terms = (LedgerKind.CLAIM, HOME_CURRENCY, _amount(request), at_fault, claimant)
    post(market, Paid(market.time, *terms, *about))
    lift_if_met(market, house_of(market), [claimant])
    return replace(request, state=RequestState.DONE, outcome=outcome)
