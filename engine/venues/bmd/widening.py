"""Limits that widen: within the day after a cooling-off, or from one day to the next."""

from engine.events import LimitStageChanged
from engine.instrument import Instrument
from engine.products.product import Product, SteppedLimits, WideningLimits
from engine.state import MarketState
from engine.terms import LimitStage, Phase
from engine.times import Time, on
from engine.venues.bmd.limits import move_limits
from engine.venues.bmd.transitions import change_phases


def start_day(market: MarketState, product: Product) -> None:
    if market.limit_stages.pop(product.code, None) is not None:
        market.events.append(LimitStageChanged(market.time, product.code, LimitStage.NORMAL))


def start_afternoon(market: MarketState, product: Product) -> None:
    if market.limit_stages.get(product.code) is LimitStage.WIDER_AFTER_LUNCH:
        _enter(market, product, LimitStage.WIDER)


def traded_at_limit(market: MarketState, instrument: Instrument) -> None:
    product, rule = instrument.product, instrument.product.limits
    if not isinstance(rule, WideningLimits) or product.code in market.limit_stages:
        return
    if not _triggered(market.months_of(product.code), rule):
        return
    since_midnight, hours = market.time - on(market.day), product.hours
    morning = since_midnight < hours.morning_end
    if (hours.morning_end if morning else hours.afternoon_end) - since_midnight >= rule.late:
        _enter(market, product, LimitStage.COOLING_OFF, rule.cooling_off)
    else:
        _enter(market, product, LimitStage.WIDER_AFTER_LUNCH if morning else LimitStage.STAYS)


def next_stage(market: MarketState, product: Product) -> None:
    """The cooling-off gives way to the reserve, with the wider limit, and that to an auction."""
    assert isinstance(product.limits, WideningLimits)
    months = market.months_of(product.code)
    if market.limit_stages[product.code] is LimitStage.COOLING_OFF:
        _enter(market, product, LimitStage.RESERVE, product.limits.reserve)
        trading = [each for each in months if each.phase in (Phase.OPEN, Phase.RESERVED)]
        change_phases(market, trading, Phase.RESERVED)
        move_limits(market, product)
    else:
        _enter(market, product, LimitStage.WIDER)
        reserved = [each for each in months if each.phase is Phase.RESERVED and not each.spike]
        change_phases(market, reserved, Phase.OPEN)


def step_limits(market: MarketState, product: Product) -> None:
    """Tomorrow's limit is a step wider if the first months after the spot month settled at it."""
    rule = product.limits
    if not isinstance(rule, SteppedLimits):
        return
    others = market.months_of(product.code)[1 : 1 + rule.months]
    at_limit = [
        each.limits and not each.limits.lower < each.mark < each.limits.upper for each in others
    ]
    step = market.limit_steps.pop(product.code, 0)
    if others and all(at_limit):
        market.limit_steps[product.code] = min(step + 1, len(rule.steps) - 1)


def _triggered(months: list[Instrument], rule: WideningLimits) -> bool:
    """A month has traded at a limit if that is its day's high or low."""
    watched = months[1:] if rule.months else months[:1]
    up = sum(each.limits is not None and each.today.high == each.limits.upper for each in watched)
    down = sum(each.limits is not None and each.today.low == each.limits.lower for each in watched)
    return max(up, down) >= (rule.months or 1)


def _enter(
    market: MarketState, product: Product, stage: LimitStage, lasting: int | None = None
) -> None:
    until = None if lasting is None else Time(market.time + lasting)
    market.limit_stages[product.code] = stage
    market.set_timer(product.code, until, product.venue)
    market.events.append(LimitStageChanged(market.time, product.code, stage, until))
