"""The operator's own limits and bands, which last for the day."""

from engine.config_checks import check_price
from engine.instrument import Instrument, Limits
from engine.operations.interventions.plan import Plan, unfit, untimely
from engine.operations.interventions.records import SUSPENDED_BAND, ChangeBand, ChangeLimits
from engine.operations.interventions.scopes import Scope, scope_of
from engine.products.stocks import LOWEST_PRICE, ODD_LOT
from engine.state import MarketState
from engine.terms import Kind
from engine.values import Price, Unfit
from engine.venues.checks import check_tick
from engine.venues.moving_limits import count_passed

MOST_PERCENT = 400
WIDEST_BAND = 100  # times the usual


def change_limits(market: MarketState, measure: ChangeLimits, reason: str) -> Plan:
    scope = scope_of(market, measure.scope)
    contracts = [e for e in scope.outrights(market) if e.kind in (Kind.FUTURE, Kind.STOCK)]
    if not contracts:
        raise unfit(f"Only a future or a stock that trades has limits, and {scope.name} has none.")
    usual = (measure.lower, measure.upper, measure.percent) == (None, None, None)
    if usual:
        contracts = [each for each in contracts if each.symbol in market.interventions.limits]
        if not contracts:
            raise unfit(f"The operator has not changed the limits of {scope.name}.")
    wanted = {
        each: each.venue.usual_limits(market, each) if usual else _asked(scope, each, measure)
        for each in contracts
    }
    for contract, limits in wanted.items():
        _check_last_price(market, contract, limits)

    def carry_out() -> None:
        for contract, limits in wanted.items():
            market.interventions.limits.pop(contract.symbol, None)
            if limits is not None and not usual:
                market.interventions.limits[contract.symbol] = (limits.lower, limits.upper)
        scope.venue.follow_limits(market, contracts)

    text = f"{scope.title} has its usual limits again."
    if measure.percent is not None:
        text = f"{scope.title} has limits of {measure.percent}% for the rest of the day."
    elif not usual:
        low, high = (contracts[0].show(each or 0) for each in (measure.lower, measure.upper))
        text = f"{scope.title} has limits of {low} to {high} for the rest of the day."
    return Plan(scope.name, text, carry_out, count_passed(market, wanted))


def change_band(market: MarketState, measure: ChangeBand, reason: str) -> Plan:
    scope, times = scope_of(market, measure.scope), measure.times
    bands = market.interventions.bands
    if not scope.venue.has_bands:
        raise unfit(f"{scope.venue.name} has no price bands.")
    if not SUSPENDED_BAND <= times <= WIDEST_BAND:
        raise unfit(f"A band is from 1 to {WIDEST_BAND} times its usual width, not {times}.")
    state = {SUSPENDED_BAND: "suspended", 1: "as usual"}.get(times, f"{times} times as wide")
    if bands.get(scope.name, 1) == times:
        raise unfit(f"The price band of {scope.name} is {state} already.")

    def carry_out() -> None:
        bands.pop(scope.name, None)
        if times != 1:
            bands[scope.name] = times

    lasting = "again" if times == 1 else "for the rest of the day"
    return Plan(scope.name, f"The price band of {scope.title} is {state} {lasting}.", carry_out)


def _asked(scope: Scope, contract: Instrument, measure: ChangeLimits) -> Limits:
    if measure.percent is not None and (measure.lower, measure.upper) == (None, None):
        return _around_reference(contract, measure.percent)
    if measure.percent is not None or measure.lower is None or measure.upper is None:
        raise unfit("Limits are a lower and an upper price, or else a percentage.")
    if scope.contract is None:
        raise unfit(f"Prices are one contract's limits. Give {scope.name} a percentage.")
    lower, upper = _limit(contract, measure.lower), _limit(contract, measure.upper)
    if lower >= upper:
        show = contract.show
        raise unfit(f"The lower limit, {show(lower)}, must be below the upper, {show(upper)}.")
    return Limits(lower, upper)


def _around_reference(contract: Instrument, percent: int) -> Limits:
    """Rounded inward to ticks."""
    if not 1 <= percent <= MOST_PERCENT:
        raise unfit(f"Limits are from 1% to {MOST_PERCENT}% of the reference, not {percent}%.")
    reference, ticks, product = contract.reference, contract.ticks, contract.product
    width, lowest = reference * percent // 100, LOWEST_PRICE if contract.stock else product.tick
    lower, upper = max(reference - width, lowest), min(reference + width, product.highest_price)
    return Limits(ticks.up(lower), ticks.down(upper))


def _limit(contract: Instrument, asked: Price | Unfit) -> Price:
    check_tick(contract, asked, contract.ticks.at(0 if isinstance(asked, str) else asked), "limit")
    return check_price(contract.product, asked, "A limit")


def _check_last_price(market: MarketState, contract: Instrument, limits: Limits | None) -> None:
    """Market orders, stops and the close are all priced from it."""
    for board in filter(
        None, map(market.instruments.get, (contract.symbol, contract.symbol + ODD_LOT))
    ):
        last, show = board.last_or_reference, board.show
        if limits is not None and limits.clamp(last) != last:
            raise untimely(
                f"{board.symbol} is at {show(last)}, which limits of {show(limits.lower)} to "
                f"{show(limits.upper)} would leave out."
            )
