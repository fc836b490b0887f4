"""A gateway's requests that have no answer yet, and the lease under which each was sent."""

import threading
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import Future
from itertools import count

from msgspec import Struct

from exchange.cluster import codec
from exchange.cluster.leases import Grant
from exchange.cluster.mailbox import Item
from exchange.host import messages
from exchange.host.clock import RealTime

_FIND_OUT = "Send an order again with the same client id to find out."
IN_DOUBT = (
    f"The market's host was lost before it answered, and may have carried this out. {_FIND_OUT}"
)
ANSWER_LOST = f"A fault in Lantai lost the answer, and this may have been carried out. {_FIND_OUT}"

_IDEMPOTENT = (
    messages.PostStep
    | messages.ChaseStep
    | messages.RetryStep
    | messages.Reconfigure
    | messages.ConnectionNews
)


class Request(Struct):
    number: int
    session_id: int
    message: messages.Message
    body: bytes
    reply: "Future[object]"
    posted_at: float
    queued_at: float
    fence: int | None = None  # while it is with a host
    in_doubt: bool = False  # a host that is gone may have carried it out

    @property
    def repeatable(self) -> bool:
        parts = getattr(self.message, "requests", (self.message,))  # a batch's
        named = all(getattr(each, "client_id", None) is not None for each in parts)
        return named or isinstance(self.message, messages.Read | _IDEMPOTENT)


class InFlight:
    """Any thread may use it. It answers nobody: whoever takes a request out does that.

    A session with a route has sent all its requests, and one without has sent none that came
    after one that waits. So they reach the market in the order that they were posted.
    """

    def __init__(self, send: Callable[[str, Item], None], real_time: RealTime) -> None:
        self._send, self._real_time = send, real_time
        self._lock = threading.Lock()
        self._numbers = count(1)
        self._requests: defaultdict[int, dict[int, Request]] = defaultdict(dict)
        self._routes: dict[int, Grant] = {}
        self._spent: dict[int, int] = {}  # the last fence that a host said was not its own
        self.size = 0

    def add(self, session_id: int, message: messages.Message, reply: "Future[object]") -> bool:
        """Whether it could be sent at once."""
        body, now = codec.encode(message), self._real_time()
        with self._lock:
            request = Request(next(self._numbers), session_id, message, body, reply, now, now)
            self._requests[session_id][request.number] = request
            self.size += 1
            if (route := self._routes.get(session_id)) is not None:
                self._dispatch(request, route)
            return route is not None

    def answered(self, item: Item) -> Request | None:
        """None if it has gone to another host since, so nobody hears from one that woke late."""
        with self._lock:
            request = self._requests.get(item.session_id, {}).get(item.number)
            return self._take(request) if request and request.fence == item.fence else None

    def bounced(self, item: Item) -> None:
        """The host ran neither this nor any that followed it."""
        with self._lock:
            route = self._routes.get(item.session_id)
            if route is not None and route.fence == item.fence:
                del self._routes[item.session_id]
                self._spent[item.session_id] = item.fence
            for request in self._requests.get(item.session_id, {}).values():
                if request.fence == item.fence and request.number >= item.number:
                    request.fence, request.queued_at = None, self._real_time()

    def sessions(self) -> set[int]:
        with self._lock:
            return {*self._routes, *self._requests}

    def wants_host(self, session_id: int) -> bool:
        """Beat's round of the sessions that are not running is no reason to lease one."""
        with self._lock:
            waiting = self._requests.get(session_id, {}).values()
            return any(each.message != messages.ChaseStep(wake=False) for each in waiting)

    def route(self, session_id: int, grant: Grant, afresh: bool = False) -> list[Request]:
        """Follow the lease. Takes out what went to a former holder and is unsafe to send twice.

        `afresh` says that what went to this holder may have been lost too.
        """
        with self._lock:
            if self._routes.get(session_id) == grant and not afresh:
                return []
            self._routes.pop(session_id, None)
            if grant.holder is not None and self._spent.get(session_id) != grant.fence:
                self._routes[session_id] = grant
                self._spent.pop(session_id, None)
            lost = []
            for request in list(self._requests.get(session_id, {}).values()):
                gone = afresh or grant.holder is None or request.fence != grant.fence
                if request.fence is not None and gone:
                    request.fence, request.queued_at = None, self._real_time()
                    request.in_doubt = True
                    if not request.repeatable:
                        lost.append(self._take(request))
                        continue
                if request.fence is None and session_id in self._routes:
                    self._dispatch(request, grant)
            return lost

    def take_where(self, chosen: Callable[[Request], bool], of: int | None = None) -> list[Request]:
        with self._lock:
            sessions = self._requests.values() if of is None else [self._requests.get(of, {})]
            found = [each for requests in sessions for each in requests.values() if chosen(each)]
            return [self._take(each) for each in found]

    def _dispatch(self, request: Request, route: Grant) -> None:
        assert route.holder is not None
        request.fence = route.fence
        item = Item(request.number, request.session_id, route.fence, request.body)
        self._send(route.holder, item)

    def _take(self, request: Request) -> Request:
        requests = self._requests[request.session_id]
        del requests[request.number]
        if not requests:
            del self._requests[request.session_id]
        self.size -= 1
        return request
