from statistics import fmean

import pytest

from bench.bots import left_alone
from engine.bots import cast
from engine.bots.cast import Maker, Noise, Value
from engine.events import (
    AuctionHeld,
    LimitStageChanged,
    OrderPlaced,
    StopElected,
    StopSpiked,
    Traded,
)
from engine.products.companies import COMPANIES
from engine.terms import OrderType, Phase, Side
from engine.values import parse_price
from tests.engine.bots.pit import JUNE, Pit, still

EXACT = Maker(JUNE, error=0)


def test_left_alone_for_a_day_both_sides_are_quoted_and_the_price_tracks_the_value():
    day = left_alone(1, (Maker("FKLI", 1), Noise("FKLI", 1, rate=6), Value("FKLI", 1, every=30)))
    assert day.quoted >= 0.95
    assert fmean(day.gaps) < 2
    assert max(day.gaps) < 10 < day.value_range / 2
    assert day.rejections == 0


def test_a_maker_learns_late_so_a_fast_dealer_profits_from_news():
    pit = Pit(Maker(JUNE, error=0, lag=10)).wait(4).shock("FKLI", 1).wait(8)
    assert pit.price() == 1600
    pit.deal(f"buy 5 {JUNE} market")
    assert pit.wait(4).price() == 1616
    assert pit.profit() == 5 * 15.5 * 50_00


def test_a_maker_leans_on_what_it_holds_and_stops_at_its_most():
    pit = Pit(Maker(JUNE, error=0, most=90))
    for _ in range(4):
        pit.wait(2).deal(f"buy 40 {JUNE} @ 1610 fak")
    book = pit.wait(2).market.instrument(JUNE)
    assert -90 - 30 <= pit.held("bot:maker-1") <= -90
    assert book.asks.best is None
    assert book.bids.best_price >= parse_price("1600.5")


def test_a_bot_keeps_to_its_window_and_each_of_a_count_has_an_account():
    pit = Pit(Maker(JUNE, count=2, from_minute=1, until_minute=2)).wait(58)
    assert not pit.market.orders
    assert {e.account for e in pit.wait(4).market.orders.values()} == {"bot:maker-1", "bot:maker-2"}
    assert not pit.wait(60).market.orders


def test_noise_fills_a_tight_quote_more_than_a_wide_one_and_never_a_silly_one():
    def filled(points):
        pit = Pit(Noise(JUNE, rate=60, limits=0))
        pit.deal(f"buy 500 {JUNE} @ {1600 - points}")
        pit.deal(f"sell 500 {JUNE} @ {1600 + points}")
        return sum(trade.quantity for trade in pit.wait(120).of(Traded))

    assert filled(1) > 1.5 * filled(4) > filled(20) == 0


def test_noise_sends_market_limit_and_stop_orders_at_its_rate():
    pit = Pit(EXACT, Noise(JUNE, rate=30, stops=20)).wait(600)
    sent = [each for each in pit.of(OrderPlaced) if each.account.startswith("bot:noise")]
    assert {each.type for each in sent} == {OrderType.MARKET, OrderType.LIMIT, OrderType.STOP}
    assert 240 < sum(each.type is not OrderType.STOP for each in sent) <= 300
    pit.shock("FKLI", -1, over=60).wait(70).check_no_rule_is_broken()
    assert pit.of(StopElected)


def test_the_crowd_opens_the_market_by_auction_near_the_value():
    pit = Pit(Noise(JUNE, rate=15), at=(8, 40)).shock("FKLI", 1).wait(310)
    [auction] = pit.of(AuctionHeld)
    assert abs(auction.price - parse_price("1616")) <= parse_price("2")
    pit.check_no_rule_is_broken()


def test_a_row_of_stops_in_a_thin_book_makes_a_spike_and_the_price_comes_back():
    row = cast.Stops(JUNE, orders=8, size=30, distance=20, step=15)
    pit = Pit(Maker(JUNE, size=10, levels=12, step=20), Noise(JUNE), row, Value(JUNE, size=20))
    pit.wait(10).shock("FKLI", -1, over=30).wait(240).check_no_rule_is_broken()
    assert pit.of(StopSpiked)
    assert pit.price() == pytest.approx(1584, abs=4)


def test_a_value_trader_takes_a_wrong_price_and_leaves_a_near_one():
    pit = Pit(Value(JUNE, error=0, threshold=4, most=20))
    pit.deal(f"sell 50 {JUNE} @ 1598.5")
    assert pit.wait(30).held("A") == 0
    pit.deal(f"sell 50 {JUNE} @ 1598")
    assert pit.wait(60).held("A") == -20


def test_a_momentum_trader_follows_a_move_and_then_lets_go():
    pit = Pit(EXACT, cast.Momentum(JUNE)).wait(30)
    assert pit.held("bot:momentum-1") == 0
    assert pit.shock("FKLI", -1, over=60).wait(70).held("bot:momentum-1") <= -12
    assert pit.wait(200).held("bot:momentum-1") == 0


def test_an_informed_trader_buys_before_the_news_and_sells_after():
    pit = Pit(EXACT, cast.Informed(JUNE, ahead=30)).shock("FKLI", 1, after=60).wait(28)
    assert pit.held("bot:informed-1") == 0
    assert pit.wait(30).held("bot:informed-1") == 25
    assert pit.wait(60).held("bot:informed-1") == 0


