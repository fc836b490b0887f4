"""Every frame gets an answer or a clean refusal, and none ends its socket."""

import json
from typing import get_args

import msgspec
import pytest
from channels.routing import URLRouter
from channels.testing import WebsocketCommunicator
from django.conf import settings
from hypothesis import strategies as st

from exchange.refusals import Refused
from exchange.wire import replay_views
from terminal.socket import requests
from terminal.socket.routes import routes
from tests.fuzz.depth import hunt
from tests.fuzz.school import ROLES
from tests.fuzz.values import HARMFUL, PEOPLE, PRODUCTS, SYMBOLS, Values
from tests.permissions.test_sockets import PATIENCE, STREAMS, apart

FRAMES = get_args(requests.Frame)
STREAMING = (requests.Subscribe, requests.Unsubscribe)
SOCKETS = {
    "": [*FRAMES, *[requests.Subscribe, requests.Line, requests.Place] * 5],
    "watch/dealer/": [*STREAMING * 3, requests.Place],
    "replay/": [*get_args(replay_views.Control), *STREAMING * 3, requests.Place],
}
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters()),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=5,
)
LAST = json.dumps({"type": "subscribe", "stream": "the last"})


def frames_of(shapes, dice, noise, junk):
    schemas, components = msgspec.json.schema_components(shapes)
    subjects = [*SYMBOLS, *PRODUCTS, *PEOPLE * 4, "FKLIM2/dealer", *HARMFUL["string"]]
    streams = [each + dice.choice(subjects) * each.endswith(":") for each in STREAMS]
    for schema in schemas:
        values = Values(components, dice, dice.choice([0, 0.1, 0.3]), {"stream": streams})
        frame = values.of(schema)
        if dice.random() < 0.1:
            frame[dice.choice(list(frame))] = junk
        yield json.dumps(frame)
    yield from (json.dumps(junk), noise, json.dumps(frame)[:-2], noise.encode() or b"\0")


def is_answered(frame):
    try:
        return not isinstance(requests.read_frame(frame), requests.Unsubscribe)
    except Refused:
        return True


async def converse(school, role, address, sent, findings):
    """Returns the types of frame that were carried out."""
    cookie = school.clients[role].cookies[settings.SESSION_COOKIE_NAME]
    headers = [(b"host", b"localhost"), (b"origin", b"http://localhost")]
    headers.append((b"cookie", f"{cookie.key}={cookie.value}".encode()))
    path = f"/ws/v1/sessions/{school.slugs['live']}/{address}"
    socket, done = WebsocketCommunicator(URLRouter(routes), path, headers), set()
    assert (await socket.connect(PATIENCE))[0]

    async def answer(wanted):
        while True:
            output = await socket.receive_output(PATIENCE)
            assert output["type"] == "websocket.send", f"The socket was closed: {output}"
            reply = json.loads(output["text"])
            if "code" in reply and Refused(reply["code"], "").status >= 500:
                findings.add(reply["detail"])
            if wanted(reply):
                return reply

    try:
        for frame in sent:
            findings.trying = (role, address, frame)
            text = frame if isinstance(frame, str) else None
            await socket.send_input({"type": "websocket.receive", "text": text, "bytes": frame})
            if address == "replay/":
                await socket.send_to(LAST)
                await answer(lambda reply: reply.get("stream") == "the last")
            elif is_answered(text):
                reply = await answer(
                    lambda e: e["type"] in ("reply", "error", "snapshot", "missed")
                )
                done |= {json.loads(frame)["type"]} if "code" not in reply else set()
        await socket.disconnect()
    except Exception as error:
        findings.raised(error)
    return done


@pytest.mark.parametrize("address", SOCKETS)
def test_every_frame_is_answered_or_cleanly_refused(school, findings, address):
    done = set()

    def attempt(dice, noise, junk):
        for role in ROLES[address.startswith("watch") :]:
            sent = list(frames_of(SOCKETS[address], dice, noise, junk))
            done.update(apart(converse(school, role, address, sent, findings)))

    hunt(2 if address else 10, attempt, st.text(), ANY_JSON)
    findings.check()
    assert address or done >= {"place", "line", "subscribe", "cancel-all", "cost"}
