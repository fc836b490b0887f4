"""Spreads and options where a script would be too long, or can't set the market up."""

import random
from collections import Counter
from datetime import date

import pytest
from msgspec.structs import replace

from engine.commands import AskedLeg, DefineSpread, MassQuote, OpenMarket, PlaceOrder, Quote
from engine.config import MarketConfig, Reference
from engine.events import Rejected, Traded
from engine.market import Market
from engine.options.payoff import payoff
from engine.options.valuation import fair_value
from engine.products.catalogue import FKB3, FKLI, OKLI
from engine.products.product import IndexLimits, SerialThenCycle
from engine.spreads import defining
from engine.terms import Side
from engine.times import HOUR, on
from engine.values import nearest_tick, parse_price

NOW = on(date(2012, 5, 21), 10 * HOUR)
INDEX = (Reference("FKLI", parse_price("1600")),)


def opened(*products, references=INDEX):
    market = Market()
    market.apply(OpenMarket(NOW, MarketConfig(products or (FKLI, OKLI), references)))
    return market


def define(market, ratios):
    """The spread, or the code of its rejection."""
    legs = [AskedLeg(Side.BUY if n > 0 else Side.SELL, abs(n), name) for name, n in ratios.items()]
    maker = f"A{market.last_spread_id // defining.MAX_MADE}"  # each makes only so many
    event = market.apply(DefineSpread(NOW, maker, tuple(legs)))[-1]
    return event.code if isinstance(event, Rejected) else market.instruments[event.symbol]


def all_series(market):
    return [series.symbol for chain in market.chains.values() for series in chain.series()]


def legs_booked(market, spread, price, lots):
    """Checks that the legs are whole, on the tick, and exactly worth the spread's price."""
    market.apply(PlaceOrder(NOW, "A", spread.symbol, Side.BUY, lots, price))
    events = market.apply(PlaceOrder(NOW, "B", spread.symbol, Side.SELL, lots, price))
    [trade] = (event for event in events if isinstance(event, Traded))
    assert sum(leg.lots * leg.price for leg in trade.legs) == lots * price * spread.divisor
    assert all(leg.price % spread.product.tick == 0 for leg in trade.legs)
    booked = Counter()
    for leg in trade.legs:
        booked[leg.symbol] += leg.lots
    assert booked == {leg.contract.symbol: leg.ratio * lots for leg in spread.legs}
    return trade.legs


def test_the_legs_of_random_option_spreads_add_up_and_none_is_below_zero():
    rng, market = random.Random(1), opened(FKLI, replace(OKLI, band=1_000_000))
    series, split, at_zero = all_series(market), 0, 0
    for _ in range(300):
        signs, most = rng.choice([(1,), (-1,), (1, -1), (1, -1)]), rng.choice([1, 3, 100])
        names = rng.sample(series, rng.choice([2, 2, 3, 4, 8, 40]))
        spread = define(market, {name: rng.choice(signs) * rng.randint(1, most) for name in names})
        away = rng.randint(-1000, 1000) * OKLI.tick // rng.choice([1, 100])
        price = spread.bounds.clamp(nearest_tick(fair_value(market, spread) + away, OKLI.tick))
        legs = legs_booked(market, spread, price, rng.randint(1, 9))
        assert min(leg.price for leg in legs) >= 0
        for name in names:
            prices = [leg.price for leg in legs if leg.symbol == name]
            assert max(prices) - min(prices) <= OKLI.tick
        split += len(legs) > len(names)
        at_zero += any(leg.price == 0 for leg in legs)
    assert min(split, at_zero) > 10
    assert sum(market.balances.values()) == 0


@pytest.mark.parametrize("limits", [None, IndexLimits(1, 0)])
def test_the_legs_of_random_strips_add_up_and_move_together(limits):
    rng = random.Random(2)
    names = [f"FKB3{letter}{year}" for year in range(2, 8) for letter in "HMUZ"][1:21]
    references = {name: rng.randint(9300, 9800) * FKB3.tick for name in names}
    product = replace(FKB3, band=1_000_000, limits=limits)
    market = opened(product, references=tuple(map(Reference, names, references.values())))
    for _ in range(150):
        length = rng.randint(4, 20)
        first = rng.randint(0, 20 - length)
        strip = define(market, dict.fromkeys(names[first : first + length], 1))
        price = strip.reference + rng.choice([rng.randint(-99, 99), -9900]) * FKB3.tick
        legs = legs_booked(market, strip, strip.bounds.clamp(price), rng.randint(1, 9))
        free = set()
        for leg in legs:
            bounds = market.instruments[leg.symbol].bounds
            assert 0 < bounds.lower <= leg.price <= bounds.upper
            if bounds.lower < leg.price < bounds.upper:
                free.add(leg.price - references[leg.symbol])
        assert max(free, default=0) - min(free, default=0) <= FKB3.tick


