import pytest
from msgspec import ValidationError, convert
from msgspec.structs import replace

from engine import commands as c
from engine.account_terms import BrokerLimits
from engine.lesson.records import EVERYBODY, Audience, ClientOrder, Exposure, QuotingDuty
from engine.scoring.weights import Scoring
from engine.terms import Side
from tests.engine.scoring.desk import FKLI, Desk, price


def client_order(desk, lots=10, limit=None):
    desk.quote(1590, 1610)
    desk.assign(
        ClientOrder(EVERYBODY, FKLI, Side.BUY, lots, desk.after(60), limit and price(limit))
    )


@pytest.mark.parametrize("table", [{"profit-full": -500}, {"hedge-none": 5}, {"quoting-full": 0}])
def test_a_scale_that_runs_the_wrong_way_is_refused(table):
    with pytest.raises(ValidationError, match=r"-full, .* must be (above|below) \w+-none"):
        convert(table, Scoring)


def test_doing_nothing_earns_nothing_and_a_token_trade_little():
    desk = Desk(profit=50, drawdown=25, breaches=25)
    desk.deal("ali", "buy", 1, 1600)
    assert (desk.marks("mei").total, desk.marks().total) == (0, 6.7)
    assert desk.why("drawdown") == (
        "The largest fall from a peak was RM5.00. Full marks are for RM250.00, and none for "
        "RM2,500.00. Lots traded were 1 of the 10 expected, so 10% of these marks count."
    )


def test_trading_with_oneself_is_not_taking_part():
    desk = Desk(drawdown=1)
    desk.order("mei", "buy", 10, 1600)
    desk.order("mei", "sell", 10, 1600)
    assert desk.marks("mei").part == 0


def test_trading_does_not_make_up_for_a_task_left_undone():
    desk = Desk(arrival=1, breaches=1)
    client_order(desk)
    desk.deal("ali", "sell", 50, 1600)
    assert desk.marks().total == 0


def test_execution_is_measured_against_arrival_and_the_others_vwap():
    desk = Desk(arrival=1, vwap=1, arrival_full=0, arrival_none=10, vwap_full=0, vwap_none=4)
    desk.deal("bot:noise", "buy", 50, 1595)
    client_order(desk)
    desk.deal("bot:noise", "buy", 30, 1601)
    desk.deal("ali.client", "buy", 8, 1602)
    desk.deal("mei", "buy", 10, 1603)
    desk.wait(61)
    desk.deal("bot:noise", "buy", 50, 1609)
    assert (desk.mark("arrival").figure, desk.mark("arrival").marks) == (4, 50 * 0.8 * 0.6)
    assert (desk.mark("vwap").figure, desk.mark("vwap").marks) == (1, 50 * 0.8 * 0.75)
    assert "The 20% left unfilled earns nothing." in desk.why("vwap")


def test_a_measure_without_its_task_gives_its_weight_to_the_others():
    desk = Desk(arrival=3, profit=1)
    client_order(desk)
    assert [each.out_of for each in desk.marks().measures] == [25, 75]
    assert [each.out_of for each in desk.marks("mei").measures] == [100]


@pytest.mark.parametrize(
    ("side", "lots", "at", "late", "filled", "breaches"),
    [
        ("buy", 10, 1602, 60, 10, []),
        ("buy", 10, 1602.5, 0, 0, ["beyond-limit"]),
        ("buy", 11, 1600, 0, 10, ["unauthorised"]),
        ("buy", 10, 1600, 61, 0, ["unauthorised"]),
        ("sell", 1, 1600, 0, 0, ["unauthorised"]),
    ],
)
def test_a_clients_order_is_a_mandate(side, lots, at, late, filled, breaches):
    desk = Desk(arrival=1)
    client_order(desk, limit=1602)
    desk.wait(late)
    desk.deal("ali.client", side, lots, at)
    assert (desk.scorer.card("ali").works[0].filled, desk.breaches()) == (filled, breaches)


def test_hedge_error_is_weighted_by_trading_time_and_any_month_hedges():
    desk = Desk(hedge=1, hedge_full=0, hedge_none=100)
    desk.wait_until(12, 43)
    desk.assign(Exposure(EVERYBODY, FKLI, 10))
    desk.deal("mei", "sell", 25, 1600)
    desk.wait(60)
    desk.deal("ali", "sell", 10, 1600, "FKLIU2")
    desk.wait_until(14, 32)  # two minutes before lunch and two after
    assert (desk.mark("hedge").figure, desk.marks().total) == (25, 75)
    assert (desk.mark("hedge", "mei").figure, desk.marks("mei").total) == (150, 0)


