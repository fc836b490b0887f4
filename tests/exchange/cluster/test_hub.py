import pytest

from exchange.streams.hub import Hub


class Listener:
    user_id = 1

    def __init__(self, hub, session_id):
        self.session_id, self.heard = session_id, []
        hub.join(self)

    def deliver(self, updates):
        self.heard += [frame for _, frame in updates]

    def resync(self):
        self.heard.append("resync")


@pytest.mark.parametrize(
    ("sent", "heard"),
    [
        ("1.1 1.2 1.3", "1.1 1.2 1.3"),
        ("1.1 1.3 1.4", "1.1 resync 1.3 1.4"),
        ("1.1 2.1 1.2 2.2", "1.1 resync 2.1 2.2"),
        ("2.1", "resync 2.1"),
    ],
)
def test_a_gap_or_a_new_lease_resynchronises_one_session_and_an_old_lease_is_unheard(sent, heard):
    hub = Hub()
    listener, neighbour = Listener(hub, 1), Listener(hub, 2)
    for each in sent.split():
        fence, number = map(int, each.split("."))
        about = {"session": 1, "fence": fence, "number": number}
        hub.take({"type": "frames", **about, "frames": [("clock", each)]})
    assert (listener.heard, neighbour.heard) == (heard.split(), [])
