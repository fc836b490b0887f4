from engine import commands as c
from tests.engine.scoring.desk import Desk


def test_a_call_is_lifted_by_the_trade_of_others_that_restores_the_equity():
    desk = Desk()
    desk.account("siti", cash=4100_00)
    desk.deal("siti", "buy", 1, 1600)
    desk.deal("mei", "buy", 1, 1590)
    desk.send(c.CallMargins)
    desk.deal("mei", "buy", 1, 1595)
    assert list(desk.market.house.calls) == ["siti"]
    desk.deal("mei", "buy", 1, 1600)
    assert desk.market.house.calls == {}
