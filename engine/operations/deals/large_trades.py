"""Negotiated large trades."""

from collections.abc import Sequence
from datetime import date

from engine.clearing.ledger import EXCHANGE, pay_for_trade
from engine.instrument import Instrument
from engine.operations.deals.facilities import FACILITY_FEE, LARGE_TRADES, LargeTerms
from engine.operations.deals.legs import Agreed
from engine.operations.deals.registration import Registered, check_leg
from engine.operations.reasons import refusal
from engine.operations.records import Deal, Request
from engine.products.months import consecutive_quarterlies
from engine.rejection import Rejection
from engine.spreads.spread import LISTED_STRIP_LEGS
from engine.state import MarketState
from engine.terms import Kind, LedgerKind, RejectCode, TradeKind
from engine.times import Time, on
from engine.values import show_money

MOST_LEGS = 20


class LargeTrades(Registered):
    kind = TradeKind.LARGE
    name = "Large trade"

    def check_contract(self, market: MarketState, contract: Instrument) -> None:
        if contract.kind is not Kind.FUTURE or contract.product.code not in LARGE_TRADES:
            raise refusal(
                f"A large trade is in months of {', '.join(LARGE_TRADES)}, with a leg for each "
                f"month. {contract.symbol} is no such month."
            )

    def cut_off(self, contract: Instrument, day: date) -> int:
        return _terms(contract).cut_off

    def check_day(self, market: MarketState, contract: Instrument, day: date) -> None:
        super().check_day(market, contract, day)
        months, barred = market.months_of(contract.product.code), _terms(contract).barred_days
        if contract is not next(each for each in months if each.last_day >= day):
            return
        if barred is None:
            raise refusal(f"{contract.symbol} is the spot month on {day}, and has no large trades.")
        if market.calendar.later(day, barred) > contract.last_day:
            raise refusal(
                f"{contract.symbol} has no large trades in its last {barred} trading days. This "
                f"would be a trade of {day}, and its last day is {contract.last_day}."
            )

    def resumes_at(self, market: MarketState, contract: Instrument) -> Time:
        hours = contract.product.hours
        start, end = on(market.day, hours.morning_end), on(market.day, hours.afternoon_open)
        return end if start <= market.time < end else market.time

    def check_terms(self, market: MarketState, deal: Deal) -> list[Agreed]:
        if len(deal.legs) > MOST_LEGS:
            raise refusal(f"A strategy has at most {MOST_LEGS} legs, not {len(deal.legs):,}.")
        legs = [check_leg(market, each) for each in deal.legs]
        terms, code = _terms(legs[0].contract), legs[0].contract.product.code
        least, what = terms.outright, "A large trade"
        if len(legs) > 1:
            _check_strategy(legs)
            least, what = terms.leg, "Each leg of a large trade"
        if (smallest := min(each.lots for each in legs)) < least:
            detail = f"{what} in {code} is at least {least} lots, not {smallest}."
            raise Rejection(RejectCode.QUANTITY, detail)
        return legs

    def registered(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> str:
        contract = legs[-1].contract
        fee = FACILITY_FEE * min(sum(each.lots for each in legs), _terms(contract).most_charged)
        for account in request.parties:
            pay_for_trade(market, LedgerKind.FACILITY_FEE, fee, account, EXCHANGE, contract)
        super().registered(market, request, legs)
        return f" Each side pays a facility fee of {show_money(fee, contract.product.currency)}."


def _terms(contract: Instrument) -> LargeTerms:
    return LARGE_TRADES[contract.product.code]


def _check_strategy(legs: Sequence[Agreed]) -> None:
    """Or two small purchases would pass for one large one (house rule)."""
    product, months = legs[0].contract.product, sorted({each.contract.month for each in legs})
    if len(months) < len(legs) or any(each.contract.product.code != product.code for each in legs):
        detail = "A strategy's legs are in different months of one product."
        raise Rejection(RejectCode.SPREAD_LEGS, detail)
    strip = product.strips and len(legs) >= LISTED_STRIP_LEGS and consecutive_quarterlies(months)
    if len({each.side for each in legs}) == 1 and not strip:
        detail = "A strategy both buys and sells, unless it is a strip of quarterly months."
        raise Rejection(RejectCode.SPREAD_LEGS, detail)
