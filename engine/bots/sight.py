"""What a bot sees: public data, and its own orders and position."""

from msgspec import Struct

from engine.blotter import Blotter, OrderRecord
from engine.instrument import Instrument
from engine.terms import Phase, Side
from engine.values import MAX_PRICE, Price


class Sight(Struct, frozen=True):
    """One contract. `allowed` is each side's lowest and highest price that would be accepted."""

    symbol: str
    phase: Phase
    tick: Price
    reference: Price
    best: dict[Side, Price | None]
    allowed: dict[Side, tuple[int, int]]
    orders: list[OrderRecord]
    position: int


def look(instrument: Instrument, blotter: Blotter, account: str) -> Sight:
    band, limits = instrument.venue.band(instrument), instrument.limits
    low = limits.lower if limits else instrument.product.tick
    high = limits.upper if limits else MAX_PRICE
    return Sight(
        symbol=instrument.symbol,
        phase=instrument.phase,
        tick=instrument.product.tick,
        reference=instrument.reference,
        best={side: book.best_price for side, book in instrument.sides.items()},
        allowed={Side.BUY: (low, min(high, band.upper)), Side.SELL: (max(low, band.lower), high)},
        orders=[each for each in blotter.orders_of(account) if each.symbol == instrument.symbol],
        position=instrument.positions.of(account).quantity,
    )
