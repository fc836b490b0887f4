"""A program's socket to a real server."""

import json
from itertools import count

from websockets.sync.client import connect

from tests.harness.server import PATIENCE

_ids = count(1)


def socket_url(server, slug):
    return f"{server.url.replace('http', 'ws')}/ws/v1/sessions/{slug}/"


class Socket:
    """Frames that a test doesn't ask for yet are kept, in order, for when it does."""

    def __init__(self, server, user, slug, **options):
        headers = {"Authorization": f"Token {server.token(user)}"} if user else {}
        headers |= options.pop("headers", {})
        options = {"max_queue": None, "max_size": None, "proxy": None} | options
        opening = connect(socket_url(server, slug), additional_headers=headers, **options)
        self.connection = opening.__enter__()
        self.unread = []
        self._snapshots = {}  # their sequences

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.connection.close()

    def send(self, type, **fields):
        self.connection.send(json.dumps({"type": type, **fields}))

    def next(self, type, **fields):
        wanted = {"type": type, **fields}.items()
        for frame in self.unread:
            if wanted <= frame.items():
                self.unread.remove(frame)
                return frame
        for _ in range(100_000):
            frame = json.loads(self.connection.recv(PATIENCE))
            if wanted <= frame.items():
                return frame
            self.unread.append(frame)
            clocks = sum(each["type"] == "clock" for each in self.unread[-PATIENCE:])
            assert clocks < PATIENCE, f"Only clocks came while waiting for {dict(wanted)}"
        raise AssertionError(f"No frame had {dict(wanted)}")

    def ask(self, type, id=None, **fields):
        id = id or f"request-{next(_ids)}"
        self.send(type, id=id, **fields)
        return self.next("reply", id=id)

    def subscribe(self, stream):
        self.send("subscribe", stream=stream)
        snapshot = self.next("snapshot", stream=stream)
        self._snapshots[stream] = snapshot["sequence"]
        return snapshot

    def later_update(self, stream):
        """As the protocol says, one that the snapshot already holds is passed over."""
        while (update := self.next("update", stream=stream))["sequence"] <= self._snapshots[stream]:
            pass
        return update
