"""What the server sends over a socket. `docs/socket.md` is the contract."""

from msgspec import Struct, json

from exchange.wire import views

PROTOCOL = 1

CLOCK = "clock"  # every socket of a session gets it
INSTRUMENTS = "instruments"
TRADES = "trades"
BOOK = "book:"
ACCOUNT = "account:"


class Frame(Struct, tag_field="type"):
    pass


class Hello(Frame, tag="hello"):
    protocol: int
    user: str
    session: views.Session


class ClockFrame(Frame, tag="clock"):
    clock: views.Clock


class Snapshot(Frame, tag="snapshot"):
    stream: str
    sequence: int
    data: Struct


class Update(Frame, tag="update"):
    stream: str
    sequence: int
    previous: int
    data: Struct


class Resync(Frame, tag="resync"):
    pass


class Error(Frame, tag="error", omit_defaults=True):
    code: str
    detail: str
    stream: str | None = None


class Done(Frame, tag="reply"):
    id: str
    ok: bool
    action: str
    repeated: bool
    order: views.Order | None


class NotDone(Frame, tag="reply"):
    id: str
    ok: bool
    code: str
    detail: str


def encode(frame: Frame) -> str:
    return json.encode(frame).decode()
