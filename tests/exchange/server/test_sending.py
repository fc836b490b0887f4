from types import SimpleNamespace

import pytest
from websockets.client import ClientProtocol
from websockets.protocol import OPEN
from websockets.uri import parse_uri

from exchange.server.sending import write_texts

TEXTS = ["", "x" * 125, "é" * 63, "y" * 65_535, "z" * 65_536]


@pytest.mark.parametrize(
    ("buffered", "taken", "at_once"),
    [(b"", 10**6, True), (b"", 200, True), (b"", OSError(), False), (b"earlier", 10**6, False)],
)
def test_frames_arrive_whole_and_behind_what_is_buffered(buffered, taken, at_once):
    sent, queued = [], []

    def write_some(data):
        if isinstance(taken, OSError):
            return taken
        sent.append(data[:taken])
        return len(sent[0])

    transport = SimpleNamespace(connected=True, dataBuffer=buffered, _tempDataLen=0)
    transport.writeSomeData, transport.write = write_some, queued.append
    write_texts(transport, TEXTS)

    reader = ClientProtocol(parse_uri("ws://127.0.0.1/"), state=OPEN)
    reader.receive_data(b"".join(sent + queued))
    assert [bytes(each.data).decode() for each in reader.events_received()] == TEXTS
    assert bool(sent) == at_once
