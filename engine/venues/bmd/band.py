"""The price band, which holds back the aggressive side of a limit order."""

from engine.instrument import Instrument, Limits
from engine.rejection import Rejection
from engine.terms import Phase, RejectCode, Side
from engine.values import Price
from engine.venues.bmd.opening import indicative

SPIKE_MULTIPLIER = 3


def band_ticks(instrument: Instrument) -> int:
    return instrument.product.band * (1 if instrument.spike is None else SPIKE_MULTIPLIER)


def last_trade(instrument: Instrument) -> tuple[Price, str]:
    """Before the day's first trade, the previous settlement price stands in."""
    last = instrument.today.last
    if last is None:
        return instrument.reference, "the previous settlement price"
    return last, "the last trade"


def band_reference(instrument: Instrument) -> tuple[Price, str]:
    """The price that the band is around, and what that price is."""
    last = last_trade(instrument)
    if instrument.phase is Phase.OPEN:
        bid, ask = instrument.bids.best, instrument.asks.best
        if bid is not None and bid.price > last[0]:
            return bid.price, "the best bid"
        if ask is not None and ask.price < last[0]:
            return ask.price, "the best offer"
    elif (opening := indicative(instrument)) is not None:
        return opening.price, "the indicative price"
    return last


def band(instrument: Instrument) -> Limits:
    reference, _ = band_reference(instrument)
    tick = instrument.product.tick
    width = band_ticks(instrument) * tick
    return Limits(Price(max(reference - width, tick)), Price(reference + width))


def check_band(instrument: Instrument, side: Side, price: Price) -> None:
    reference, source = band_reference(instrument)
    ticks, sign = band_ticks(instrument), instrument.sides[side].sign
    edge = reference + sign * ticks * instrument.product.tick
    if sign * price > sign * edge:
        beyond, plus = ("above", "plus") if side is Side.BUY else ("below", "minus")
        show = instrument.show
        raise Rejection(
            RejectCode.PRICE_BAND,
            f"A {side} at {show(price)} is {beyond} the price band, which ends at {show(edge)}: "
            f"{source}, {show(reference)}, {plus} {ticks} ticks.",
        )
