"""Finding any listed contract. An idle series or spread is made afresh, and costs nothing kept."""

from collections.abc import Iterator
from datetime import date
from difflib import get_close_matches
from itertools import combinations

from engine.instrument import Instrument
from engine.operations.interventions.in_force import held_phase
from engine.options.chain import Chain, Series
from engine.options.valuation import value_to_tick
from engine.products.months import Month, consecutive_quarterlies
from engine.products.product import Product
from engine.products.stocks import BUYING_IN, ODD_LOT
from engine.rejection import Rejection
from engine.spreads.spread import (
    LISTED_STRIP_LEGS,
    STRIP_MARK,
    make_calendar,
    make_strip,
    strip_symbol,
)
from engine.state import MarketState
from engine.stock_state import StockState
from engine.terms import Kind, Phase, RejectCode, Right
from engine.times import NEVER
from engine.values import Price, is_number, parse_price
from engine.venues.common import scheduled_phase

MAX_NAMED = 8


def find(market: MarketState, symbol: str) -> Instrument:
    found = market.instruments.get(symbol) or _idle(market, symbol)
    if found is None:
        detail = f"{symbol} is not listed. {_hint(market, symbol)}"
        raise Rejection(RejectCode.UNKNOWN_INSTRUMENT, detail)
    return found


def series_contract(market: MarketState, series: Series) -> Instrument:
    if (active := market.instruments.get(series.symbol)) is not None:
        return active
    chain, future = series.chain, series.chain.future
    contract = Instrument(
        series.symbol,
        Kind.OPTION,
        chain.product,
        future.venue,
        chain.month,
        chain.last_day,
        chain.ends_at,
        value_to_tick(market, series, future.reference, market.reference_time),
    )
    contract.series = series
    contract.phase = held_phase(market, contract, chain.phase)
    if future.today.settlement is not None:
        settlement = value_to_tick(market, series, future.today.settlement, market.settled_at)
        contract.today.settlement = settlement
    return contract


def make_board(market: MarketState, stock: StockState, kind: Kind, reference: Price) -> Instrument:
    symbol, product = stock.terms.symbol + ODD_LOT * (kind is Kind.ODD_LOT), market.board
    venue, never = market.venues[product.venue], Month(date.max.year, date.max.month)
    board = Instrument(symbol, kind, product, venue, never, date.max, NEVER, reference)
    board.stock = stock
    return board


def odd_lot_of(market: MarketState, normal: Instrument) -> Instrument:
    """It has its own book and last price, and the normal board's limits and holdings."""
    if (active := market.instruments.get(normal.symbol + ODD_LOT)) is not None:
        return active
    assert normal.stock is not None
    odd = make_board(market, normal.stock, Kind.ODD_LOT, normal.reference)
    odd.positions, odd.phase = normal.positions, normal.phase
    if normal.today.reserved_until is not None:  # only the normal board's book is to blame
        odd.phase = scheduled_phase(market, normal.venue.timetable(normal.product))
    odd.today.close_set = normal.today.close_set or odd.phase is Phase.AT_LAST
    odd.set_limits(normal.limits)
    return odd


def buying_in_board(market: MarketState, normal: Instrument) -> Instrument:
    """It has the normal board's holdings, and no limits. It is closed with nothing to buy in."""
    if (active := market.instruments.get(normal.symbol + BUYING_IN)) is not None:
        return active
    assert normal.stock is not None
    board = make_board(market, normal.stock, Kind.BUYING_IN, normal.reference)
    board.symbol, board.venue = normal.symbol + BUYING_IN, normal.venue.boards[Kind.BUYING_IN]
    board.positions, board.reference = normal.positions, board.ticks.up(normal.reference)
    return board


def calendar_of(market: MarketState, near: Instrument, far: Instrument) -> Instrument:
    return market.instruments.get(f"{near.symbol}-{far.symbol}") or make_calendar(near, far)


def strips_of(market: MarketState, product: Product) -> Iterator[Instrument]:
    """The four-month strips, which need no making."""
    quarterlies = [each for each in market.months_of(product.code) if each.month.is_quarterly]
    for first in range(len(quarterlies) - LISTED_STRIP_LEGS + 1 if product.strips else 0):
        months = quarterlies[first : first + LISTED_STRIP_LEGS]
        if consecutive_quarterlies([each.month for each in months]):
            yield market.instruments.get(strip_symbol(months)) or make_strip(months)


