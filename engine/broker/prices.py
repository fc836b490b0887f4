"""The checks of a broker order's prices, triggers and trails."""

from engine.book.order import Order
from engine.broker.records import Branch
from engine.commands import AskedBranch
from engine.instrument import Instrument
from engine.matching.implied import best_price
from engine.rejection import Rejection
from engine.terms import CONTINUOUS_PHASES, RejectCode, Side
from engine.values import Price, Unfit, is_priced
from engine.venues.checks import check_limits, check_tick


def branch_of(
    instrument: Instrument, asked: AskedBranch, start: Price, what: str, exits: bool
) -> Branch:
    """A bracket's trailing stop has no trigger until its entry fills."""
    side = asked.side
    price = None if asked.price is None else checked_price(instrument, asked.price, "price")
    if asked.trail is not None:
        if price is not None or asked.trigger is not None:
            raise refusal("A trailing stop has only its distance, and no price or trigger.")
        trail = asked.trail
        check_tick(instrument, trail, instrument.ticks.at(start), "trail")
        most = instrument.product.highest_price if instrument.legs else start - 1
        if isinstance(trail, str) or not 0 < trail <= most:
            raise refusal(
                f"A trail of {instrument.show(trail)} is not above zero and below the price."
            )
        return Branch(side, None, None if exits else Price(start + side.sign * trail), trail)
    if asked.trigger is not None:
        trigger = checked_trigger(instrument, side, asked.trigger, start, what)
        check_stop_limit(instrument, side, trigger, price)
        return Branch(side, price, trigger)
    if price is None:
        raise refusal("Each branch needs a price, a trigger or a trail.")
    if exits:
        check_target(instrument, side, price, start, what)
    return Branch(side, price)


def checked_price(instrument: Instrument, asked: Price | Unfit, what: str) -> Price:
    check_tick(instrument, asked, instrument.ticks.at(0 if isinstance(asked, str) else asked), what)
    return check_limits(instrument, asked, what)


def checked_trigger(
    instrument: Instrument, side: Side, asked: Price | Unfit, start: Price, what: str
) -> Price:
    trigger = checked_price(instrument, asked, "trigger")
    if side.sign * (trigger - start) <= 0:
        raise Rejection(
            RejectCode.STOP_PRICE,
            f"A {side} stop's trigger must be {'above' if side is Side.BUY else 'below'} {what}, "
            f"{instrument.show(start)}, and {instrument.show(trigger)} is not.",
        )
    return trigger


def check_stop_limit(
    instrument: Instrument, side: Side, trigger: Price, price: Price | None
) -> None:
    if price is not None and side.sign * (price - trigger) < 0:
        raise Rejection(
            RejectCode.STOP_PRICE,
            f"A {side} stop-limit's price can't be {'below' if side is Side.BUY else 'above'} its "
            f"trigger, {instrument.show(trigger)}, and {instrument.show(price)} is.",
        )


def check_stops_clear(instrument: Instrument, entry: Order, exits: tuple[Branch, ...]) -> None:
    """An entry that trades at once at a better price than its own must not fire its stop."""
    best = best_price(instrument, instrument.opposite[entry.side])
    if best is None or not is_priced(best) or instrument.phase not in CONTINUOUS_PHASES:
        return
    if entry.trigger is None and entry.side.sign * (entry.price - best) >= 0:
        for each in exits:
            if each.trigger is not None:
                checked_trigger(
                    instrument, each.side, each.trigger, best, "the price that it enters at"
                )


def check_target(instrument: Instrument, side: Side, price: Price, start: Price, what: str) -> None:
    if side.sign * (price - start) >= 0:
        raise refusal(
            f"A target to {side} must be {'below' if side is Side.BUY else 'above'} {what}, "
            f"{instrument.show(start)}, and {instrument.show(price)} is not."
        )


def refusal(detail: str) -> Rejection:
    return Rejection(RejectCode.ORDER_TYPE, detail)


def entry_price(entry: Order) -> Price:
    """What a bracket's exits are measured from."""
    return entry.price if entry.trigger is None else entry.trigger
