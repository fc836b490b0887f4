"""Every socket, message and stream, with every role, against the permission that it states."""

import asyncio
import json
from concurrent.futures import ThreadPoolExecutor
from typing import get_args

from channels.routing import URLRouter
from channels.testing import WebsocketCommunicator
from django.conf import settings
from msgspec import inspect

from exchange.permissions import Permission
from exchange.streams.snapshots import stream_needs
from exchange.wire import frames
from terminal.socket import requests
from terminal.socket.routes import routes

ADDRESSES = ["", "replay/", "watch/dealer/"]
MESSAGES = get_args(requests.Request)
STREAMS = [
    value
    for name, value in vars(frames).items()
    if name.isupper() and isinstance(value, str) and value != frames.CLOCK
]
PATIENCE = 20


def example(shape):
    """The least value that a shape takes, so that a message gets as far as its permission."""
    match shape:
        case inspect.Metadata():
            return example(shape.type)
        case inspect.UnionType():
            return example(shape.types[0])
        case inspect.StructType():
            tag = {shape.tag_field: shape.tag} if shape.tag_field else {}
            return tag | {e.encode_name: example(e.type) for e in shape.fields if e.required}
        case inspect.ListType() | inspect.VarTupleType():
            return [example(shape.item_type)] * (shape.min_length or 0)
        case inspect.EnumType():
            return next(iter(shape.cls)).value
        case inspect.LiteralType():
            return shape.values[0]
    return {inspect.StrType: "x", inspect.BoolType: False}.get(type(shape), 1)


def apart(work):
    """Playwright may have an event loop in this thread."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, work).result()


async def dial(cast, role, address=""):
    """The socket, or None if it was closed in place of a greeting."""
    cookie = cast.clients[role].cookies.get(settings.SESSION_COOKIE_NAME)
    headers = {b"host": b"localhost", b"origin": b"http://localhost"}
    headers[b"cookie"] = f"{cookie.key}={cookie.value}".encode() if cookie else b""
    path = f"/ws/v1/sessions/{cast.session.slug}/{address}"
    socket = WebsocketCommunicator(URLRouter(routes), path, list(headers.items()))
    assert (await socket.connect(PATIENCE))[0]
    first = await socket.receive_output(PATIENCE)
    if first["type"] == "websocket.send":
        return socket
    assert first["code"] in (4401, 4404)
    return await socket.disconnect()


async def answer(socket, frame, key):
    await socket.send_json_to(frame)
    while True:
        reply = json.loads(await socket.receive_from(PATIENCE))
        if reply.get(key) == frame[key] or (reply["type"] == "error" and not reply.get("stream")):
            return reply


def needs_of(address):
    path = f"ws/v1/sessions/class/{address}"
    return next(each for each in routes if each.resolve(path)).callback.needs


def of(stream, account):
    if stream_needs(stream) is Permission.DEALER:
        return f"{stream}FKLIM2/{account}" if stream == frames.QUEUE else stream + account
    return stream + "FKLIM2" * stream.endswith(":")


def test_every_socket_message_and_stream_states_a_permission():
    assert len(routes) == len(ADDRESSES) + 1  # the last refuses any other address
    assert all(map(needs_of, ADDRESSES))
    assert [e for e in get_args(requests.Frame) if not hasattr(e, "needs")] == []
    assert [each for each in STREAMS if stream_needs(each) is None] == []
    assert len(MESSAGES) > 20 < len(STREAMS)


def test_each_is_open_to_those_that_it_states_and_to_nobody_else(cast):
    async def visit(role, address):
        socket = await dial(cast, role, address)
        assert (socket is not None) == cast.holds(role, needs_of(address)), (role, address)
        if socket is None:
            return
        # A replay and a watched screen show what one seat's dealer sees, and take no request.
        seen_as = "dealer" if address.startswith("watch") or role == "dealer" else None
        for message in MESSAGES:
            frame = example(inspect.type_info(message)) | {"id": message.__name__}
            reply = await answer(socket, frame, "id")
            assert reply.get("code") not in ("invalid", "malformed") or "`" not in reply["detail"]
            refused = reply.get("code") in ("forbidden", "read_only")
            refused |= "no account in this" in reply.get("detail", "")
            assert refused != (not address and cast.holds(role, message.needs)), (role, reply)
        for stream in STREAMS:
            needs = stream_needs(stream)
            allowed = cast.holds(role, needs)
            if address:
                allowed = needs is Permission.MEMBER or (seen_as and cast.holds(seen_as, needs))
            for name in {of(stream, "dealer"), of(stream, "bystander")}:
                reply = await answer(socket, {"type": "subscribe", "stream": name}, "stream")
                refused = reply.get("code") in ("forbidden", "account")
                assert refused != bool(allowed and "bystander" not in name), (role, address, name)
        await socket.disconnect()

    async def visit_all():
        for role in cast.clients:
            for address in ADDRESSES:
                await visit(role, address)

    apart(visit_all())
