"""Views of many contracts at once: chains, matrices, spreads and previews."""

from engine.instrument import Instrument
from engine.lookup import calendars_of, series_contract, strips_of
from engine.market import Market
from engine.operations.interventions.in_force import held_phase
from engine.options import chain as chains
from engine.options import payoff, strategies, valuation
from engine.products.product import Product
from engine.terms import Right, Side
from engine.times import DAY, Time
from engine.values import Price
from exchange.wire import board_views, from_market
from exchange.wire.from_market import top, value_text
from exchange.wire.text import time_text


def chain(market: Market, month: chains.Chain, now: Time) -> board_views.Chain:
    future = valuation.fair_value(market, month.future)

    def series(right: Right, strike: Price) -> board_views.ChainSeries:
        terms = chains.Series(month, right, strike)
        option = series_contract(market, terms)

        def volatility(price: int | None) -> float | None:
            found = price and valuation.implied_volatility(market, terms, price, future, now)
            return round(100 * found, 2) if found else None

        bid, ask = option.bids.best_price, option.asks.best_price
        middle = option.today.last if bid is None or ask is None else (bid + ask) // 2
        worth = from_market.valuation(market, option, now)
        return board_views.ChainSeries(top(option), worth, *map(volatility, (bid, ask, middle)))

    return board_views.Chain(
        symbol=month.symbol,
        product=month.product.code,
        phase=held_phase(market, month, month.phase),
        future=month.future.symbol,
        future_price=month.future.show(future),
        expires_at=time_text(month.ends_at),
        days_left=round(max(month.ends_at - now, 0) / DAY, 2),
        rows=[
            board_views.ChainRow(
                month.show_strike(at), series(Right.CALL, at), series(Right.PUT, at)
            )
            for at in month.strikes
        ],
    )


def matrix(market: Market, product: Product) -> board_views.Matrix:
    return board_views.Matrix(
        product=product.code,
        months=list(map(top, market.months_of(product.code))),
        calendars=[
            board_views.MatrixCell(each.parts[0].symbol, each.parts[1].symbol, top(each))
            for each in calendars_of(market, product)
        ],
        strips=list(map(top, strips_of(market, product))),
    )


def spreads(market: Market) -> board_views.Spreads:
    made = (each for each in market.instruments.values() if each.user_defined)
    return board_views.Spreads(
        [
            board_views.ListedSpread(
                each.product.code, each.kind, from_market.spread_terms(each), top(each)
            )
            for each in made
        ]
    )


def requests(market: Market) -> board_views.QuoteRequests:
    return board_views.QuoteRequests(
        [
            board_views.QuoteRequest(each.symbol, each.quantity, each.side, time_text(each.time))
            for each in market.requests
        ]
    )


def marks(market: Market, now: Time) -> board_views.Marks:
    held = (e for e in market.instruments.values() if e.series and e.positions.open_interest)
    return board_views.Marks({e.symbol: e.show(valuation.mark_of(market, e, now)) for e in held})


def preview(market: Market, spread: Instrument, now: Time) -> board_views.Preview:
    future = payoff.first_future(spread)
    legs = [leg.contract for leg in spread.legs]

    def points(tails: bool) -> list[board_views.PayoffPoint]:
        return [
            board_views.PayoffPoint(
                future.show(price), value_text(spread, today), value_text(spread, at_expiry)
            )
            for price, today, at_expiry in payoff.payoff(market, spread, now, tails)
        ]

    return board_views.Preview(
        symbol=None if spread.user_defined and not spread.active else spread.symbol,
        product=spread.product.code,
        kind=spread.kind,
        terms=from_market.spread_terms(spread),
        valuation=from_market.valuation(market, spread, now),
        leg_values=[value_text(leg, valuation.greeks_of(market, leg, now).value) for leg in legs],
        future=future.symbol,
        future_price=future.show(valuation.fair_value(market, future)),
        expires_at=time_text(spread.ends_at),
        payoff=points(tails=False),
        tails=points(tails=True),
    )


def named_strategies() -> list[board_views.Strategy]:
    def leg(each: strategies.PatternLeg) -> board_views.PatternLeg:
        side = Side.BUY if each.ratio > 0 else Side.SELL
        return board_views.PatternLeg(side, abs(each.ratio), each.right, each.strike, each.month)

    return [
        board_views.Strategy(
            each.code,
            each.name,
            each.equal_gaps,
            each.quarterlies,
            [list(map(leg, strategies.legs_of(pattern))) for pattern in each.patterns],
        )
        for each in strategies.STRATEGIES
    ]
