from engine.blotter import Blotter
from engine.lesson.records import EVERYBODY, ClientOrder
from engine.terms import Side
from tests.engine.scoring.desk import FKLI, Desk, price

FAR = "FKLIU2"


class DeskWithBlotter(Desk):
    def __init__(self, **scoring):
        self.blotter = Blotter()
        super().__init__(**scoring)

    def apply(self, command):
        events = super().apply(command)
        for event in events:
            self.blotter.record(event)
        return events


def test_a_calendars_legs_fill_clients_orders_as_they_do_in_the_marks():
    desk = DeskWithBlotter(arrival=1)
    for symbol, side in ((FKLI, Side.SELL), (FAR, Side.BUY)):
        desk.assign(ClientOrder(EVERYBODY, symbol, side, 10, desk.after(60)))
    desk.deal("bot:noise", "buy", 5, 1602)
    desk.deal("ali.client", "sell", 4, -3, f"{FKLI}-{FAR}")

    near, far = desk.blotter.worked.orders.values()
    shown = [(each.left("ali"), each.of("ali").done.average) for each in (near, far)]
    marked = [(each.left, each.average) for each in desk.scorer.card("ali").works]
    assert shown == marked == [(6, price(1602)), (6, price(1605))]
    assert (near.market.lots, far.vwap("ali")) == (5, None)
