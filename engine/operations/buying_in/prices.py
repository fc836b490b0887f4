"""What the exchange bids."""

from engine.instrument import Instrument
from engine.operations.buying_in.records import BuyingIn
from engine.products.stocks import BUYING_IN_TICKS as TICKS
from engine.products.stocks import LOWEST_PRICE
from engine.state import MarketState
from engine.times import on
from engine.values import MAX_PRICE, Price

PREMIUM_TICKS = 10
DAILY_TICKS = 5
CAP_PERCENT = 25


def above(price: Price, ticks: int) -> Price:
    """By the buying-in tick at that price, and rounded up to the one at the result."""
    return TICKS.up(price + ticks * TICKS.at(price))


def bid_for(market: MarketState, case: BuyingIn) -> Price:
    """It never falls, but for the cap."""
    stock = market.stocks[case.symbol]
    bid = above(_market_price(market, stock), PREMIUM_TICKS)
    if case.price is not None:
        bid = max(bid, above(case.price, DAILY_TICKS * (case.priced_on != market.day)))
    return min(bid, cap_of(stock) if case.capped else TICKS.down(MAX_PRICE))


def cap_of(stock: Instrument) -> Price:
    """From the higher of the previous close and that day's last bid."""
    assert stock.stock is not None
    highest = max(stock.reference, stock.stock.previous_bid or 0)
    return max(TICKS.down(highest * (100 + CAP_PERCENT) // 100), LOWEST_PRICE)


def _market_price(market: MarketState, stock: Instrument) -> Price:
    """The previous close, or in the afternoon the morning's last trade if that is higher."""
    assert stock.stock is not None
    afternoon = market.time >= on(market.day, stock.product.hours.morning_end)
    morning = stock.stock.morning_last if afternoon else None
    return max(stock.reference, morning or stock.reference)