def calendars_of(market: MarketState, product: Product) -> Iterator[Instrument]:
    return (calendar_of(market, *pair) for pair in combinations(market.months_of(product.code), 2))


def symbols_of(market: MarketState, product: Product, kind: Kind) -> Iterator[str]:
    """A product's listed contracts of one kind, idle ones too, nearest month first."""
    months = [each.symbol for each in market.months_of(product.code)]
    if kind in (Kind.STOCK, Kind.ODD_LOT):
        stocks = market.stocks if product is market.board else ()
        yield from (symbol + ODD_LOT * (kind is Kind.ODD_LOT) for symbol in stocks)
    elif kind is Kind.BUYING_IN:
        wanted = market.house.buying_in_boards if market.house and product is market.board else ()
        yield from (symbol + BUYING_IN for symbol in wanted)
    elif kind is Kind.FUTURE:
        yield from months
    elif kind is Kind.OPTION:
        chains = market.chains_of(product.code)
        yield from (series.symbol for chain in chains for series in chain.series())
    elif kind is Kind.CALENDAR:
        yield from map("-".join, combinations(months, 2))
    else:
        if kind is Kind.STRIP:
            yield from (strip.symbol for strip in strips_of(market, product))
        for each in market.instruments.values():
            if each.user_defined and each.kind is kind and each.product.code == product.code:
                yield each.symbol


def _idle(market: MarketState, symbol: str) -> Instrument | None:
    head, dot, tail = symbol.partition(".")
    if head in market.stocks and dot + tail.lower() == ODD_LOT:
        return odd_lot_of(market, market.stocks[head])
    if head in market.stocks and dot + tail.lower() == BUYING_IN:
        return buying_in_board(market, market.stocks[head])
    head, _, tail = symbol.partition(" ")
    if head in market.chains:
        return _series(market, market.chains[head], tail)
    code, is_strip, _ = symbol.partition(STRIP_MARK)
    if is_strip and code in market.products:
        strips = strips_of(market, market.products[code])
        return next((strip for strip in strips if strip.symbol == symbol), None)
    near, far = (market.instruments.get(part) for part in symbol.partition("-")[::2])
    if near and far and near.kind is Kind.FUTURE and far in market.months_of(near.product.code):
        return make_calendar(near, far) if near.month < far.month else None
    return None


def _series(market: MarketState, chain: Chain, text: str) -> Instrument | None:
    """A strike is found by its value, however many decimals it is written with."""
    if text[:1] not in ("C", "P") or not is_number(text[1:]):
        return None
    strike = parse_price(text[1:])
    if isinstance(strike, str) or strike not in chain.strikes:
        return None
    return series_contract(market, Series(chain, Right.of(text[0]), strike))


def _hint(market: MarketState, symbol: str) -> str:
    if chain := market.chains.get(symbol.partition(" ")[0]):
        low, high = (chain.show_strike(Price(end(chain.strikes))) for end in (min, max))
        example = Series(chain, Right.CALL, chain.strikes[len(chain.strikes) // 2]).symbol
        return (
            f"{chain.symbol} has {len(chain.strikes)} strikes from {low} to {high}, "
            f"with symbols such as {example}."
        )
    code = max((code for code in market.products if symbol.startswith(code)), key=len, default="")
    if not code:
        alike = get_close_matches(symbol, list(market.stocks), n=1)
        if alike:
            return f"The nearest stock is {alike[0]}."
        return f"This market lists {_some([*market.products, *market.stocks])}."
    if symbol.startswith(f"{code}:") and "." in symbol:
        return "A spread with no resting order is delisted overnight."
    months = [each.symbol for each in market.months_of(code) or market.chains_of(code)]
    calendars = " A calendar names the near month first." if "-" in symbol else ""
    return f"{code}'s months are {_some(months)}.{calendars}"


def _some(names: list[str]) -> str:
    return (", ".join(names[:MAX_NAMED]) or "nothing") + " and others" * (len(names) > MAX_NAMED)