def test_options_hedge_by_delta():
    desk = Desk(hedge=1)
    desk.assign(Exposure(EVERYBODY, FKLI, 10))
    desk.deal("ali", "buy", 10, 30, "OKLIM2 P1600")
    desk.wait(60)
    assert desk.mark("hedge").figure == pytest.approx(51, abs=2)


def test_a_hedged_seats_profit_does_not_depend_on_the_price():
    desk = Desk()
    desk.assign(Exposure(EVERYBODY, FKLI, 10))
    desk.deal("ali", "sell", 10, 1600)
    desk.quote(1619, 1621)
    desk.wait(60)
    assert (desk.marks().profit, desk.marks("mei").profit) == (-50_00, 10_000_00)


def test_a_duty_needs_both_sides_the_size_and_the_width():
    desk = Desk(quoting=1, quoting_full=100, quoting_none=0)
    desk.assign(QuotingDuty(Audience(seats=("ali",)), FKLI, 5, 4, desk.after(100)))
    desk.order("ali", "buy", 5, 1599)
    desk.wait(10)  # one side
    ask = desk.order("ali", "sell", 5, 1601.5)
    desk.wait(10)  # too wide
    desk.send(c.AmendOrder, "ali", ask, price=price(1601))
    desk.wait(30)
    desk.order("mei", "buy", 1, 1601)
    desk.wait(10)  # too small
    desk.order("ali", "sell", 1, 1600.5)
    desk.wait(500)
    assert (desk.marks().total, desk.marks("mei").measures) == (70, ())
    assert desk.why("quoting").startswith("The duty to quote was met for 70% of the trading time.")


def test_a_late_joiner_owes_a_duty_in_an_unused_option_from_then_on():
    desk = Desk(quoting=1)
    desk.assign(QuotingDuty(EVERYBODY, "OKLIM2 C1600", 5, 20, desk.after(100)))
    desk.wait(50)
    desk.account("siti")
    desk.send(c.MassQuote, "siti", (c.Quote("OKLIM2 C1600", 5, price(29), 5, price(31)),))
    desk.wait(100)
    assert (desk.marks("siti").total, desk.marks().total) == (100, 0)


def test_only_rejections_for_a_limit_are_breaches_and_only_six():
    desk = Desk(breaches=1)
    desk.account("mei", limits=BrokerLimits(order_size=10))
    desk.deal("mei", "buy", 10, 1600)
    desk.apply(c.PlaceOrder(desk.now, "mei", FKLI, Side.BUY, 1, price(1600.1)))
    assert desk.marks("mei").total == 100
    for _ in range(9):
        desk.apply(c.PlaceOrder(desk.now, "mei", FKLI, Side.BUY, 11, price(1600)))
    assert desk.marks("mei").total == 70


def test_a_margin_call_counts_once_and_a_close_out_more():
    desk = Desk(breaches=1)
    desk.send(c.SetClearing, replace(desk.plan.rules, close_out=True, call_minutes=1))
    desk.account("mei", cash=100_000_00)
    desk.deal("mei", "buy", 10, 1600)
    desk.send(c.Deposit, "mei", -90_000_00)
    for _ in range(2):
        desk.send(c.CallMargins)
        desk.wait(1)
    assert desk.breaches("mei") == ["margin-call"]
    desk.order("bot:other", "buy", 5, 1599)
    desk.order("bot:other", "buy", 5, 1598)
    desk.wait(120)
    assert (desk.breaches("mei"), desk.marks("mei").total) == (["margin-call", "close-out"], 50)


def test_the_reasons_say_how_orders_are_averaged_and_which_way_a_tick_goes():
    desk = Desk(arrival=1, vwap=1, breaches=1, arrival_full=0, vwap_full=-0.5, vwap_none=5)
    for lots in (10, 40, 50):
        client_order(desk, lots)
    desk.deal("ali.client", "buy", 10, 1600)
    assert "Full marks are for 0.5 ticks better, and none for 5.0 ticks worse." in desk.why("vwap")
    assert "Full marks are for matching it," in desk.why("arrival")
    assert "On average 67% of an order was left unfilled" in desk.why("vwap")
    assert desk.why("breaches").endswith(
        "Doing half of the tasks' work makes all of these marks count. Only 33% was done, so 67% "
        "of them count."
    )
