"""Each venue's auction rule, on books that are put straight into a contract."""

import random
from datetime import date

import pytest

from engine.book.order import Order
from engine.commands import OpenMarket
from engine.config import MarketConfig, Reference
from engine.market import Market
from engine.products.catalogue import EF3, FKLI, OKLI
from engine.products.stocks import Stock
from engine.terms import Side
from engine.times import HOUR, on
from engine.values import ANY_PRICE, parse_price
from tests.engine import brute_auctions as brute

BOOKS = 1500


def board(hour=7):
    references = (Reference("FKLI", parse_price("1600")), Reference("EF3", parse_price("100")))
    config = MarketConfig(
        (FKLI, OKLI, EF3), references, stocks=(Stock("MERANTI", parse_price("1")),)
    )
    market = Market()
    market.apply(OpenMarket(on(date(2012, 5, 21), hour * HOUR), config))
    return market


def auction(market, symbol, bids, asks, reference):
    contract = market.instruments[symbol]
    contract.reference = reference
    for side, orders in ((Side.BUY, bids), (Side.SELL, asks)):
        book = contract.sides[side]
        for order in list(book.orders()):
            book.remove(order)
        for number, (price, lots) in enumerate(orders):
            book.add(Order(number, "A", symbol, side, price or ANY_PRICE[side], lots, lots), lots)
    found = contract.venue.opening(market, contract)
    return (found.price, found.volume) if found else brute.NO_PRICE


def books(seed, ladder, unpriced):
    """Small quantities make ties, and long sides have levels that nothing opposite reaches."""
    rng = random.Random(seed)

    def side():
        count = rng.choice([0, 1, 1, 2, 2, 3, 4, 12])
        prices = (None if rng.random() < unpriced else rng.choice(ladder) for _ in range(count))
        return [(price, rng.randint(1, 3)) for price in prices]

    return ((side(), side(), rng.choice(ladder)) for _ in range(BOOKS))


def test_bmd_agrees_with_brute_force():
    market, ladder = board(), [parse_price("1600") + n * FKLI.tick for n in range(-6, 7)]
    for book in books(1, ladder, unpriced=0):
        assert auction(market, "FKLIM2", *book) == brute.bmd(*book, FKLI.tick), book


@pytest.mark.parametrize("lowest", ["0.005", "0.97", "9.94", "99.88"])
def test_securities_agrees_with_brute_force_where_the_tick_changes(lowest):
    market, ladder = board(), [parse_price(lowest)]
    for _ in range(12):
        ladder.append(ladder[-1] + brute.tick_at(ladder[-1]))
    for book in books(lowest, ladder, unpriced=0.2):
        assert auction(market, "MERANTI", *book) == brute.securities(*book), book


@pytest.mark.parametrize(("hour", "last"), [(7, None), (13, None), (13, parse_price("100.02"))])
def test_hkats_agrees_with_brute_force(hour, last):
    market, ladder = board(hour), [parse_price("100") + n * EF3.tick for n in range(-6, 7)]
    market.instruments["EF3M2"].today.last = last
    for bids, asks, previous in books(hour, ladder, unpriced=0.2):
        expected = brute.hkats(bids, asks, previous if hour < 12 else last)
        assert auction(market, "EF3M2", bids, asks, previous) == expected, (bids, asks, previous)


BIDS_1_1, ASKS_1_1 = "45@ 60@ 32@5.15 19@5.15", "66@ 42@5.10 35@5.15"


@pytest.mark.parametrize(
    ("bids", "asks", "reference", "price", "volume"),
    [
        pytest.param(BIDS_1_1, ASKS_1_1, "5.10", "5.15", 143, id="appendix 2, 1.1, before"),
        pytest.param(BIDS_1_1, f"{ASKS_1_1} 50@", "5.10", "5.10", 156, id="appendix 2, 1.1, after"),
        pytest.param("20@", "20@", "100", "100", 20, id="appendix 3, 5.2"),
        pytest.param("700@ 100@1.30", "300@ 200@1.30 100@1.29", "1", "1.31", 600, id="5.3.1"),
    ],
)
def test_the_manuals_books_with_market_orders_on_both_sides(bids, asks, reference, price, volume):
    def orders(text):
        pairs = (each.split("@") for each in text.split())
        return [(parse_price(at) if at else None, int(lots)) for lots, at in pairs]

    found = auction(board(), "MERANTI", orders(bids), orders(asks), parse_price(reference))
    assert found == (parse_price(price), volume)
