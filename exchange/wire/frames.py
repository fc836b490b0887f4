"""What the server sends over a socket. `docs/socket.md` is the contract."""

from msgspec import Struct, json

from exchange.wire import board_views, broker_views, funds_views, views

PROTOCOL = 1

CLOCK = "clock"  # every socket of a session gets it
INSTRUMENTS = "instruments"
TRADES = "trades"
ACCOUNT = "account:"
PRODUCTS = "products"
SPREADS = "spreads"
REQUESTS = "requests"
MARKS = "marks"
BOOK = "book:"
INSTRUMENT = "instrument:"
CHAIN = "chain:"
MATRIX = "matrix:"
STOCKS = "stocks"
OVERVIEW = "overview"
AUCTION = "auction:"
STANDING = "standing:"
FUNDS = "funds:"
CLEARING = "clearing"
BUYING_IN = "buying-in"
QUEUE = "queue:"
PUBLIC_NEWS = "news"
NEWS = "news:"
TASKS = "tasks:"
OWN_REQUESTS = "requests:"
OPERATOR = "operator"


def news_stream(account: str) -> str:
    return NEWS + account if account else PUBLIC_NEWS


def queue_stream(symbol: str, account: str) -> str:
    return f"{QUEUE}{symbol}/{account}"


def queue_subject(stream: str) -> tuple[str, str]:
    """Its symbol and its account. No symbol has a slash."""
    symbol, _, account = stream.removeprefix(QUEUE).partition("/")
    return symbol, account


def is_watched(stream: str) -> bool:
    """Whether it is one that the host works out only while somebody is subscribed."""
    about_one = stream.startswith(
        (BOOK, INSTRUMENT, CHAIN, MATRIX, AUCTION, STANDING, FUNDS, QUEUE, TASKS)
    )
    whole = (PRODUCTS, SPREADS, REQUESTS, MARKS, OVERVIEW, CLEARING, BUYING_IN)
    return about_one or stream in whole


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


class Missed(Frame, tag="missed"):
    """In place of a snapshot: the fills as far as `sequence`, after which there may be more."""

    stream: str
    sequence: int
    fills: list[views.Fill]


class Resync(Frame, tag="resync"):
    pass


class Error(Frame, tag="error", omit_defaults=True):
    code: str
    detail: str
    stream: str | None = None


class Done(Frame, tag="reply", omit_defaults=True):
    id: str
    ok: bool
    action: str
    repeated: bool
    order: views.Order | None
    instrument: views.Instrument | None
    broker_order: broker_views.BrokerOrder | None = None
    swept: broker_views.Sweep | None = None
    request_id: int | None = None


class Previewed(Frame, tag="reply"):
    id: str
    ok: bool
    action: str
    preview: board_views.Preview


class Costed(Frame, tag="reply"):
    id: str
    ok: bool
    action: str
    cost: funds_views.OrderCost


class NotDone(Frame, tag="reply"):
    id: str
    ok: bool
    code: str
    detail: str


def encode(frame: Frame) -> str:
    return json.encode(frame).decode()
