"""Web processes tell each other who is connected, and who is sending fast.

Neither may cost an order a round trip, so each process counts for itself and shares its counts.
"""

import threading
from collections import Counter

from msgspec import DecodeError, Struct, msgpack
from redis import RedisError

from exchange.cluster.connections import key, new_name, redis
from exchange.streams.presence import Seen, presence
from exchange.throttle import Kind, throttle

SHARE_EVERY = 0.5  # seconds, as are the rest
DEAD_AFTER = 5
FORGOTTEN_AFTER = 3600


class Gossip:
    def __init__(self) -> None:
        self._name = new_name("web")
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._run, name="gossip", daemon=True)

    @property
    def alive(self) -> bool:
        return self._thread.is_alive()

    def start(self) -> None:
        presence.elsewhere = self._seen_elsewhere
        self._thread.start()

    def stop(self) -> None:
        self._stopped.set()

    def _run(self) -> None:
        while not self._stopped.wait(SHARE_EVERY):
            try:
                self._share()
            except (RedisError, DecodeError):
                throttle.elsewhere = {}

    def _share(self) -> None:
        now = redis().time()[0]
        commands = redis().pipeline(transaction=False)
        sent = [(user, kind.name, count) for (user, kind), count in throttle.busy().items()]
        reports: dict[str, Struct] = {key("sending"): _Sending(now, sent)}
        for session_id in presence.sessions(within=DEAD_AFTER):
            reports[key("presence", session_id)] = _Present(now, presence.here(session_id))
        for name, report in reports.items():
            commands.hset(name, self._name, msgpack.encode(report)).expire(name, FORGOTTEN_AFTER)
        elsewhere = Counter[tuple[str, Kind]]()
        for name, data in commands.hgetall(key("sending")).execute()[-1].items():
            sending = msgpack.decode(data, type=_Sending)
            if now - sending.at > DEAD_AFTER:
                redis().hdel(key("sending"), name)
            elif name.decode() != self._name:
                elsewhere.update({(user, Kind[kind]): count for user, kind, count in sending.sent})
        throttle.elsewhere = elsewhere

    def _seen_elsewhere(self, session_id: int) -> list[dict[int, Seen]]:
        """A process that died took its sockets with it, when it was last heard."""
        try:
            commands = redis().pipeline(transaction=False)
            (now, _), found = commands.time().hgetall(key("presence", session_id)).execute()
        except RedisError:
            return []
        found.pop(self._name.encode(), None)
        reports = (msgpack.decode(data, type=_Present) for data in found.values())
        return [
            {user: _aged(seen, now - report.at) for user, seen in report.seen.items()}
            for report in reports
        ]


class _Sending(Struct):
    at: int  # by Redis's clock
    sent: list[tuple[str, str, int]]


class _Present(Struct):
    at: int
    seen: dict[int, Seen]


def _aged(seen: Seen, seconds: int) -> Seen:
    if seen.screens and seconds <= DEAD_AFTER:
        return seen
    return Seen(0, (seen.left_seconds or 0) + seconds)
