from engine.book.order import Order
from engine.events import StopElected, Traded
from engine.instrument import Instrument
from engine.state import MarketState
from engine.terms import Side
from engine.values import Price, Quantity


def record_trade(
    market: MarketState,
    instrument: Instrument,
    buy: Order,
    sell: Order,
    price: Price,
    quantity: int,
    aggressor: Side | None,
) -> None:
    """Book a trade whose quantity has already come off both orders."""
    market.last_trade_id += 1
    market.events.append(
        Traded(
            market.time,
            market.last_trade_id,
            instrument.symbol,
            price,
            Quantity(quantity),
            buy.id,
            sell.id,
            buy.account,
            sell.account,
            aggressor,
            buy.account == sell.account,
        )
    )
    instrument.today.record(price, quantity, market.time >= instrument.closing_from)
    instrument.positions.trade(buy.account, sell.account, quantity, price)
    if not buy.remaining:
        del market.orders[buy.id]
    if not sell.remaining:
        del market.orders[sell.id]


def elect(market: MarketState, instrument: Instrument, stop: Order, by_price: Price) -> None:
    instrument.stops.remove(stop)
    market.events.append(StopElected(market.time, stop.id, by_price))
