import json
import socket as sockets

from tests.harness.socket import Socket


def test_a_slow_reader_is_resynchronised_and_holds_up_nobody(server):
    server.add_users("slow")
    slug = server.new_session(dealers=["slow"])
    wire = sockets.socket()
    wire.setsockopt(sockets.SOL_SOCKET, sockets.SO_RCVBUF, 4096)
    wire.connect(("127.0.0.1", server.port))
    slow = Socket(server, "slow", slug, sock=wire, max_queue=1, ping_interval=None)
    with slow, Socket(server, "slow", slug) as quick:
        slow.subscribe("account:slow")
        quick.subscribe("account:slow")
        for _ in range(500):
            quick.ask("line", line="buy 1 FKLIM2 @ 1590")
        # The system's buffers take megabytes before the server can see that nothing is read.
        for _ in range(60):
            slow.send("subscribe", stream="account:slow")
            quick.subscribe("account:slow")
        for number in range(2100):
            amend = {"order_id": 1, "changes": {"quantity": 2 + number % 2}}
            while not (reply := quick.ask("amend", **amend))["ok"]:
                assert reply["code"] == "throttle"
            quick.unread.clear()

        kinds = [json.loads(slow.connection.recv())["type"]]
        while kinds[-1] != "resync":
            kinds.append(json.loads(slow.connection.recv())["type"])
            assert kinds.count("update") < 2000
        assert slow.subscribe("account:slow")["data"]["orders"][0]["quantity"] == 3
