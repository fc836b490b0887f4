import pytest

from engine import commands as c
from engine.account_terms import AccountClass, AccountTerms, Holding
from engine.blotter import Blotter
from engine.clearing.equity import worth_of
from engine.clearing.records import CorporateAction
from engine.events import DayCleared
from engine.lesson.records import OpeningPosition
from engine.scoring.scorer import Scorer
from tests.engine.clearing.month_flow import SEEDS, journal
from tests.engine.scoring.desk import BOT, FKLI, TODAY, Desk, price

FEE = 5_00  # on a lot of FKLI
CALL = "OKLIM2 C1600"


def test_profit_is_net_of_fees_with_open_lots_at_the_middle():
    desk = Desk()
    desk.deal("ali", "buy", 10, 1600)
    desk.deal("ali", "sell", 4, 1603)
    desk.quote(1604, 1606)
    desk.wait(30)
    assert desk.marks().profit == (4 * 3 + 6 * 5) * 50_00 - 14 * FEE


def test_with_no_weights_seats_are_ranked_by_profit():
    desk = Desk()
    desk.deal("ali", "buy", 1, 1600)
    assert [(e.seat, e.total) for e in desk.scorer.marks().values()] == [
        ("mei", None),
        ("ali", None),
    ]


def test_a_last_small_trade_revalues_only_its_own_size():
    desk = Desk()
    desk.deal("ali", "buy", 99, 1600)
    desk.wait(60)
    desk.deal("ali", "buy", 1, 1630)
    desk.wait(60)
    assert desk.marks().profit == -100 * FEE


def test_a_seats_own_quotes_do_not_value_its_position():
    desk = Desk()
    desk.deal("ali", "buy", 10, 1600)
    desk.order("ali", "buy", 1, 1630)
    desk.order("ali", "sell", 1, 1631)
    desk.wait(60)
    assert desk.marks().profit == -10 * FEE


def test_a_quote_of_the_last_seconds_moves_no_mark_and_the_end_keeps_the_book():
    desk = Desk()
    desk.deal("ali", "buy", 10, 1600)
    desk.quote(1601, 1603)
    desk.wait(60)
    desk.quote(1620, 1622)
    desk.wait(5)
    desk.send(c.EndSession)
    assert desk.marks().profit == 10 * 2 * 50_00 - 10 * FEE


def test_the_account_for_clients_and_deposits_are_no_profit():
    desk = Desk()
    desk.deal("ali.client", "buy", 10, 1600)
    desk.send(c.Deposit, "ali", 1000_00)
    desk.quote(1610, 1611)
    desk.wait(60)
    assert desk.marks().profit == 0


def test_opening_holdings_count_only_as_they_move():
    desk = Desk()
    desk.send(c.SeatAccount, "ali", (OpeningPosition(FKLI, 2, price(1500)),))
    desk.send(c.SetAccount, "mei", AccountTerms(), (Holding("MERANTI", 1000),))
    assert (desk.marks().profit, desk.marks("mei").profit) == (0, 0)
    desk.quote(1609, 1611)
    desk.quote(4.89, 4.91, "MERANTI")
    desk.wait(60)
    assert (desk.marks().profit, desk.marks("mei").profit) == (1000_00, -100_00)


def test_a_split_and_a_dividend_make_no_profit():
    desk = Desk()
    desk.send(c.SetAccount, "mei", AccountTerms(), (Holding("MERANTI", 1000),))
    desk.send(c.DeclareAction, CorporateAction("MERANTI", TODAY.replace(day=22), 1, 2, 0, 2000))
    desk.wait(24 * 3600)
    assert desk.market.stocks["MERANTI"].positions.of("mei").quantity == 2000
    assert (desk.marks("mei").profit, desk.marks("mei").drawdown) == (0, 0)


def test_an_option_is_valued_by_the_model_within_others_quotes():
    desk = Desk()
    desk.deal("ali", "buy", 1, 30, CALL)
    desk.quote(1600, 1600.5)
    desk.wait(60)
    before = desk.marks().profit
    desk.quote(1610, 1610.5)
    desk.wait(60)
    assert desk.marks().profit - before == pytest.approx(0.53 * 10 * 50_00, rel=0.05)
    desk.order(BOT, "sell", 1, 25, CALL)
    desk.wait(60)
    assert desk.marks().profit == -5 * 50_00 - FEE


def test_unpaid_rebates_and_share_fees_are_what_the_close_then_pays():
    desk = Desk()
    desk.account("mei", account_class=AccountClass.LOCAL)
    for side, lots, at in (("buy", 9, 30), ("sell", 4, 30), ("sell", 5, 32)):
        desk.deal("mei", side, lots, at, CALL)
    desk.deal("mei", "buy", 3000, 5, "MERANTI")
    desk.deal("mei", "sell", 3000, 5.05, "MERANTI")
    desk.deal("mei", "buy", 2, 1000, "FUPON2")
    desk.deal("mei", "sell", 2, 1004, "FUPON2")
    desk.send(c.SetFixing, "USDMYR", price(4))
    midday = desk.scorer.card("mei").purse.profit(desk.now)
    desk.wait_until(23)
    assert desk.scorer.card("mei").purse.profit(desk.now) == midday
    assert midday.rebates > 0
    assert midday.net == worth_of(desk.market, desk.market.house, "mei")


def test_drawdown_is_the_largest_fall_from_a_peak():
    desk = Desk(drawdown=1, drawdown_full=0, drawdown_none=1000, active_lots=1)
    desk.deal("ali", "buy", 1, 1600)
    for middle in (1610, 1604, 1620, 1612, 1630):
        desk.quote(middle - 1, middle + 1)
        desk.wait(30)
    assert (desk.marks().drawdown, desk.marks().total) == (400_00, 60)


def test_positions_and_orders_agree_with_the_blotter_through_a_month_of_every_product():
    scorer, blotter, compared = Scorer(), Blotter(), 0
    for command, events in journal(SEEDS[0]):
        scorer.record(command, events)
        for event in events:
            blotter.record(event)
        if events and isinstance(events[-1], DayCleared):
            for seat in scorer.marks():
                card = scorer.card(seat)
                held = {
                    symbol: sum(each.of(name).quantity for name in card.seat.accounts)
                    for symbol, each in blotter.positions.items()
                }
                own = {contract.symbol: lots for contract, lots in card.seat.lots.items()}
                assert own == {symbol: lots for symbol, lots in held.items() if lots}
                live = {e.id for name in card.seat.accounts for e in blotter.orders_of(name)}
                assert {n for each in card.seat.orders.values() for n in each} == live
                compared += len(own)
    assert compared > 100


def test_reading_the_marks_never_changes_them():
    def played(reads):
        desk = Desk(profit=1, drawdown=1)
        for middle in (1600, 1610, 1590, 1595):
            desk.deal("ali", "buy", 3, middle)
            desk.quote(middle - 1, middle + 1)
            for _ in range(4):
                desk.wait(2)
                for _ in range(reads):
                    desk.marks()
            desk.send(c.CancelAll, BOT)
        return desk.marks(), desk.scorer.card("ali").purse.curve

    assert played(reads=3) == played(reads=0)
