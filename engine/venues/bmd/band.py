"""The price band, which holds back the aggressive side of a limit order."""

from engine.instrument import Instrument, Limits
from engine.matching.implied import best_price
from engine.operations.interventions.in_force import band_times
from engine.operations.interventions.records import SUSPENDED_BAND
from engine.options.valuation import cover_gain, fair_value, greeks_of, rounded
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import FUTURE, OPEN, Kind, Phase, RejectCode, Side
from engine.values import PRICE_SCALE, Price, divide

SPIKE_MULTIPLIER = 3
PREMIUM_SHARE = 5  # a fifth
_RESERVED = Phase.RESERVED
_BEFORE_OPENING = (Phase.PRE_OPEN, Phase.NO_CANCEL)


def band_ticks(future: Instrument) -> int:
    product = future.product
    if future.spike is not None:
        return product.band * SPIKE_MULTIPLIER
    return product.band * (product.reserve_band if future.phase is _RESERVED else 1)


def last_trade(instrument: Instrument) -> tuple[Price, str]:
    """Before the day's first trade, the previous settlement price stands in."""
    last = instrument.today.last
    if last is None:
        return instrument.reference, "the previous settlement price"
    return last, "the last trade"


def band_reference(market: MarketState, instrument: Instrument) -> tuple[Price, str]:
    """The price that the band is around, and what that price is."""
    if instrument.kind is FUTURE:
        last = last_trade(instrument)
        if instrument.phase is OPEN:
            return _bettered(instrument, last)
        if instrument.product.settlement_band and instrument.phase in _BEFORE_OPENING:
            last = instrument.reference, "the previous settlement price"
        opening = instrument.venue.indicative(market, instrument)
        return last if opening is None else (opening.price, "the indicative price")
    if instrument.kind is Kind.OPTION:
        return _bettered(instrument, (fair_value(market, instrument), "fair value"))
    if instrument.today.last is not None:
        return last_trade(instrument)
    total = sum(leg.ratio * reference_price(market, leg.contract) for leg in instrument.legs)
    return Price(
        divide(total, instrument.divisor) + cover_gain(market, instrument)
    ), "its legs' references"


def reference_price(market: MarketState, instrument: Instrument) -> Price:
    return band_reference(market, instrument)[0]


def band_width(market: MarketState, instrument: Instrument) -> int:
    if instrument.kind is FUTURE:
        return band_ticks(instrument) * instrument.product.tick
    if instrument.kind is Kind.OPTION:
        return reasonability(market, instrument)
    return max(band_width(market, leg.contract) for leg in instrument.legs)


def reasonability(market: MarketState, option: Instrument) -> int:
    assert option.series is not None
    greeks, most = (
        greeks_of(market, option),
        no_cancellation_range(market, option.series.chain.future),
    )
    by_delta = rounded(abs(greeks.delta) * most / PRICE_SCALE)
    return reasonability_of(option, by_delta, rounded(greeks.value / PREMIUM_SHARE), most)


def reasonability_of(option: Instrument, by_delta: int, by_premium: int, most: int) -> int:
    """`most` is its future's no-cancellation range."""
    return max(min(max(by_delta, by_premium), most), option.product.band * option.product.tick)


def no_cancellation_range(market: MarketState, instrument: Instrument) -> int:
    tick = instrument.product.tick
    if instrument.legs:
        return max(no_cancellation_range(market, leg.contract) for leg in instrument.legs)
    if instrument.series is None:
        return instrument.product.no_cancellation * tick
    of_future = no_cancellation_range(market, instrument.series.chain.future)
    return option_range(instrument, fair_value(market, instrument), of_future)


def option_range(option: Instrument, value: Price, of_future: int) -> int:
    """A fifth of its value, within a tick and a quarter of its future's range."""
    tick = option.product.tick
    return max(min(value // PREMIUM_SHARE, of_future // 4) // tick * tick, tick)


def band(market: MarketState, instrument: Instrument) -> Limits | None:
    """Rounded inward to ticks."""
    if (times := band_times(market, instrument)) == SUSPENDED_BAND:
        return None
    reference, width = reference_price(market, instrument), band_width(market, instrument) * times
    tick = instrument.product.tick
    low, high = -((width - reference) // tick) * tick, (reference + width) // tick * tick
    return Limits(Price(low if instrument.legs else max(low, tick)), Price(high))


def check_band(market: MarketState, instrument: Instrument, side: Side, price: Price) -> None:
    own = instrument.sides[side]
    best, sign = own.best, own.sign
    behind = best is not None and sign * price <= sign * best.price
    if behind and instrument.phase is OPEN and not instrument.legs:
        return  # an open book's reference is never behind its best, so most orders skip the sums
    reference, source = band_reference(market, instrument)
    width = band_width(market, instrument)
    if sign * (price - reference) <= width:
        return
    width *= (times := band_times(market, instrument))
    if times == SUSPENDED_BAND or sign * (price - reference) <= width:
        return
    show, tick = instrument.show, instrument.product.tick
    beyond, plus = ("above", "plus") if side is Side.BUY else ("below", "minus")
    edge = sign * ((sign * reference + width) // tick * tick)
    reach = (
        f"a reasonability of {show(width)}"
        if instrument.product.option
        else f"{width // tick} ticks"
    )
    raise Rejection(
        RejectCode.PRICE_BAND,
        f"A {side} at {show(price)} is {beyond} the price band, which ends at {show(edge)}: "
        f"{source}, {show(reference)}, {plus} {reach}.",
    )


def _bettered(instrument: Instrument, reference: tuple[Price, str]) -> tuple[Price, str]:
    """A best bid above the price, or a best offer below it, takes its place."""
    if instrument.triangles:
        bid, ask = best_price(instrument, instrument.bids), best_price(instrument, instrument.asks)
    else:  # the same, without four calls on every order's path
        bid = None if (level := instrument.bids.best) is None else level.price
        ask = None if (level := instrument.asks.best) is None else level.price
    if bid is not None and bid > reference[0]:
        return bid, "the best bid"
    if ask is not None and ask < reference[0]:
        return ask, "the best offer"
    return reference