def test_a_large_order_is_worked_evenly_and_moves_the_price():
    pit = Pit(EXACT, cast.LargeOrder(JUNE, side=Side.SELL, lots=300, minutes=4, from_minute=1))
    held = [pit.wait(60).held("bot:large-order-1") for _ in range(6)]
    assert held == pytest.approx([0, -75, -150, -225, -300, -300], abs=13)
    assert held[-1] == -300
    assert pit.price() == 1596


@pytest.mark.parametrize(("threshold", "lots"), [(2, 10), (40, 0)])
def test_an_arbitrageur_trades_one_month_against_the_next(threshold, lots):
    pit = Pit(Maker("FKLIK2", error=0), cast.CalendarArbitrageur("FKLI", threshold=threshold))
    pit.deal(f"buy 10 {JUNE} @ 1605")
    held = [pit.wait(60).held("bot:calendar-arbitrageur-1", each) for each in ("FKLIK2", JUNE)]
    assert held == [lots, -lots]


def test_an_arbitrageur_enforces_put_call_parity():
    pit = Pit(EXACT, cast.OptionArbitrageur("OKLIM2"))
    pit.deal("buy 4 OKLIM2 C1600 @ 34")
    pit.deal("sell 9 OKLIM2 P1600 @ 31")
    symbols = ("OKLIM2 C1600", "OKLIM2 P1600", JUNE)
    assert [pit.wait(12).held("bot:option-arbitrageur-1", each) for each in symbols] == [-4, 4, 4]


def index_pit(*bots):
    stocks = COMPANIES[:3]
    values = [still(name) for name in ("KLCI", *(each.symbol for each in stocks))]
    shares = (Maker("STOCKS", size=300, spread=1), Noise("STOCKS", size=10))
    return Pit(EXACT, *shares, *bots, values=values, stocks=stocks)


def test_an_arbitrageur_sells_a_dear_future_and_buys_as_much_of_the_stocks():
    pit = index_pit(cast.IndexArbitrageur(JUNE, size=1, most=3)).wait(30)
    account = "bot:index-arbitrageur-1"
    assert pit.held(account) == 0
    assert pit.shock("FKLI", 1).wait(60).held(account) == -3
    worth = sum(pit.held(account, each) * pit.value(each) for each in pit.market.stocks)
    assert worth == pytest.approx(3 * 50 * 1600, 0.01)
    pit.check_no_rule_is_broken()


def test_a_shock_to_the_index_trips_the_circuit_breaker():
    pit = index_pit(Noise(JUNE)).shock("KLCI", -11, over=40).wait(80)
    assert pit.market.breaker.phase is Phase.HALTED
    assert pit.price() == pytest.approx(1424, abs=3)
    pit.check_no_rule_is_broken()


def test_palm_oil_locks_at_its_limit_and_finds_its_value_when_that_widens():
    pit = Pit(Maker("FCPO", 4, levels=2), Noise("FCPO", 4, rate=30), codes=("FCPO",))
    august = pit.shock("FCPO", -13, over=60).wait(300).market.instrument("FCPOQ2")
    assert (august.bids.best, august.asks.best_price) == (None, parse_price("2700"))
    assert pit.of(LimitStageChanged)
    assert pit.run(hours=0.3, every=10_000).price("FCPOQ2") == pytest.approx(2610, abs=8)
    pit.check_no_rule_is_broken()


def test_noise_trades_options_and_calendars_with_their_makers():
    books = ("OKLIM2", "FKLI calendars")
    pit = Pit(Maker("FKLI"), *(kind(each) for each in books for kind in (Maker, Noise))).wait(120)
    traded = {trade.symbol for trade in pit.of(Traded)}
    assert "FKLIK2-FKLIM2" in traded
    assert sum(each.startswith("OKLIM2 ") for each in traded) > 5
    pit.check_no_rule_is_broken()


@pytest.mark.parametrize(
    ("maker", "bought", "sold", "lots"),
    [
        (Maker("FKLI", lean=1), JUNE, JUNE, 80),
        (Maker("FKLI", lean=1, spread=1, levels=1), "FKLIK2", "FKLIK2", 20),
        (Maker("FKLI", lean=1, step=20), JUNE, JUNE, 15),
        (Maker("FKLI", lean=1), "FKLIK2", JUNE, 60),
        (Maker("FKLI calendars", lean=1), "FKLIK2-FKLIM2", "FKLIK2-FKLIM2", 200),
        (Maker("OKLIM2 C1600", lean=1), "OKLIM2 C1600", "OKLIM2 C1600", 100),
    ],
)
def test_pushing_the_price_and_selling_back_loses_money(maker, bought, sold, lots):
    pit = Pit(maker, cast.Momentum("FKLI"), Noise("FKLI"))
    for _ in range(5):
        for side, symbol in (("buy", bought), ("sell", sold), ("buy", sold), ("sell", bought)):
            if symbol not in (JUNE, "FKLIK2"):
                pit.deal(f"rfq {lots} {symbol}")
            pit.wait(10).deal(
                f"{side} {lots} {symbol} market-limit fak"
                if maker.step > 1
                else f"{side} {lots} {symbol} market fak"
            )
    assert sum("A" in (each.buyer, each.seller) for each in pit.of(Traded)) >= 20
    assert pit.profit() < 0
