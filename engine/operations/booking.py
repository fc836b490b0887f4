"""Booking a trade that no orders made. One that is entered again has the same `Traded` record,
but `errors.correction` books it, since it takes an earlier place.
"""

from engine.activation import activate
from engine.clearing.novation import novate
from engine.clearing.shares import note_shares
from engine.events import LegTrade, Traded
from engine.instrument import Instrument
from engine.operations.errors.past import share_key
from engine.state import MarketState
from engine.terms import Side, TradeKind
from engine.values import NO_ORDER, OrderId, Price, Quantity


def book_trade(
    market: MarketState,
    instrument: Instrument,
    kind: TradeKind,
    buyer: str,
    seller: str,
    price: Price,
    quantity: int,
    *,
    legs: tuple[LegTrade, ...] = (),
    orders: tuple[OrderId, OrderId] = (NO_ORDER, NO_ORDER),
    aggressor: Side | None = None,
) -> Traded:
    """It checks nothing, changes no order and elects no stop. Statistics count it by its kind.

    A spread needs its `legs`. `orders` are the buyer's and the seller's, if it stems from any.
    """
    activate(market, instrument)
    market.last_trade_id += 1
    trade = Traded(
        market.time,
        market.last_trade_id,
        instrument.symbol,
        price,
        Quantity(quantity),
        *orders,
        buyer,
        seller,
        aggressor,
        buyer == seller,
        legs,
        kind,
    )
    market.events.append(trade)
    instrument.today.count(kind, price, quantity, market.time >= instrument.closing_from)
    sides = [
        (buyer, share_key(trade.buy_order, trade.trade_id, Side.BUY)),
        (seller, share_key(trade.sell_order, trade.trade_id, Side.SELL)),
    ]
    for leg in legs or (LegTrade(instrument.symbol, price, quantity),):
        contract, lots = market.instruments[leg.symbol], abs(leg.lots)
        if legs:
            contract.today.record_leg(lots)
        long, short = sides if leg.lots > 0 else sides[::-1]
        _clear(market, contract, long, short, lots, leg.price)
    if kind is TradeKind.DIRECT and market.house is not None:
        for account, key in sides:
            market.house.record(account).share_orders[key].direct = True
    market.exposures.room.clear()  # it counts only what orders add
    return trade


def _clear(
    market: MarketState,
    contract: Instrument,
    long: tuple[str, OrderId],
    short: tuple[str, OrderId],
    lots: int,
    price: Price,
) -> None:
    buyer, seller = long[0], short[0]
    novate(market, contract, buyer, seller, lots, price)
    if (house := market.house) is None:
        return
    for account in (buyer, seller):
        market.exposures.by_account[account].add(market, contract)
    if contract.stock is not None:
        for (account, key), side in ((long, Side.BUY), (short, Side.SELL)):
            note_shares(house, contract, account, key, side, lots, price)
