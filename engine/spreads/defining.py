"""Spreads that dealers make."""

from collections.abc import Sequence
from math import gcd

from engine.activation import activate
from engine.clearing import checks
from engine.commands import AskedCover, AskedLeg, DefineSpread
from engine.events import SpreadDefined
from engine.instrument import Cover, Instrument, Leg
from engine.lookup import calendar_of, find
from engine.options.strategies import recognise
from engine.orders import enter_admitted
from engine.rejection import Rejection
from engine.session import check_running
from engine.spreads.spread import make_spread
from engine.state import MarketState
from engine.terms import Kind, RejectCode
from engine.values import PRICE_SCALE, divide, format_price

MAX_LEGS = 40
MAX_RATIO = 100
MAX_SPREADS = 2000
MAX_MADE = 200
LEAST_DELTA = PRICE_SCALE // 100


def define_spread(market: MarketState, command: DefineSpread) -> None:
    check_running(market, "lists no spreads")
    spread = spread_of(market, command.legs, command.cover)
    new = spread.user_defined and not spread.active
    if new:
        if sum(each.user_defined for each in market.instruments.values()) >= MAX_SPREADS:
            detail = f"A market lists at most {MAX_SPREADS:,} spreads. Idle ones go overnight."
            raise Rejection(RejectCode.SPREAD_LIMIT, detail)
        if (
            sum(n for (who, _), n in market.spreads_made.items() if who == command.account)
            >= MAX_MADE
        ):
            detail = f"An account makes at most {MAX_MADE} spreads a day."
            raise Rejection(RejectCode.SPREAD_LIMIT, detail)
        spread.venue.admit_spread(market, spread, command)
    first = command.order  # the venue takes its symbol from the spread
    order = None if first is None else spread.venue.admit_order(market, spread, first)
    if order is not None:
        checks.admit_order(market, spread, order)
    if new:
        market.last_spread_id += 1
        maker = (command.account, spread.product.code)
        market.spreads_made[maker] = market.spreads_made.get(maker, 0) + 1
    activate(market, spread)
    market.events.append(SpreadDefined(market.time, spread.symbol, command.account, new))
    if first is not None and order is not None:
        enter_admitted(market, spread, order, first)


def spread_of(
    market: MarketState, asked: Sequence[AskedLeg], asked_cover: AskedCover | None = None
) -> Instrument:
    """The spread with these legs, whether or not it is listed. It changes nothing."""
    count = len(asked) + (asked_cover is not None)
    if not asked or not 2 <= count <= MAX_LEGS:
        raise _refuse(f"A spread has 2 to {MAX_LEGS} legs, and this has {count}.")
    legs = [_leg(market, leg) for leg in asked]
    if len({leg.contract.symbol for leg in legs}) < len(legs):
        raise _refuse("A spread names each contract once.")
    if len(codes := sorted({leg.contract.product.code for leg in legs})) > 1:
        families = {leg.contract.product.family for leg in legs}
        hint = " A futures leg needs a price and a delta." if len(families) == 1 else ""
        raise _refuse(f"A spread's legs are of one product, not of {' and '.join(codes)}.{hint}")
    common = gcd(*(leg.ratio for leg in legs))
    legs = sorted((Leg(leg.contract, leg.ratio // common) for leg in legs), key=_place)
    if (largest := max(abs(leg.ratio) for leg in legs)) > MAX_RATIO:
        raise _refuse(f"In lowest terms a ratio is at most {MAX_RATIO}, not {largest}.")
    cover = None if asked_cover is None else _cover(market, legs, asked_cover, common)
    if legs[0].contract.series is not None:
        return _of_options(market, legs, cover)
    if [leg.ratio for leg in legs] == [1, -1]:
        return calendar_of(market, legs[0].contract, legs[1].contract)
    return legs[0].contract.venue.spread_of_futures(market, legs)


def _leg(market: MarketState, asked: AskedLeg) -> Leg:
    contract = _trading(market, asked.symbol)
    if contract.kind not in (Kind.FUTURE, Kind.OPTION):
        what = "spread" if contract.legs else "stock"
        raise _refuse(f"{contract.symbol} is a {what}, so it can't be a leg.")
    if isinstance(asked.ratio, str) or asked.ratio < 1:
        raise _refuse(f"A leg's ratio is a whole number from 1, not {asked.ratio}.")
    return Leg(contract, asked.side.sign * asked.ratio)


def _trading(market: MarketState, symbol: str) -> Instrument:
    contract = find(market, symbol)
    if market.time >= contract.ends_at:
        raise Rejection(RejectCode.PHASE, f"{contract.symbol} has stopped trading.")
    return contract


def _place(leg: Leg) -> tuple[object, ...]:
    series = leg.contract.series
    return (leg.contract.month, *((series.strike, series.right) if series else ()))


def _cover(market: MarketState, legs: list[Leg], asked: AskedCover, common: int) -> Cover:
    future, options = _trading(market, asked.symbol), legs[0].contract.product
    if options.option is None or future.kind is not Kind.FUTURE:
        raise _refuse("Only options can be covered, and only by a future.")
    if future.product.code != options.family:
        raise _refuse(f"{options.code} is covered by {options.family}, not by {future.symbol}.")
    most = sum(abs(leg.ratio) for leg in legs) * PRICE_SCALE
    if isinstance(asked.delta, str) or not LEAST_DELTA <= divide(asked.delta, common) <= most:
        raise _refuse(
            f"A cover's delta is from {format_price(LEAST_DELTA * common)} to the options' lots, "
            f"{format_price(most * common)}, not {format_price(asked.delta)}."
        )
    price = future.venue.admit_cover(market, future, asked.price)
    return Cover(future, price, asked.side.sign * divide(asked.delta, common))


def _of_options(market: MarketState, legs: list[Leg], cover: Cover | None) -> Instrument:
    for listed in market.instruments.values():
        if listed.user_defined and listed.legs == tuple(legs) and listed.cover == cover:
            return listed
    code = recognise([(leg.contract.series, leg.ratio) for leg in legs if leg.contract.series])
    symbol = f"{legs[0].contract.product.code}:{code}.{market.last_spread_id + 1}"
    spread = make_spread(symbol, Kind.STRATEGY, code, legs, cover)
    spread.user_defined = True
    return spread


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.SPREAD_LEGS, detail)
