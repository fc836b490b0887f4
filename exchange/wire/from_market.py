"""One contract's public state as programs and the terminal see it."""

from itertools import islice
from typing import Any

from engine.book.levels import BookSide
from engine.instrument import Cover, Instrument
from engine.market import Market
from engine.matching.implied import implied_levels
from engine.operations.interventions.in_force import stoppages_of
from engine.options import valuation as options
from engine.options.chain import Series
from engine.options.strategies import NAMES
from engine.products.stocks import ODD_LOT
from engine.spreads.spread import BUTTERFLY, CALENDAR, CONDOR, STRIP
from engine.stock_state import StockState
from engine.terms import Phase, Side
from engine.times import Time
from engine.values import format_money, format_price, is_priced
from exchange.wire import board_views, views
from exchange.wire.text import month_text, optional_time, price_text, time_text

_NAMES = NAMES | {CALENDAR: "Calendar", STRIP: "Strip", BUTTERFLY: "Butterfly", CONDOR: "Condor"}


def instrument(
    market: Market, contract: Instrument, now: Time, brief: bool = False
) -> views.Instrument:
    product, today, limits, series = (
        contract.product,
        contract.today,
        contract.limits,
        contract.series,
    )
    decimals, venue = product.decimals, contract.venue
    band, opening = venue.band(market, contract), venue.indicative(market, contract)
    stock, ticks = contract.stock, contract.ticks

    def text(price: int | None) -> str | None:
        return price_text(price, decimals)

    return views.Instrument(
        **_top(contract),
        product=product.code,
        kind=contract.kind,
        name=contract.name,
        venue=product.venue,
        currency=product.currency,
        month=None if stock else month_text(contract.month),
        last_day=None if stock else contract.last_day,
        expires_at=None if stock else time_text(contract.ends_at),
        tick=format_price(ticks.at(contract.last_or_reference)),
        ticks=[views.TickBand(*map(format_price, band)) for band in ticks.bands],
        lot=contract.lot,
        entry=None if brief else venue.entry(contract),
        stopped_until=optional_time(stopped_until(market, contract)),
        decimals=decimals,
        point_value=format_money(product.point_value * contract.divisor),
        max_quantity=contract.max_quantity,
        order_types=list(venue.order_types(contract)),
        reference=format_price(contract.reference, decimals),
        lower_limit=text(limits.lower if limits else None),
        upper_limit=text(limits.upper if limits else None),
        band_low=text(band.lower if band else None),
        band_high=text(band.upper if band else None),
        no_cancellation_range=text(venue.no_cancellation_range(market, contract)),
        last_quantity=today.last_quantity,
        change=text(None if today.last is None else today.last - contract.reference),
        open=text(today.open),
        high=text(today.high),
        low=text(today.low),
        vwap=text(today.vwap),
        fixed_settlement=text(stock.next_reference if stock else today.fixed_settlement),
        stock=None if stock is None else _stock_terms(market, stock),
        settlement=text(today.settlement),
        mark=format_price(options.mark_of(market, contract, now), decimals),
        indicative_price=text(opening.price if opening else None),
        indicative_volume=opening.volume if opening else 0,
        option=None if series is None else _option_terms(series),
        spread=spread_terms(contract) if contract.legs else None,
        valuation=valuation(market, contract, now) if product.option else None,
    )


def top(contract: Instrument) -> board_views.Top:
    return board_views.Top(**_top(contract))


def spread_terms(spread: Instrument) -> views.SpreadTerms:
    legs = [views.Leg(leg.contract.symbol, _side(leg.ratio), abs(leg.ratio)) for leg in spread.legs]
    cover = None if spread.cover is None else _cover(spread.cover)
    assert spread.strategy is not None
    return views.SpreadTerms(spread.strategy, _NAMES[spread.strategy], legs, cover)


def valuation(market: Market, contract: Instrument, now: Time) -> views.Valuation:
    greeks, series = options.greeks_of(market, contract, now), contract.series
    volatility = None
    if series is not None:
        volatility = options.volatility_of(series, options.future_price(market, series))
    return views.Valuation(
        fair_value=value_text(contract, greeks.value),
        volatility=None if volatility is None else round(100 * volatility, 2),
        delta=round(greeks.delta, 4) + 0.0,  # adding zero drops a minus from -0.0
        gamma=round(greeks.gamma, 6) + 0.0,
        vega=round(greeks.vega / 100, 4) + 0.0,
        theta=round(greeks.theta / 365, 4) + 0.0,
        rho=round(greeks.rho / 100, 4) + 0.0,
    )


