"""When the bots act: in one product or a few stocks at a time, so that no dealer waits long."""

from collections.abc import Iterator

from engine.bots import crowd
from engine.commands import DealerCommand, SetAccount
from engine.times import SECOND, Time
from exchange.host.clock import RealTime
from exchange.host.writer import Writer

EVERY = 2 * SECOND  # of market time, for each family
AT_MOST_EVERY = 0.25  # real seconds
REST = 5  # times as long as a turn took, which bounds the bots' share of the host


class BotRota:
    def __init__(self, real_time: RealTime) -> None:
        self._real_time = real_time
        self._next_at = real_time()
        self._turns = 0

    def run_if_due(self, writer: Writer, seed: int | None, now: Time) -> None:
        """With no seed the session has no bots, and any orders of theirs are withdrawn."""
        began, market = self._real_time(), writer.market
        if began < self._next_at:
            return
        codes = crowd.turns(market)
        code, self._turns = codes[self._turns % len(codes)], self._turns + 1
        commands: Iterator[DealerCommand | SetAccount]
        if seed is None:
            commands = crowd.withdraw(market, writer.blotter, now)
        else:
            commands = crowd.act(market, writer.blotter, code, seed, now)
        for command in commands:
            writer.run(command.account, command)
        # The first round is hurried, so that a new session's books are filled at once.
        interval = max(EVERY / SECOND / market.speed, AT_MOST_EVERY) * (self._turns >= len(codes))
        self._next_at = began + max(interval / len(codes), REST * (self._real_time() - began))
