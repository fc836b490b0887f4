"""A dealer sets the price of a trade between their own accounts, so it can earn them nothing."""

import pytest

from engine.blotter import Blotter
from engine.lesson.records import EVERYBODY, ClientOrder
from engine.terms import Side
from tests.engine.scoring.desk import FKLI, Desk

FEE = 5_00


def cross(desk, buyer, seller, at):
    desk.order(seller, "sell", 10, at)
    desk.order(buyer, "buy", 10, at)


@pytest.mark.parametrize(("bought", "sold", "made"), [(1570, 1630, 0), (1601, 1599, -1000_00)])
def test_trading_with_ones_account_for_clients_can_lose_but_not_gain(bought, sold, made):
    desk = Desk()
    cross(desk, "ali", "ali.client", bought)
    desk.deal("bot:noise", "buy", 10, 1600)
    cross(desk, "ali.client", "ali", sold)
    assert desk.marks().profit == made - 20 * FEE


def test_a_trade_within_one_account_costs_only_its_fees():
    desk = Desk()
    cross(desk, "mei", "mei", 1620)
    assert desk.marks("mei").profit == -20 * FEE


def test_it_fills_no_clients_order_in_the_marks_or_on_the_screen():
    blotter = Blotter()

    class Watched(Desk):
        def apply(self, command):
            for event in (events := super().apply(command)):
                blotter.record(event)
            return events

    desk = Watched(arrival=1)
    desk.quote(1598, 1602)
    desk.assign(ClientOrder(EVERYBODY, FKLI, Side.BUY, 10, desk.after(60)))
    cross(desk, "ali.client", "ali", 1598.5)
    assert (desk.marks().total, desk.breaches()) == (0, ["self-trade"])
    assert blotter.worked.orders[1].left("ali") == 10
    desk.deal("ali.client", "buy", 10, 1600)
    assert (desk.marks().total, blotter.worked.orders[1].left("ali")) == (100, 0)
