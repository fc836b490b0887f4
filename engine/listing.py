"""Listing and delisting contracts as a day starts."""

from datetime import date

from engine.activation import activate
from engine.events import ContractDelisted, StrikesListed
from engine.instrument import Instrument
from engine.lookup import make_board
from engine.options.chain import Chain
from engine.products.months import Month, last_moment, last_trading_day, listed_months, symbol_of
from engine.products.product import Product
from engine.products.strikes import strikes_around
from engine.state import MarketState
from engine.stock_state import StockState
from engine.terms import Kind
from engine.values import Price


def list_contracts(market: MarketState) -> None:
    before, market.instruments = market.instruments, {}
    for product in market.config.products:
        if product.option is None:
            _list_futures(market, product)
    for stock in market.config.stocks:
        if stock.symbol not in market.stocks:
            state = StockState(stock, stock.reference, first_day=stock.ipo)
            market.stocks[stock.symbol] = make_board(market, state, Kind.STOCK, stock.reference)
        market.instruments[stock.symbol] = market.stocks[stock.symbol]
        activate(market, market.stocks[stock.symbol])
    chains, market.chains = market.chains, {}
    for product in market.config.products:
        if product.option is not None:
            _list_chains(market, product, chains)
    for symbol, instrument in before.items():
        if instrument.kind not in (Kind.FUTURE, Kind.STOCK) and _stays(market, instrument):
            market.instruments[symbol] = instrument
        elif symbol not in market.instruments:
            market.suspended.pop(symbol, None)
            market.set_timer(symbol, None)
            market.events.append(ContractDelisted(market.time, symbol))


def make_future(
    market: MarketState, product: Product, month: Month, last_day: date, reference: Price
) -> Instrument:
    ends_at, venue = last_moment(product, last_day), market.venues[product.venue]
    symbol = symbol_of(product, month)
    return Instrument(symbol, Kind.FUTURE, product, venue, month, last_day, ends_at, reference)


def _stays(market: MarketState, instrument: Instrument) -> bool:
    unwanted = instrument.user_defined and not instrument.orders()
    series = instrument.series
    adjusted_away = series is not None and series.strike not in series.chain.strikes
    return instrument.last_day >= market.day and not (unwanted or adjusted_away)


def _list_futures(market: MarketState, product: Product) -> None:
    """A future that has no reference price lists nothing."""
    months = listed_months(product, market.day, market.planned)
    before = {each.month: each for each in market.months_of(product.code)}
    known = {month: each.reference for month, each in before.items()}
    known = known or _first_references(market, product, months)
    listed = market.futures[product.code] = []
    for month in months if known else ():
        last_day = last_trading_day(product, month, market.planned)
        future = before.get(month) or make_future(
            market, product, month, last_day, _nearest(known, month)
        )
        market.instruments[future.symbol] = future
        activate(market, future)
        listed.append(future)


def _first_references(
    market: MarketState, product: Product, months: list[Month]
) -> dict[Month, Price]:
    return {
        month: reference.price
        for reference in market.config.references
        for month in months
        if reference.name in (product.code, symbol_of(product, month))
    }


def _nearest(known: dict[Month, Price], month: Month) -> Price:
    """A month with no price of its own takes that of the month before it, else the next one's."""
    return known[max((each for each in known if each <= month), default=min(known))]


def _list_chains(market: MarketState, product: Product, before: dict[str, Chain]) -> None:
    """Strikes are added around the future's previous settlement price, and stay until expiry."""
    last_days = {
        future: min(last_trading_day(product, future.month, market.planned), future.last_day)
        for future in market.months_of(product.family)
    }
    futures = [future for future, last_day in last_days.items() if last_day >= market.day]
    for months_out, future in enumerate(futures):
        chain = before.get(symbol_of(product, future.month))
        chain = chain or Chain(product, future, last_days[future])
        market.chains[chain.symbol] = chain
        wanted = strikes_around(chain.terms, months_out, future.reference)
        if new := tuple(strike for strike in wanted if strike not in chain.strikes):
            chain.strikes = sorted([*chain.strikes, *new])
            market.events.append(StrikesListed(market.time, chain.symbol, new))
