import pytest

from engine import commands as c
from engine.account_terms import BrokerLimits
from engine.blotter import Blotter
from engine.lesson.records import EVERYBODY, OpeningPosition, TenderOffer
from engine.terms import Side
from exchange.wire.from_tasks import SeatView
from tests.engine.scoring.desk import FKLI, Desk


@pytest.mark.parametrize(
    ("symbol", "held", "side", "lots", "passed"),
    [
        (FKLI, 5, Side.BUY, 10, {}),
        (FKLI, 5, Side.BUY, 11, {"siti": 15}),
        (FKLI, 5, Side.SELL, 21, {"siti": 15}),
        (FKLI, 30, Side.SELL, 5, {}),
        ("MERANTI", 500, Side.BUY, 1000, {}),
        ("MERANTI", 500, Side.BUY, 1100, {"siti": 1500}),
    ],
)
def test_a_tender_names_the_limit_that_it_would_pass(symbol, held, side, lots, passed):
    desk = Desk()
    desk.account("siti", limits=BrokerLimits(net_position=15))
    desk.send(c.SeatAccount, "siti", (OpeningPosition(symbol, held),))
    desk.assign(TenderOffer(EVERYBODY, symbol, side, lots, desk.after(60)))
    for account, expected in (("siti", passed), ("mei", {})):
        [tender] = SeatView(desk.market, Blotter(), account, desk.now).every_task()
        assert tender.past_limits == expected
