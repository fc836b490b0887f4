"""A whole class watching its funds costs the host a bounded amount."""

from exchange.host import messages
from exchange.host.publisher import CONFLATION
from exchange.host.watched import FUNDS_EVERY, OWN_A_TURN
from tests.exchange.host.rig import Rig, order

CLASS = [f"dealer{n}" for n in range(300)]


def test_marks_reach_a_class_in_turn_and_an_own_order_at_once(transactional_db):
    rig = Rig()

    def published(seconds):
        """By account, each turn's."""
        rig.seconds += seconds
        turns = []
        while not turns or turns[-1]:
            rig.frames.clear()
            rig.host.turn()
            sent = (frame["data"] for stream, frame in rig.frames if stream.startswith("funds:"))
            turns.append({each["account"]: each["funds"] for each in sent})
        return turns[:-1]

    rig.together(order("sell", 300, "1600"), *(order("buy", 1, "1600", each) for each in CLASS))
    rig.together(*(messages.ReadStream(f"funds:{e}", watch=True) for e in [*CLASS, "idle"]))
    published(CONFLATION)
    rig.together(order("sell", 1, "1590"), order("buy", 1, "1590", "B"))
    rig.ask(order("buy", 1, "1580", "dealer7"))

    [own] = published(FUNDS_EVERY)
    assert [(name, each["for_orders"]) for name, each in own.items()] == [("dealer7", "4000.00")]
    turns = published(2)
    assert max(map(len, turns)) == OWN_A_TURN
    seen = {name: each["variation"] for turn in turns for name, each in turn.items()}
    assert seen == {name: "-500.00" for name in CLASS if name != "dealer7"}