@pytest.mark.parametrize(("rights", "code"), [("C", "SR"), ("P", "SR"), ("CP", "SS")])
def test_option_strips_are_four_consecutive_quarterlies_at_one_strike(rights, code):
    market = opened(replace(FKLI, months=SerialThenCycle(2, (3, 6, 9, 12), 4)), OKLI)

    def strategy(months, ratio=1, last_strike=1600):
        strikes = dict.fromkeys(months.split(), 1600) | {months[-2:]: last_strike}
        names = [f"OKLI{month} {r}{strike}" for month, strike in strikes.items() for r in rights]
        return define(market, dict.fromkeys(names, ratio)).strategy

    assert strategy("M2 U2 Z2 H3") == strategy("U2 Z2 H3 M3") == code
    assert strategy("M2 U2 Z2 H3", ratio=-1) == strategy("M2 U2 Z2 H3", last_strike=1620) == "GN"
    assert strategy("M2 U2 Z2 M3") == strategy("K2 M2 U2 Z2") == "GN"


def test_a_spread_has_at_most_40_legs():
    market = opened()
    assert len(define(market, dict.fromkeys(all_series(market)[:40], 1)).legs) == 40
    assert define(market, dict.fromkeys(all_series(market)[:41], 1)) == "spread_legs"


def test_a_full_market_lists_no_new_spread_but_finds_an_old_one(monkeypatch):
    assert defining.MAX_SPREADS == 2000
    monkeypatch.setattr(defining, "MAX_SPREADS", 3)
    market = opened()
    made = [define(market, {"OKLIM2 C1600": 1, "OKLIM2 C1620": -n}) for n in range(1, 4)]
    assert define(market, {"OKLIM2 C1600": 1, "OKLIM2 C1640": -1}) == "spread_limit"
    assert "OKLIM2 C1640" not in market.instruments
    assert define(market, {"OKLIM2 C1600": 1, "OKLIM2 C1620": -1}) is made[0]


def test_a_mass_quote_has_1_to_200_quotes():
    strikes = replace(OKLI.option.strikes, each_side=25)
    market = opened(FKLI, replace(OKLI, option=replace(OKLI.option, strikes=strikes)))
    quotes = tuple(Quote(name, 1, OKLI.tick) for name in all_series(market))
    for count in (0, 201):
        assert market.apply(MassQuote(NOW, "M", quotes[:count]))[-1].code == "quote"
    market.apply(MassQuote(NOW, "M", quotes[:200]))
    assert len(market.orders) == 200


@pytest.mark.parametrize(
    ("symbol", "expected"),
    [("FKLIM2", "50"), ("OKLIM2 C1600", "6.2"), ("OKLIZ2 C1600", "12.5"), ("OKLIK2 P1540", "0.1")],
)
def test_an_options_no_cancellation_range_is_a_fifth_of_its_premium_within_bounds(symbol, expected):
    market = opened(FKLI, replace(OKLI, option=replace(OKLI.option, skew=-50_0000)))
    contract = market.instrument(symbol)
    assert contract.venue.no_cancellation_range(market, contract) == parse_price(expected)


def test_a_verticals_payoff_has_its_corners_at_the_strikes():
    market = opened()
    vertical = define(market, {"OKLIM2 C1600": 1, "OKLIM2 C1620": -1})
    points = {price / 10_000: (now, then) for price, now, then in payoff(market, vertical, NOW)}
    assert min(points) < 1600 and max(points) > 1620 and 1620 in points
    assert points[1600][0] == pytest.approx(fair_value(market, vertical) / 10_000, abs=1e-3)
    for price, (_, at_expiry) in points.items():
        assert at_expiry == pytest.approx(min(max(price - 1600, 0), 20))


def test_one_account_cannot_use_up_the_markets_spreads(monkeypatch):
    monkeypatch.setattr(defining, "MAX_MADE", 1)
    market = opened(FKLI, OKLI)

    def make(account, strike):
        legs = (AskedLeg(Side.BUY, 1, f"OKLIM2 {right}{strike}") for right in "CP")
        return getattr(market.apply(DefineSpread(NOW, account, tuple(legs)))[-1], "code", None)

    answers = [make("A", 1600), make("A", 1600), make("A", 1610), make("B", 1610)]
    assert answers == [None, None, "spread_limit", None]
