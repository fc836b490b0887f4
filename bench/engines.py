"""Each engine as a function that takes one instruction and returns the lots that it traded."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from lightmatchingengine.lightmatchingengine import LightMatchingEngine
from msgspec.structs import replace
from pyorderbook import Book, Order, ask, bid

from bench.flow import DEPTH, MIDDLE
from engine.account_terms import AccountTerms
from engine.clearing.rule_checks import MOST_LOTS
from engine.clearing.usual import usual_rules
from engine.commands import CancelOrder, OpenMarket, PlaceOrder, SetAccount, SetClearing
from engine.config import MarketConfig, Reference
from engine.events import OrderPlaced, Traded
from engine.market import Market
from engine.products.catalogue import FKLI
from engine.terms import Side
from engine.times import on, time_of_day
from engine.values import Money, OrderId, Price

Engine = Callable[[int, int, int, int], int]

SYMBOL = "FKLIM2"  # not the spot month, so that the daily limits are checked too
ACCOUNTS = [f"dealer{number}" for number in range(50)]
CASH = Money(10**9 * 100)
NOW = on(date(2012, 5, 21), time_of_day(11))


def fkli_alone() -> Market:
    # The flow's prices are up to two depths apart, and the usual band would reject some of them.
    product = replace(FKLI, band=2 * DEPTH)
    config = MarketConfig((product,), (Reference(FKLI.code, Price(MIDDLE * FKLI.tick)),))
    market = Market()
    market.apply(OpenMarket(NOW, config))
    return market


def lantai(market: Market | None = None, symbols: Sequence[str] = (SYMBOL,)) -> Engine:
    """It builds each command, and sends the cancellations of filled orders too.

    Orders go to the symbols in turn. A calendar's prices are around zero.
    """
    market, now, tick = market or fkli_alone(), NOW, FKLI.tick
    books = [(symbol, MIDDLE if "-" in symbol else 0) for symbol in symbols]
    sides = {1: Side.BUY, -1: Side.SELL}
    ids: dict[int, OrderId] = {}

    def step(number: int, side: int, price: int, quantity: int) -> int:
        account = ACCOUNTS[number % len(ACCOUNTS)]
        if not side:
            market.apply(CancelOrder(now, account, ids[number]))
            return 0
        symbol, zero = books[number % len(books)]
        # Not `Price(…)` and `Quantity(…)`, which are for mypy alone and take 0.08 µs each.
        limit: Any = (price - zero) * tick
        lots: Any = quantity
        events = market.apply(PlaceOrder(now, account, symbol, sides[side], lots, limit))
        placed = events[0]
        if not isinstance(placed, OrderPlaced):
            raise RuntimeError(f"The flow's order {number} was not taken: {placed}")
        ids[number] = placed.order_id
        if len(events) == 1:
            return 0
        return sum([event.quantity for event in events if type(event) is Traded])

    return step


def pyorderbook() -> Engine:
    book = Book()
    orders: dict[int, Order] = {}

    def step(number: int, side: int, price: int, quantity: int) -> int:
        if not side:
            if orders[number].quantity:
                book.cancel(orders[number])
            return 0
        orders[number] = (bid if side > 0 else ask)("F", price, quantity)
        book.match(orders[number])
        left: int = orders[number].quantity
        return quantity - left

    return step


def lightmatchingengine() -> Engine:
    engine = LightMatchingEngine()
    orders: dict[int, Any] = {}

    def step(number: int, side: int, price: int, quantity: int) -> int:
        if not side:
            if orders[number].leaves_qty:
                engine.cancel_order(orders[number].order_id, "F")
            return 0
        orders[number], _ = engine.add_order("F", price, quantity, 1 if side > 0 else 2)
        traded: int = orders[number].cum_qty
        return traded

    return step


def cleared_fkli(cash: Money | None = CASH) -> Market:
    """With no cash, credit is not checked."""
    return clear(fkli_alone(), dict.fromkeys(ACCOUNTS, AccountTerms(cash=cash)))


def futures_flow(cash: Money | None = CASH) -> Engine:
    return lantai(cleared_fkli(cash))


def clear(market: Market, accounts: dict[str, AccountTerms]) -> Market:
    """With position limits that the flows don't reach, though they are checked."""
    rules = usual_rules(market.config)
    wide = {
        code: replace(terms, limit=terms.limit and MOST_LOTS, month_limit=None, spot_limit=None)
        for code, terms in rules.products.items()
    }
    market.apply(SetClearing(market.time, replace(rules, products=wide)))
    for name, terms in accounts.items():
        market.apply(SetAccount(market.time, name, terms))
    return market
