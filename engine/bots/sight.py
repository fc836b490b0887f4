"""What a bot sees: public data, and its own orders and positions."""

from collections import defaultdict
from functools import cached_property
from itertools import pairwise

from msgspec import Struct

from engine.blotter import Blotter, OrderRecord
from engine.instrument import Instrument
from engine.lookup import calendar_of, series_contract
from engine.matching.implied import best_price
from engine.options.valuation import fair_value, greeks_of, rounded
from engine.state import MarketState
from engine.terms import Kind, Phase, Side
from engine.values import PRICE_SCALE, Price, nearest_tick

BUSY_MONTHS = 4
BUSY_CHAINS = 2
INDEX_FUTURE = "FKLI"


class Sight(Struct, frozen=True):
    """One contract. `allowed` is each side's lowest and highest price that would be accepted."""

    symbol: str
    phase: Phase
    tick: Price
    band: int
    max_quantity: int
    reference: Price
    best: dict[Side, Price | None]
    allowed: dict[Side, tuple[int, int]]
    orders: list[OrderRecord]
    position: int
    requested: int  # the most lots that anyone has asked a quote for


class OptionSight(Struct, frozen=True):
    """An option or a spread of them. `risk` is what its value moves for a tick in the future."""

    contract: Sight
    value: Price
    premiums: int  # what its legs are worth, bought or sold
    risk: int


class Family:
    """A future and its options, as one account sees them at one moment."""

    def __init__(self, market: MarketState, blotter: Blotter, account: str, code: str) -> None:
        self.code = code
        self.account = account
        self._market = market
        self._orders: defaultdict[str, list[OrderRecord]] = defaultdict(list)
        for order in blotter.orders_of(account):
            if market.instruments[order.symbol].product.family == code:
                self._orders[order.symbol].append(order)
        self._requested: dict[str, int] = {}
        for request in market.requests:
            if market.instruments[request.symbol].product.family == code:
                lots = max(request.quantity or 1, self._requested.get(request.symbol, 0))
                self._requested[request.symbol] = lots

    @property
    def index_move(self) -> int | None:
        """For the index's future, how far the index has moved today, if anything is moving it."""
        index = self._market.index
        if index is None or self.code != INDEX_FUTURE or not (index.start or index.supplied):
            return None
        return index.value - index.previous

    @cached_property
    def months(self) -> list[Sight]:
        return list(map(self._look, self._market.months_of(self.code)))

    def spreads(self) -> list[tuple[Sight, Price]]:
        """The calendars between neighbouring near months, and those that are asked for.

        With each is its middle price. The months move together, so a calendar's stays put.
        """
        market = self._market
        busy = market.months_of(self.code)[:BUSY_MONTHS]
        calendars = [calendar_of(market, *pair) for pair in pairwise(busy)]
        return [
            (
                self._look(each),
                each.reference
                if each.kind is Kind.CALENDAR
                else nearest_tick(fair_value(market, each), each.product.tick),
            )
            for each in self._with_requested(calendars, (Kind.CALENDAR, Kind.STRIP))
        ]

    def options(self) -> list[OptionSight]:
        """The near months' series, and the series and spreads that are asked for."""
        market = self._market
        codes = [each.code for each in market.config.products if each.family == self.code]
        chains = [chain for code in codes for chain in market.chains_of(code)[:BUSY_CHAINS]]
        series = [series_contract(market, each) for chain in chains for each in chain.series()]
        return list(map(self._value, self._with_requested(series, (Kind.OPTION, Kind.STRATEGY))))

    def _with_requested(self, usual: list[Instrument], kinds: tuple[Kind, ...]) -> list[Instrument]:
        """One that the account already quotes is kept, so that the quote doesn't go stale."""
        others = (self._market.instruments[name] for name in (*self._requested, *self._orders))
        wanted = (*usual, *(each for each in others if each.kind in kinds))
        return list({each.symbol: each for each in wanted}.values())

    def _look(self, instrument: Instrument) -> Sight:
        bounds = instrument.bounds
        band = instrument.venue.band(self._market, instrument) or bounds
        return Sight(
            symbol=instrument.symbol,
            phase=instrument.phase,
            tick=instrument.product.tick,
            band=instrument.product.band,
            max_quantity=instrument.product.max_quantity,
            reference=instrument.reference,
            best={side: best_price(instrument, book) for side, book in instrument.sides.items()},
            allowed={
                Side.BUY: (bounds.lower, min(bounds.upper, band.upper)),
                Side.SELL: (max(bounds.lower, band.lower), bounds.upper),
            },
            orders=self._orders.get(instrument.symbol, []),
            position=instrument.positions.of(self.account).quantity,
            requested=self._requested.get(instrument.symbol, 0),
        )

    def _value(self, instrument: Instrument) -> OptionSight:
        market, greeks = self._market, greeks_of(self._market, instrument)
        value = rounded(greeks.value)
        legs = (abs(leg.ratio) * fair_value(market, leg.contract) for leg in instrument.legs)
        premiums = sum(legs) or value
        risk = rounded(abs(greeks.delta) * self.months[0].tick / PRICE_SCALE)
        return OptionSight(self._look(instrument), value, premiums, risk)
