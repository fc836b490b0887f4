"""Cancels on disconnect, also for a socket whose server could not say that it had dropped."""

from math import inf

from engine.commands import ConnectionEnd, EndConnection
from engine.operations.connections import tied_connections
from engine.times import Time
from exchange.host.clock import RealTime
from exchange.host.messages import ConnectionNews
from exchange.host.writer import Writer

SENDER = "lantai:connections"
LONGEST_SILENCE = 20.0  # real seconds, as is the next
LOOK_EVERY = 1.0


class Connections:
    def __init__(self, writer: Writer, real_time: RealTime) -> None:
        self._real_time = real_time
        self._from_before = tied_connections(writer.market)
        self._heard_at: dict[str, float] = {}
        self._looked_at = -inf

    def drop_those_from_before(self, writer: Writer, now: Time) -> None:
        """Before anything can trade with their orders."""
        while self._from_before:
            writer.run(SENDER, EndConnection(now, self._from_before.pop(), ConnectionEnd.RESTARTED))

    def take(self, writer: Writer, news: ConnectionNews, now: Time) -> None:
        if news.end is None:
            self._heard_at[news.connection] = self._real_time()
        elif news.connection in tied_connections(writer.market):
            writer.run(news.sender, EndConnection(now, news.connection, news.end))

    def drop_the_silent(self, writer: Writer, now: Time) -> None:
        real = self._real_time()
        if real - self._looked_at < LOOK_EVERY:
            return
        self._looked_at = real
        tied = tied_connections(writer.market)
        self._heard_at = {each: self._heard_at.get(each, real) for each in tied}
        for connection, heard_at in self._heard_at.items():
            if real - heard_at >= LONGEST_SILENCE:
                writer.run(SENDER, EndConnection(now, connection))
