"""Married trades: two accounts of one broker trade on the normal board, and skip its queue."""

from collections.abc import Sequence

from engine.account_terms import UNDECLARED
from engine.instrument import Instrument, Limits
from engine.lookup import find
from engine.operations.deals.deal import DealProcedure
from engine.operations.deals.legs import Agreed
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Deal, Request, Ruling
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CONTINUOUS_PHASES, Kind, Phase, RejectCode, TradeKind
from engine.times import MINUTE, Time
from engine.venues.securities.admission import check_shares, limit_price

CONFIRM_WITHIN = 15 * MINUTE  # house rule


class MarriedTrades(DealProcedure):
    kind = TradeKind.MARRIED
    name = "Married trade"

    def check_contract(self, market: MarketState, contract: Instrument) -> None:
        if contract.kind is not Kind.STOCK:
            raise refusal(f"A married trade is on a stock's normal board, not {contract.symbol}.")

    def check_timing(self, market: MarketState, contract: Instrument) -> None:
        if contract.phase not in CONTINUOUS_PHASES:
            raise Rejection(
                RejectCode.PHASE,
                f"A married trade needs {contract.symbol} to be open or at-last, and its phase is "
                f"{contract.phase}.",
            )

    def check_parties(self, market: MarketState, asker: str, other: str) -> None:
        one, two = (market.accounts.get(each, UNDECLARED) for each in (asker, other))
        if one.broker != two.broker:
            raise refusal(
                f"A married trade is within one broker. {asker} is with {one.broker}, and {other} "
                f"with {two.broker}: use direct business."
            )
        for account, terms in ((asker, one), (other, two)):
            if terms.short is not None:
                detail = f"{account} is a short-selling account, so it has no married trades."
                raise Rejection(RejectCode.SHORT_SALE, detail)

    def check_terms(self, market: MarketState, deal: Deal) -> list[Agreed]:
        leg = deal.legs[0]
        stock = find(market, leg.symbol)
        shares, price = check_shares(stock, leg.quantity), limit_price(stock, leg.price)
        allowed, show = price_range(stock), stock.show
        if allowed.clamp(price) != price:
            raise Rejection(
                RejectCode.PRICE_LIMIT,
                f"A married trade is at or between the best bid and offer, {show(allowed.lower)} "
                f"and {show(allowed.upper)}. {show(price)} is not.",
            )
        return [Agreed(stock, leg.side, shares, price)]

    def lapses_at(self, market: MarketState, contract: Instrument) -> Time:
        return Time(market.time + CONFIRM_WITHIN)

    def needs_operator(self, market: MarketState, request: Request) -> bool:
        return False

    def judge(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> Advice:
        allowed = price_range(legs[0].contract)
        return Advice("It meets the rules.", Ruling.APPROVE, low=allowed.lower, high=allowed.upper)

    def registered(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> str:
        stock = legs[0].contract
        stock.venue.after_matching(market, stock)  # its last price is in the index
        return ""


def price_range(stock: Instrument) -> Limits:
    """A side of the book that is missing is its daily limit."""
    if stock.phase is Phase.AT_LAST:
        return Limits(stock.last_or_reference, stock.last_or_reference)
    bounds = stock.bounds
    return Limits(stock.bids.best_limit or bounds.lower, stock.asks.best_limit or bounds.upper)
