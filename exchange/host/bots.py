"""When the bots act: in one product or a few stocks at a time, so that no dealer waits long."""

import logging
from collections.abc import Iterator
from math import inf

from django.db import OperationalError

from engine.book.order import Order
from engine.bots.cast import Cast
from engine.bots.crowd import LONGEST_SPAN, TURN, Crowd, Trader, withdraw
from engine.bots.usual import usual_cast
from engine.lesson.plan import Plan
from engine.times import SECOND, Time
from exchange.host.clock import RealTime
from exchange.host.writer import Writer
from exchange.models import Session

logger = logging.getLogger(__name__)

SITS_OUT = 60.0  # real seconds, after a bot fails
AT_MOST_EVERY = 0.1  # real seconds, for each turn
REST = 5  # times as long as a turn took, which bounds the bots' share of the host


class BotRota:
    def __init__(self, real_time: RealTime) -> None:
        self._real_time = real_time
        self._next_at = real_time()
        self._crowd: Crowd | None = None
        self._made_for: tuple[Plan | bool, int] | None = None
        self._strays: list[Order] = []
        self._acted: dict[int, Time] = {}  # when each turn was last taken
        self._turns = self._speed = 0
        self._failed_at: dict[tuple[str, str], float] = {}

    def run_if_due(self, writer: Writer, session: Session, plan: Plan | None, now: Time) -> None:
        """A scenario has its own cast. Orders of bots that are in no cast are withdrawn."""
        began, market = self._real_time(), writer.market
        if market.speed > self._speed:  # or the first wait would be that of the slower clock
            self._next_at = began
        self._speed = market.speed
        if began < self._next_at:
            return
        crowd = self.crowd_of(writer, session, plan)
        for cancel in withdraw(market, self._strays, now):
            writer.run(cancel.account, cancel)
        self._strays = [each for each in self._strays if each.id in market.orders]
        turns = max(len(crowd.turns), 1)
        number, self._turns = self._turns % turns, self._turns + 1
        if crowd.turns:
            span = now - self._acted[number] if number in self._acted else LONGEST_SPAN
            self._acted[number] = now
            self._take_turn(writer, crowd, crowd.turns[number], now, span)
        # The first round is hurried, so that a new session's books are filled at once.
        interval = max(TURN / SECOND / market.speed, AT_MOST_EVERY) * (self._turns >= turns)
        # Counted from when it was due, or the host's naps would add up and slow every round.
        due = max(self._next_at + interval / turns, began + interval / turns / 2)
        self._next_at = max(due, began + REST * (self._real_time() - began))

    def _take_turn(
        self, writer: Writer, crowd: Crowd, turn: list[Trader], now: Time, span: int
    ) -> None:
        """A bot that fails sits out, or it would hold up the cues and every bot after it."""
        acting, since = ("", ""), self._real_time() - SITS_OUT

        def sound() -> Iterator[Trader]:
            nonlocal acting
            for trader in turn:
                acting = trader.accounts[0], trader.bot.trades
                if self._failed_at.get(acting, -inf) <= since:
                    yield trader

        try:
            for command in crowd.act(writer.market, writer.blotter, sound(), now, span):
                writer.run(command.account, command)
        except OperationalError:
            raise
        except Exception:
            logger.exception("In session %s, %s failed in %s", writer.session_id, *acting)
            self._failed_at[acting] = self._real_time()

    def seconds_until_due(self) -> float:
        return self._next_at - self._real_time() if self._crowd and self._crowd.turns else inf

    def crowd_of(self, writer: Writer, session: Session, plan: Plan | None) -> Crowd:
        wanted, market = (plan or session.bots, plan.seed if plan else session.seed), writer.market
        if self._crowd is None or self._made_for != wanted:
            if plan is not None:
                cast = plan.cast
            else:
                cast = usual_cast(market, session.starts_at) if session.bots else Cast()
            self._crowd = Crowd(market, cast, wanted[1])
            self._strays, self._acted, self._turns = self._crowd.strays(market), {}, 0
        self._made_for = wanted
        return self._crowd
