"""What a scope's name stands for."""

from msgspec import Struct

from engine.instrument import Instrument
from engine.lookup import find
from engine.operations.interventions.in_force import scopes_of
from engine.operations.interventions.plan import unfit, untimely
from engine.products.product import Product
from engine.state import MarketState
from engine.venues.venue import Venue


class Scope(Struct, frozen=True):
    """`title` is its name in a sentence. `contract` is set if it is a single one."""

    name: str
    title: str
    venue: Venue
    products: tuple[Product, ...]
    contract: Instrument | None = None

    def outrights(self, market: MarketState) -> list[Instrument]:
        """Those that are in use, and have not stopped trading for good."""
        live = (e for e in market.instruments.values() if not e.legs and market.time < e.ends_at)
        return [each for each in live if self.name in scopes_of(each)]


def scope_of(market: MarketState, name: str) -> Scope:
    products = tuple(each for each in market.timetabled if name in (each.venue, each.code))
    if products:
        venue = market.venues[products[0].venue]
        title = venue.name if name in market.venues else name
        return Scope(name, "Every stock" if name == market.board.code else title, venue, products)
    if name in market.venues:
        raise unfit(f"Nothing in this session trades on {market.venues[name].name}.")
    if (chain := market.chains.get(name)) is not None:
        return Scope(name, name, chain.future.venue, (chain.product,))
    contract = outright(market, name)
    if contract.stock is not None:
        contract = market.stocks[contract.stock.terms.symbol]
    return Scope(contract.symbol, contract.symbol, contract.venue, (contract.product,), contract)


def outright(market: MarketState, symbol: str) -> Instrument:
    instrument = find(market, symbol)
    if instrument.legs:
        raise untimely(f"{instrument.symbol} is a spread, and follows its legs: name one of those.")
    return instrument
