"""The terms of deals off the market, and buying-in, from the market's state."""

from collections.abc import Callable, Collection
from typing import Any, cast

from engine.instrument import Instrument
from engine.market import Market
from engine.operations.buying_in.prices import cap_of
from engine.operations.buying_in.records import BuyingIn
from engine.operations.deals import direct, married
from engine.operations.deals.deal import DealProcedure
from engine.operations.deals.facilities import FACILITY_FEE, LARGE_TRADES, RELATED_POSITIONS
from engine.operations.deals.kinds import DEALS
from engine.operations.deals.registration import Registered
from engine.products.stocks import BOARD_LOT, BUYING_IN, STOCKS
from engine.rejection import Rejection
from engine.terms import TradeKind
from engine.times import Time, on
from engine.values import divide, format_money, format_price
from exchange.wire import deal_views as views
from exchange.wire.text import price_text, time_text


def offer(market: Market, account: str, symbol: str, now: Time) -> views.DealOffer:
    """A quiet market's own time is behind the clock."""
    contract, before = market.instrument(symbol), market.time
    market.time = max(now, before)
    try:
        usable = (e for e in DEALS.values() if not _refusal(e.check_contract, market, contract))
        deals = [_terms(market, each, account, contract) for each in usable]
    finally:
        market.time = before
    return views.DealOffer(contract.symbol, account, deals)


def buying_ins(market: Market, named: Collection[str] | None = ()) -> views.BuyingIns:
    """It names these accounts, or with None all."""
    house = market.house
    cases = (*house.bought_in, *house.buying_in.values()) if house else ()
    newest = sorted(cases, key=lambda each: -each.id)
    return views.BuyingIns(
        [_buying_in(market, each, named is None or each.account in named) for each in newest]
    )


def _terms(
    market: Market, procedure: DealProcedure, account: str, contract: Instrument
) -> views.DealTerms:
    closed, limits = _refusal(procedure.check_timing, market, contract), contract.limits
    code, more = contract.product.code, dict[str, Any]()
    if isinstance(procedure, Registered):
        day = procedure.counts_on(market, contract)
        closed = closed or _refusal(procedure.check_day, market, contract, day)
        more = {"counts_on": day, "cut_off": time_text(on(day, procedure.cut_off(contract, day)))}
    match procedure.kind:
        case TradeKind.LARGE:
            large = LARGE_TRADES[code]
            more |= {"least": large.outright, "least_leg": large.leg}
            more |= {"facility_fee": format_money(FACILITY_FEE), "most_charged": large.most_charged}
            more["months"] = [each.symbol for each in market.months_of(code)]
        case TradeKind.RELATED:
            more["related"] = list(RELATED_POSITIONS[code].positions)
        case TradeKind.MARRIED:
            limits, more = married.price_range(contract), {"least": BOARD_LOT, "lot": BOARD_LOT}
        case TradeKind.DIRECT:
            limits = direct.price_range(contract)
            more = {"basis": contract.show(direct.basis(contract)[0])}
    people = (each for each in sorted(market.accounts) if each != account and ":" not in each)
    return views.DealTerms(
        kind=cast(views.DealKind, procedure.kind.value),
        closed=closed,
        others=[e for e in people if not _refusal(procedure.check_parties, market, account, e)],
        low=contract.show(limits.lower) if limits else None,
        high=contract.show(limits.upper) if limits else None,
        **more,
    )


def _refusal(check: Callable[..., None], *about: object) -> str | None:
    try:
        check(*about)
    except Rejection as rejection:
        return rejection.detail
    return None


def _buying_in(market: Market, case: BuyingIn, named: bool) -> views.BuyingIn:
    decimals, average = STOCKS.decimals, divide(case.value, case.bought) if case.bought else None
    return views.BuyingIn(
        id=case.id,
        symbol=case.symbol,
        board=case.symbol + BUYING_IN,
        account=case.account if named else None,
        state=case.state,
        shares=case.shares,
        left=case.left,
        bought=case.bought,
        price=price_text(case.price, decimals),
        average_price=price_text(average, decimals),
        capped=case.capped,
        cap=format_price(cap_of(market.stocks[case.symbol]), decimals),
        by_hand=case.by_hand,
        started_at=time_text(case.started_at),
    )
