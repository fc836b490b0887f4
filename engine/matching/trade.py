from engine.book.order import Order
from engine.clearing.ledger import pay_premium
from engine.events import LegTrade, StopElected, Traded
from engine.instrument import Instrument
from engine.spreads.leg_prices import leg_trades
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
        _book_legs(market, legs, buy.account, sell.account)
    else:
        instrument.positions.trade(buy.account, sell.account, quantity, price)
        if instrument.series is not None:
            pay_premium(market, instrument, buy.account, sell.account, quantity, price)
        elif price == instrument.bounds.upper or price == instrument.bounds.lower:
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


def _book_legs(market: MarketState, legs: tuple[LegTrade, ...], buyer: str, seller: str) -> None:
    """They count as volume, but set no last price and elect no stop."""
    for leg in legs:
        contract, lots = market.instruments[leg.symbol], abs(leg.lots)
        long, short = (buyer, seller) if leg.lots > 0 else (seller, buyer)
        contract.today.record_leg(lots)
        contract.positions.trade(long, short, lots, leg.price)
        if contract.series is not None:
            pay_premium(market, contract, long, short, lots, leg.price)
