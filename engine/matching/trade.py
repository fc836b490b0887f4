from engine.book.order import Order
from engine.clearing.novation import novate
from engine.clearing.shares import note_fills
from engine.events import LegTrade, StopElected, Traded
from engine.instrument import Instrument
from engine.operations.buying_in.filling import buy_in
from engine.spreads.leg_prices import leg_trades
from engine.state import MarketState
from engine.terms import BUYING_IN, Side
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
    if instrument.kind is BUYING_IN:
        buy_in(market, instrument, buy, sell, quantity)
        return
    legs: tuple[LegTrade, ...] = ()
    if instrument.legs:
        resting = {Side.BUY: sell, Side.SELL: buy, None: buy if buy.id < sell.id else sell}
        legs = leg_trades(market, instrument, price, quantity, resting[aggressor].filled - quantity)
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
            legs,
        )
    )
    instrument.today.record(price, quantity, market.time >= instrument.closing_from)
    if legs:
        _book_legs(market, legs, buy, sell)
    else:
        _book(market, instrument, buy, sell, quantity, price)
        at_limit = price == instrument.bounds.upper or price == instrument.bounds.lower
        if at_limit and instrument.series is None:
            instrument.venue.traded_at_limit(market, instrument)
    if sell.short and instrument.stock is not None:
        instrument.stock.short_volume += quantity
    if not buy.remaining:
        market.orders.pop(buy.id, None)  # a calendar order comes here once for each month
    if not sell.remaining:
        market.orders.pop(sell.id, None)


def elect(market: MarketState, instrument: Instrument, stop: Order, by_price: Price) -> None:
    instrument.stops.remove(stop)
    market.events.append(StopElected(market.time, stop.id, by_price))


def elect_stops(market: MarketState, instrument: Instrument, price: Price) -> None:
    """They join the line, to enter when the incoming order has finished."""
    if instrument.stops.waiting:
        for stop in instrument.stops.elected_by(price):
            elect(market, instrument, stop, price)
            market.elected.append(stop)


def _book_legs(market: MarketState, legs: tuple[LegTrade, ...], buy: Order, sell: Order) -> None:
    """They count as volume, but set no last price and elect no stop."""
    for leg in legs:
        contract, lots = market.instruments[leg.symbol], abs(leg.lots)
        long, short = (buy, sell) if leg.lots > 0 else (sell, buy)
        contract.today.record_leg(lots)
        _book(market, contract, long, short, lots, leg.price)


def _book(
    market: MarketState, contract: Instrument, long: Order, short: Order, lots: int, price: Price
) -> None:
    novate(market, contract, long.account, short.account, lots, price)
    if contract.stock is not None and market.house is not None:
        note_fills(market, market.house, contract, (long, short), lots, price)
