"""Direct business: shares that change hands away from every board."""

from collections.abc import Sequence

from msgspec.structs import replace

from engine.instrument import Instrument, Limits
from engine.lookup import find
from engine.operations.deals.deal import DealProcedure, deal_of
from engine.operations.deals.legs import Agreed
from engine.operations.reasons import refusal
from engine.operations.records import Advice, Deal, Request, RequestState, Ruling
from engine.products.stocks import MOST_GIVEN, STOCKS
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import Kind, RejectCode, TradeKind
from engine.times import HOUR, MINUTE, Time, on
from engine.values import Price
from engine.venues.checks import check_tick
from engine.venues.common import clock
from engine.venues.securities.short_selling import check_not_regulated

CONFIRM_WITHIN = 15 * MINUTE
WIDEST_PERCENT = 99
FAR_PERCENT = 15
SMALL = 50_000  # fewer shares than this need approval at a far price


class DirectBusinesses(DealProcedure):
    kind = TradeKind.DIRECT
    name = "Direct business"

    def check_contract(self, market: MarketState, contract: Instrument) -> None:
        if contract.kind is not Kind.STOCK:
            raise refusal(f"Direct business is under a stock's own symbol, not {contract.symbol}.")

    def check_timing(self, market: MarketState, contract: Instrument) -> None:
        now, hours = market.time - on(market.day), contract.product.hours
        opens, closes = hours.morning_pre_open, hours.afternoon_end
        if not (market.calendar.is_business_day(market.day) and opens <= now < closes):
            detail = f"Direct business is from {clock(opens)} to {clock(closes)} on a business day."
            raise Rejection(RejectCode.PHASE, detail)
        assert contract.stock is not None
        hour = contract.stock.first_hour
        if hour is not None and (hour.start is None or market.time < hour.start + HOUR):
            ends = "has not begun" if hour.start is None else f"ends at {clock(hour.start + HOUR)}"
            raise Rejection(
                RejectCode.PHASE,
                f"After a listing, a corporate action or a halt, direct business waits for an "
                f"unbroken hour of trading. {contract.symbol}'s {ends}.",
            )

    def check_parties(self, market: MarketState, asker: str, other: str) -> None:
        for account in (asker, other):
            check_not_regulated(market, account, "direct business")

    def check_terms(self, market: MarketState, deal: Deal) -> list[Agreed]:
        leg = deal.legs[0]
        stock, shares, price = find(market, leg.symbol), leg.quantity, leg.price
        if isinstance(shares, str) or not 1 <= shares <= MOST_GIVEN:
            detail = f"Direct business is in 1 to {MOST_GIVEN:,} shares, not {shares}."
            raise Rejection(RejectCode.QUANTITY, detail)
        check_tick(stock, price, STOCKS.tick)
        allowed, show = price_range(stock), stock.show
        if isinstance(price, str) or allowed.clamp(price) != price:
            raise Rejection(
                RejectCode.PRICE_LIMIT,
                f"Direct business is within {WIDEST_PERCENT}% of {_basis_told(stock)}: from "
                f"{show(allowed.lower)} to {show(allowed.upper)}, not {show(price)}.",
            )
        return [Agreed(stock, leg.side, shares, price)]

    def lapses_at(self, market: MarketState, contract: Instrument) -> Time:
        return Time(market.time + CONFIRM_WITHIN)

    def answered(self, market: MarketState, request: Request, agrees: bool) -> Request:
        """An approval that has not come by the close can't be used."""
        answered = super().answered(market, request, agrees)
        return replace(answered, deadline=_close(market))

    def overdue(self, market: MarketState, request: Request) -> Request:
        """The hours may have been extended since."""
        if request.state is RequestState.DECIDING and market.time < _close(market):
            return replace(request, deadline=_close(market))
        return super().overdue(market, request)

    def needs_operator(self, market: MarketState, request: Request) -> bool:
        leg = deal_of(request).legs[0]
        assert not isinstance(leg.price, str) and not isinstance(leg.quantity, str)
        return leg.quantity < SMALL and _is_far(market.stocks[leg.symbol], leg.price)

    def judge(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> Advice:
        stock, far = legs[0].contract, _is_far(legs[0].contract, legs[0].price)
        text = f"Its price is {'not ' * far}less than {FAR_PERCENT}% from {_basis_told(stock)}."
        ruling: Ruling | None = Ruling.APPROVE
        if far and legs[0].lots < SMALL:
            text, ruling = f"{text} Under {SMALL:,} shares, it needs the operator's approval.", None
        allowed = price_range(stock)
        return Advice(
            text, ruling, fair_value=basis(stock)[0], low=allowed.lower, high=allowed.upper
        )

    def registered(self, market: MarketState, request: Request, legs: Sequence[Agreed]) -> str:
        leg = legs[0]
        if leg.lots < SMALL or not _is_far(leg.contract, leg.price):
            return ""
        away = f"{FAR_PERCENT}% or more from {_basis_told(leg.contract)}"
        return f" It is reported to the operator, as its price is {away}."


def basis(stock: Instrument) -> tuple[Price, str]:
    """The price that it is measured from, and what that is."""
    assert stock.stock is not None
    hour, previous = stock.stock.first_hour, stock.stock.previous_vwap
    vwap, what = (hour.vwap, "the hour's VWAP") if hour else (previous, "the previous day's VWAP")
    return (stock.reference, "the reference price") if vwap is None else (vwap, what)


def price_range(stock: Instrument) -> Limits:
    price, tick = basis(stock)[0], STOCKS.tick
    width = price * WIDEST_PERCENT // 100
    return Limits(Price(-((width - price) // tick) * tick), Price((price + width) // tick * tick))


def _close(market: MarketState) -> Time:
    return on(market.day, market.board.hours.afternoon_end)


def _is_far(stock: Instrument, price: Price) -> bool:
    return 100 * abs(price - basis(stock)[0]) >= FAR_PERCENT * basis(stock)[0]


def _basis_told(stock: Instrument) -> str:
    price, what = basis(stock)
    return f"{what}, {stock.show(price)}"
