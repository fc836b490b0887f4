from engine.commands import SetSpeed
from exchange import control
from exchange.host import messages
from exchange.models import Order, Trade
from exchange.scenarios.launching import launch
from tests.exchange.host.rig import Rig, order

SCENARIO = """
format = 1
title = "Quotes"
start-date = 2012-05-21
start-time = "10:30"
length = "15m"
products = [{ code = "FKLI", reference = 1600 }]
roles = [{ name = "dealer" }]
bots = [
    { kind = "maker", trades = "FKLIM2", name = "quoter", size = 50 },
    { kind = "noise", trades = "FKLIM2", rate = 30, limits = 0, reach = 100 },
]
"""


def working(rig):
    orders = Order.objects.filter(session=rig.session, status="working")
    return set(orders.values_list("account", flat=True))


def run(rig, seconds, nap=0.05):
    for _ in range(round(seconds / nap)):
        rig.wait(nap)


def test_an_earlier_cast_is_withdrawn_and_so_is_this_one_when_bots_are_turned_off():
    rig = Rig(bots=True)
    rig.together(order("buy", 1, "1500", "bot:maker"), order("buy", 1, "1500", "A"))
    rig.restart()
    run(rig, 1)
    assert "bot:maker" not in working(rig)
    assert {"A", "bot:futures-maker", "bot:option-maker"} <= working(rig)
    rig.session.bots = False
    rig.session.save()
    rig.ask(messages.Reconfigure())
    run(rig, 3, nap=0.5)
    assert working(rig) == {"A"}


def test_a_scenario_has_its_own_cast_which_keeps_up_with_a_fast_clock():
    rig = Rig()
    rig.session = launch(SCENARIO, rig.session.instructor, seed=1)
    rig.ask(control.opening(rig.session, "instructor"))
    rig.command(SetSpeed, 60)
    run(rig, 5)
    assert working(rig) == {"bot:quoter"}
    assert 135 <= Trade.objects.filter(session=rig.session).count() <= 190  # 5 minutes of 30
