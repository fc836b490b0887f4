from engine.commands import ConnectionEnd
from engine.terms import Validity
from exchange.host.connections import LONGEST_SILENCE
from exchange.host.messages import ConnectionNews
from exchange.models import Order
from tests.exchange.host.rig import Rig, order


def statuses():
    return list(Order.objects.order_by("number").values_list("status", flat=True))


def guarded():
    rig = Rig()
    rig.ask(order("buy", 1, "1599", connection="line"))
    rig.ask(order("buy", 1, "1598", connection="line", validity=Validity.GTC))
    rig.ask(order("buy", 1, "1597"))
    return rig


def test_a_crash_drops_every_connection_before_anything_can_trade():
    rig = guarded()
    rig.restart()
    assert rig.ask(order("sell", 1, "1599", "B")).order.filled == 0
    assert statuses() == ["cancelled", "working", "working", "working"]
    assert "The server stopped" in Order.objects.get(number=1).reason


def test_so_does_a_clean_stop_whose_snapshot_has_them():
    rig = guarded()
    rig.host.stop()
    rig.restart()
    assert statuses() == ["cancelled", "working", "working"]


def test_a_connection_that_is_not_heard_of_has_dropped():
    rig = guarded()
    rig.wait(1)
    rig.wait(LONGEST_SILENCE - 1)
    rig.ask(ConnectionNews("A", "line"))
    rig.wait(LONGEST_SILENCE - 1)
    assert statuses() == ["working"] * 3
    rig.wait(1)
    assert statuses() == ["cancelled", "working", "working"]


def test_turning_it_off_frees_the_orders_for_good():
    rig = guarded()
    rig.ask(ConnectionNews("A", "line", ConnectionEnd.RELEASED))
    rig.restart()
    assert statuses() == ["working"] * 3
