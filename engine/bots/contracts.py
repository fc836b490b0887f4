"""The contracts that a bot's `trades` names."""

from itertools import pairwise

from engine.instrument import Instrument
from engine.lookup import calendar_of, find, series_contract
from engine.products.stocks import STOCKS
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import Kind

CALENDARS = " calendars"
EVERY_STOCK = STOCKS.code


def contracts_of(market: MarketState, trades: str, months: int) -> list[Instrument]:
    """Nearest month first. A contract that has expired, or is yet to be listed, gives none."""
    if (contract := market.instruments.get(trades)) is not None:
        return [contract]
    if (code := trades.removesuffix(CALENDARS)) in market.futures:
        trading = [each for each in market.futures[code] if market.time < each.ends_at][:months]
        if code == trades:
            return trading
        return [calendar_of(market, *pair) for pair in pairwise(trading)]
    if trades in market.chains or trades in market.products:
        named = (e for e in market.chains.values() if trades in (e.symbol, e.product.code))
        chains = [each for each in named if market.time < each.ends_at][:months]
        return [series_contract(market, each) for chain in chains for each in chain.series()]
    try:
        return [find(market, trades)]
    except Rejection:
        return []


def would_quote(trades: str, contract: Instrument) -> bool:
    """Whether a maker answers a request for quote in a contract that it doesn't usually show."""
    if contract.kind in (Kind.CALENDAR, Kind.STRIP):
        return trades == contract.product.code + CALENDARS
    if contract.product.option is None:
        return False
    series = (each.series for each in (contract, *contract.parts))
    return trades == contract.product.code or any(e and e.chain.symbol == trades for e in series)
