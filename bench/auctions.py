"""The stocks' opening: a thousand auctions at once, and an order that waits for one."""

import gc
import random
import time
from collections.abc import Iterator
from datetime import date
from statistics import median

from bench.target import Target
from engine.account_terms import AccountTerms, Holding
from engine.commands import CancelOrder, Command, OpenMarket, PlaceOrder, SetAccount
from engine.config import MarketConfig
from engine.events import Rejected, Traded
from engine.market import Market
from engine.products.stocks import BOARD_LOT, MOST_GIVEN, SEN, Stock
from engine.terms import Phase, Side
from engine.times import on, time_of_day
from engine.values import PRICE_SCALE, OrderId, Price, Quantity

STOCKS, ORDERS_EACH = 1_000, 100
SHALLOW, DEEP = 1_000, 10_000
TIMED, ROUNDS = 200, 5
ACCOUNTS = [f"dealer{number}" for number in range(5)]
REFERENCE = Price(500 * SEN)
NARROW, WHOLE_RANGE = 10, 150  # ticks either side of the reference price
NOW, OPENING = (on(date(2012, 5, 21), time_of_day(*at)) for at in ((8, 30), (9, 0)))


def pre_open(stocks: int, orders: int, ticks: int = NARROW) -> Market:
    """Every stock is in the index, and every account's holdings are checked."""
    listed = tuple(Stock(f"S{n}", REFERENCE, issued=10**9, in_index=True) for n in range(stocks))
    market, rng = Market(), random.Random(1)
    _send(market, OpenMarket(NOW, MarketConfig(stocks=listed, index=Price(1600 * PRICE_SCALE))))
    holdings = tuple(Holding(stock.symbol, MOST_GIVEN) for stock in listed)
    for account in ACCOUNTS:
        _send(market, SetAccount(NOW, account, AccountTerms(), holdings))
    for stock in listed:
        for order in _orders(rng, stock.symbol, orders, ticks):
            _send(market, order)
    return market


def run() -> list[Target]:
    openings = [_opening() for _ in range(ROUNDS)]
    seconds = median(each for each, _ in openings)
    print(f"  {STOCKS:,} stocks open in {seconds:.3f} s, with {openings[0][1]:,} trades")
    what = f"opening of {STOCKS:,} stocks with {ORDERS_EACH} orders each"
    return [Target(what, seconds, "at most", 1, " s"), _growth(NARROW), _growth(WHOLE_RANGE)]


def _orders(rng: random.Random, symbol: str, count: int, ticks: int) -> Iterator[PlaceOrder]:
    """Bids and offers share one range of prices, so about half of them trade."""
    for _ in range(count):
        price = Price(REFERENCE + rng.randint(-ticks, ticks) * SEN)
        shares, side = Quantity(rng.randint(1, 20) * BOARD_LOT), rng.choice(list(Side))
        yield PlaceOrder(NOW, rng.choice(ACCOUNTS), symbol, side, shares, price)


def _send(market: Market, command: Command) -> None:
    if isinstance(answer := market.apply(command)[-1], Rejected):
        raise RuntimeError(f"{command} was not taken: {answer.detail}")


def _opening() -> tuple[float, int]:
    market = pre_open(STOCKS, ORDERS_EACH)
    gc.collect()
    began = time.process_time()
    events = market.run_until(OPENING)
    seconds = time.process_time() - began
    if any(stock.phase is not Phase.OPEN for stock in market.stocks.values()):
        raise RuntimeError("A stock did not open.")
    return seconds, sum(isinstance(event, Traded) for event in events)


def _growth(ticks: int) -> Target:
    markets = [pre_open(1, resting, ticks) for resting in (SHALLOW, DEEP)]
    rounds = [[_cost(market, seed, ticks) for market in markets] for seed in range(ROUNDS)]
    shallow, deep = (1e6 * median(each) for each in zip(*rounds, strict=True))
    prices = f"on {2 * ticks + 1} prices"
    print(f"  an order {prices}: {shallow:.0f} µs at {SHALLOW:,}, {deep:.0f} µs at {DEEP:,}")
    what = f"cost of an order in pre-open at {DEEP:,} resting against {SHALLOW:,}, {prices}"
    return Target(what, median(b / a for a, b in rounds), "at most", 3)


def _cost(market: Market, seed: int, ticks: int) -> float:
    """Of an order and the theoretical price after it. Each is then cancelled, untimed."""
    [stock], seconds = market.stocks.values(), 0.0
    for order in _orders(random.Random(seed), stock.symbol, TIMED, ticks):
        began = time.process_time()
        _send(market, order)
        if stock.venue.indicative(market, stock) is None:
            raise RuntimeError("The book has no theoretical price.")
        seconds += time.process_time() - began
        _send(market, CancelOrder(NOW, order.account, OrderId(market.last_order_id)))
    return seconds / TIMED