def value_text(contract: Instrument, points: float) -> str:
    """With one decimal more than the contract's prices have."""
    decimals = min(contract.product.decimals + 1, 4)
    return format_price(options.rounded(round(points, decimals)), decimals)


def book(contract: Instrument, sequence: int, depth: int) -> views.Book:
    def real(side: BookSide) -> list[views.Level]:
        return [
            views.Level(contract.show(level.price), level.shown, len(level.queue))
            for level in islice((each for each in side.levels() if is_priced(each.price)), depth)
        ]

    def unpriced(side: BookSide) -> views.Unpriced | None:
        if side.best is None or is_priced(side.best.price):
            return None
        return views.Unpriced(side.best.first().type, side.best.shown, len(side.best.queue))

    def implied(side: BookSide) -> list[views.ImpliedLevel]:
        levels = islice(implied_levels(contract, side), depth)
        return [views.ImpliedLevel(contract.show(price), lots) for price, lots in levels]

    bids, asks = contract.bids, contract.asks
    return views.Book(
        contract.symbol,
        sequence,
        real(bids),
        real(asks),
        implied(bids),
        implied(asks),
        unpriced(bids),
        unpriced(asks),
    )


def best_limits(contract: Instrument) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, side in (("bid", contract.bids), ("ask", contract.asks)):
        best = next((level for level in side.levels() if is_priced(level.price)), None)
        fields[name] = contract.show(best.price) if best else None
        fields[f"{name}_quantity"] = best.shown if best else 0
    return fields


def stopped_until(market: Market, contract: Instrument) -> Time | None:
    """When a halt, a reserve or a suspension is due to end, if that is known."""
    if stops := stoppages_of(market, contract):
        known = [each.until for each in stops if each.until is not None]
        return max(known) if len(known) == len(stops) else None
    if contract.phase is Phase.SUSPENDED:
        return market.timers.get(contract.symbol)
    if (
        contract.phase not in (Phase.HALTED, Phase.RESERVED, Phase.FORBIDDEN)
        or contract.today.halted
    ):
        return None
    if contract.stock is None and contract.phase is Phase.RESERVED:
        return market.timers.get(contract.product.code)
    halts = (market.breaker, contract.stock.announced if contract.stock else None)
    ends = [halt.until for halt in halts if halt is not None and halt.holds(market.time)]
    return max(ends, default=contract.today.reserved_until)


def _stock_terms(market: Market, stock: StockState) -> views.StockTerms:
    terms, resumes = stock.terms, stock.short_from
    return views.StockTerms(
        kind=terms.kind,
        normal=terms.symbol,
        odd_lot=terms.symbol + ODD_LOT,
        first_day=stock.first_day,
        shortable=terms.shortable,
        short_suspended_until=resumes if resumes and market.day < resumes else None,
        issued=terms.issued,
        in_index=terms.in_index,
    )


def _top(contract: Instrument) -> dict[str, Any]:
    decimals = contract.product.decimals
    fields: dict[str, Any] = {
        "symbol": contract.symbol,
        "phase": contract.phase,
        "last": price_text(contract.today.last, decimals),
        "volume": contract.today.volume,
        "open_interest": 0 if contract.stock else contract.positions.open_interest,
        **best_limits(contract),
    }
    for name, side in (("bid", contract.bids), ("ask", contract.asks)):
        implied = next(implied_levels(contract, side), None) if contract.triangles else None
        fields[f"implied_{name}"] = price_text(implied[0] if implied else None, decimals)
        fields[f"implied_{name}_quantity"] = implied[1] if implied else 0
    return fields


def _option_terms(series: Series) -> views.OptionTerms:
    chain, strike = series.chain, series.chain.show_strike(series.strike)
    return views.OptionTerms(chain.symbol, chain.future.symbol, series.right, strike)


def _cover(cover: Cover) -> views.Cover:
    future, delta = cover.contract, format_price(abs(cover.delta))
    return views.Cover(future.symbol, _side(cover.delta), delta, future.show(cover.price))


def _side(signed: int) -> Side:
    return Side.BUY if signed > 0 else Side.SELL
