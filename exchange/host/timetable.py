"""Keeps a session's clock to its market's steps: it holds at each until Celery has run it."""

from collections.abc import Callable, Iterator

from engine.day import next_phase
from engine.market import Market
from engine.operations.interventions import stoppages
from engine.products.stocks import INDEX
from engine.session import not_now
from engine.steps import StepKind
from engine.terms import Phase, SessionStatus
from engine.times import NEVER, Time
from exchange.host.clock import RealTime, SessionClock
from exchange.host.messages import PostStep, StepWanted
from exchange.host.writer import Writer
from exchange.refusals import Refused

SENDER = "lantai:timetable"
OVERDUE = 2.0  # real seconds
TRADING_PHASES = (Phase.OPEN, Phase.AT_LAST, Phase.RESERVED, Phase.HALTED)

AskForStep = Callable[[StepWanted], None]


def _interruption_ends(market: Market, product: str | None) -> Iterator[Time]:
    """The end of a halt or a reserve is a change of phase too, and its auction is worth seeing.

    A stop spike's timer is only a check, seconds away, so it is left out.
    """
    for name, at in market.timers.items():
        instrument = market.instruments.get(name)
        if instrument is not None:
            if instrument.spike is None and product in (None, instrument.product.code):
                yield at
        elif name in (INDEX, stoppages.TIMER) or (
            name in market.products and product in (None, name)
        ):
            yield at


class Timetable:
    def __init__(self, time: Time, real_time: RealTime, ask: AskForStep) -> None:
        self._real_time = real_time
        self._ask = ask
        self._clock = SessionClock(time, real_time)
        self._wanted: StepWanted | None = None
        self._asked_at = self._moved_at = real_time()

    def now(self, market: Market) -> Time:
        """A phase starts at its time exactly, so the clock waits just short of it."""
        limit = market.steps[0].time - 1 if market.steps else NEVER
        return Time(max(min(self._clock.read(), limit), market.time))

    def held(self, market: Market) -> bool:
        return bool(market.steps) and self._clock.read() >= market.steps[0].time

    def follow(self, market: Market, stalled: bool) -> None:
        """Run or stand still, as the market now says."""
        rate = market.speed if market.status is SessionStatus.RUNNING and not stalled else 0
        if not self.held(market):
            self._clock.run_on()
        if rate != self._clock.rate:
            self._clock.set(self.now(market), rate)
            self._moved_at = self._real_time()

    def stall(self, market: Market) -> None:
        """Nothing can be written, so what was under way is given up."""
        self._clock.skip_to(Time(-NEVER))
        self.ask_afresh()
        self.follow(market, stalled=True)

    def start(self, time: Time) -> None:
        self._clock.set(time, 0)

    def seconds_until(self, time: Time) -> float:
        return self._clock.seconds_until(time)

    def skip(self, market: Market, product: str | None = None, until: Time | None = None) -> None:
        codes = [each.code for each in market.timetabled]
        if market.steps and product not in (None, *codes):
            raise Refused("setting", f"{product} is not one of {', '.join(codes)}.")
        change = next_phase(market, product)
        if change is None:
            rejection = not_now(market, "has no next phase")
            raise Refused(rejection.code, rejection.detail)
        now = self.now(market)
        ends = (at for at in _interruption_ends(market, product) if at > now)
        self._clock.skip_to(min([change.time, *ends]) if until is None else until)

    def skip_long_wait(self, market: Market, longest: int) -> None:
        waited = self._real_time() - self._moved_at
        trading = any(each.phase in TRADING_PHASES for each in market.instruments.values())
        # What the operator has stopped is not a wait to skip.
        trading |= bool(market.interventions.stoppages) and any(
            market.trades_at(each, self.now(market)) for each in market.timetabled
        )
        if self._clock.rate and waited >= longest and not trading:
            self.skip(market)

    def ask_if_due(self, writer: Writer) -> None:
        step = writer.market.next_step
        if step is None or not self.held(writer.market):
            return
        if self._wanted is None or self._wanted.step != step:
            if step.kind in (StepKind.INCENTIVE, StepKind.SETTLEMENT):
                writer.save_snapshot(closing=step.kind is StepKind.SETTLEMENT)
            self._wanted = StepWanted(writer.session_id, step, writer.sequence)
            self._asked_at = self._real_time()
            self._ask(self._wanted)

    def chase(self) -> None:
        if self._wanted is not None and self._real_time() - self._asked_at >= OVERDUE:
            self._asked_at = self._real_time()
            self._ask(self._wanted)

    def ask_afresh(self) -> None:
        """What the step would be worked out from has changed, so its result won't do."""
        self._wanted = None

    def run_step(self, writer: Writer, posted: PostStep) -> None:
        """A step that was not asked for, or has run already, does nothing."""
        step = posted.wanted.step
        if posted.wanted == self._wanted and step == writer.market.next_step:
            writer.run(SENDER, posted.command)
            self._wanted = None
            self._clock.set(step.time, self._clock.rate)
            self._moved_at = self._real_time()
