"""One session in its host: a turn runs what is waiting, commits it, and only then tells anyone."""

import logging
from collections.abc import Sequence
from concurrent.futures import Future

from django.db import OperationalError, transaction
from msgspec import Struct

from engine.commands import (
    AdvanceClock,
    DealerCommand,
    EndSession,
    OpenMarket,
)
from engine.day import next_phase
from engine.market import Market
from engine.terms import SessionStatus
from engine.times import Time
from exchange.host import messages
from exchange.host.accounts import sync_setup
from exchange.host.bots import BotRota
from exchange.host.clock import RealTime
from exchange.host.connections import Connections
from exchange.host.inspection import Inspection
from exchange.host.publisher import Publish, Publisher
from exchange.host.reads import Reader
from exchange.host.requests import Requests
from exchange.host.room_messages import ReadCast
from exchange.host.scenario import Director
from exchange.host.timetable import SENDER, AskForStep, Timetable
from exchange.host.writer import Fence, Writer
from exchange.models import Progress, Session
from exchange.refusals import Refused, storage_failed
from exchange.storage.rows import Rows
from exchange.wire import views
from exchange.wire.text import time_text

logger = logging.getLogger(__name__)

SAVE_CLOCK_EVERY = 1.0  # real seconds
REST_AFTER_FAULT = 5.0


class Letter(Struct, frozen=True):
    session_id: int
    message: messages.Message
    reply: "Future[object]"

    def answer(self, answer: object) -> None:
        if isinstance(answer, Refused):
            self.reply.set_exception(answer)
        else:
            self.reply.set_result(answer)


def _told(answer: object) -> object:
    return views.Refusal(str(answer.code), answer.detail) if isinstance(answer, Refused) else answer


class HostedSession:
    def __init__(
        self,
        session_id: int,
        ask: AskForStep,
        publish: Publish,
        real_time: RealTime,
        fence: Fence = transaction.atomic,
    ) -> None:
        self.setup = Session.objects.get(id=session_id)
        self.writer = Writer(session_id, fence)
        self._inspection = Inspection(self.writer)
        saved = Progress.objects.filter(session_id=session_id).first()
        start = max(saved.time if saved else self.setup.starts_at, self.market.time)
        self._timetable = Timetable(Time(start), real_time, ask)
        self._publisher = Publisher(session_id, publish, real_time)
        self._real_time = real_time
        self.storage_error: Refused | None = None
        self._setup_stale = True
        self._director = Director()
        self._bots = BotRota(real_time)
        self._connections = Connections(self.writer, real_time)
        self._saved_at = self._rested_at = self._snapshot_from = self.used_at = real_time()

    @property
    def market(self) -> Market:
        return self.writer.market

    @property
    def notice(self) -> str | None:
        return self.storage_error.detail if self.storage_error else self.writer.fault

    def turn(self, letters: Sequence[Letter]) -> None:
        if any(not isinstance(letter.message, messages.ChaseStep) for letter in letters):
            self.used_at = self._real_time()
        writes = [letter for letter in letters if isinstance(letter.message, messages.Write)]
        answers, rows = self._write(writes)
        for letter, answer in zip(writes, answers, strict=True):
            letter.answer(answer)
        if rows is not None:
            self._publisher.committed(rows, self._reader())
        for letter in letters:
            if isinstance(letter.message, messages.Read):
                letter.answer(self._read(letter.message))
        self._publisher.clock(self.clock())
        self._publisher.flush(self._reader())
        if self.notice is None:
            try:
                self._timetable.ask_if_due(self.writer)
                self._inspection.go_on(self.writer)
            except OperationalError as error:
                self._stall(error)
            self._snapshot_if_due(rows)

    def seconds_until_due(self) -> float:
        waits = [self._publisher.seconds_until_due()]
        if self.notice is None and not self._timetable.held(self.market):
            resting = self._rested_at - self._real_time()
            cue = self._director.seconds_until_due(self.writer, self._timetable)
            bots = self._bots.seconds_until_due() if self._ticking() else cue
            waits.append(
                max(min(self._timetable.seconds_until(self.market.due), cue, bots), resting)
            )
        return min(waits)

    def stop(self) -> None:
        if self.writer.fault is None:
            self.writer.commit(self._timetable.now(self.market))
            self.writer.save_snapshot()

    def clock(self) -> views.Clock:
        market, change = self.market, next_phase(self.market)
        draft = market.status is SessionStatus.DRAFT
        return views.Clock(
            status=market.status,
            time=time_text(self.setup.starts_at if draft else self._now()),
            speed=self.setup.speed if draft else market.speed,
            held=self._timetable.held(market),
            next_phase=change.phase if change else None,
            next_phase_at=time_text(change.time) if change else None,
            next_phase_of=list(change.of) if change else [],
            notice=self.notice,
        )

    def _reader(self) -> Reader:
        writer = self.writer
        seen = (writer.sequence, self._now(), self.setup.depth)
        return Reader(self.market, *seen, writer.blotter, writer.session_id)

    def _read(self, message: messages.Read) -> object:
        if isinstance(message, messages.Watch):
            self._publisher.watched.renew(message.streams)
        if isinstance(message, messages.ReadClock | messages.Watch):
            return self.clock()
        if isinstance(message, ReadCast):
            return self._bots.crowd_of(self.writer, self.setup, self._director.plan).cast
        answer = self._reader().answer(message)
        listed = not isinstance(answer, Refused)
        if listed and isinstance(message, messages.ReadStream) and message.watch:
            self._publisher.watched.joined(message.stream)
        return answer

    def _write(self, letters: Sequence[Letter]) -> tuple[list[object], Rows | None]:
        """Each letter's answer, and the rows that were committed."""
        sent = [letter.message for letter in letters]
        try:
            if self.storage_error and (letters or self._clock_save_due()):
                self._commit(save_clock=True)  # tries the disk at no risk to the market
                self.storage_error = None
            self._timetable.follow(self.market, stalled=self.notice is not None)
            if self.notice is None:
                self._connections.drop_those_from_before(self.writer, self._now())
            if self._setup_stale and self.notice is None:
                self._sync_setup()
            if self.notice is None and self._real_time() >= self._rested_at:
                self._run_own_commands()
            requests = Requests(self.writer, sent)
            answers = [self._take(requests, message) for message in sent]
            if self.notice is None:
                self._connections.drop_the_silent(self.writer, self._now())
            entries = self.writer.changes.entries
            steered = any(not isinstance(entry.command, DealerCommand) for entry in entries)
            save_clock = steered or (self._clock_save_due() and self._ticking())
            return answers, self._commit(save_clock) if entries or save_clock else None
        except OperationalError as error:
            failure = self._stall(error)
            requests = Requests(self.writer, sent)
            return [requests.answered(message) or failure for message in sent], None

    def _take(self, requests: Requests, message: messages.Message) -> object:
        try:
            if isinstance(message, messages.Submit | messages.Resolve):
                return requests.answered(message) or self._submit(requests, message)
            if isinstance(message, messages.Batch):
                self._check_sound()
                return [_told(self._take(requests, each)) for each in message.requests]
            if isinstance(message, messages.Skip):
                self._check_sound()
                self._timetable.skip(self.market, message.product, message.until)
            elif isinstance(message, messages.PostStep):
                self._timetable.run_step(self.writer, message)
            elif isinstance(message, messages.ConnectionNews):
                self._check_sound()
                self._connections.take(self.writer, message, self._now())
                return messages.Accepted("cancel-on-disconnect")
            elif isinstance(message, messages.ChaseStep):
                self._timetable.chase()
            elif isinstance(message, messages.RetryStep):
                self._timetable.ask_afresh()
            else:
                self._sync_setup()
        except Refused as refusal:
            return refusal
        return messages.Accepted()

    def _submit(
        self, requests: Requests, message: messages.Submit | messages.Resolve
    ) -> messages.Accepted:
        self._check_sound()
        now = self._now()
        self._run_timers(now)  # apart, so that a close-out's orders are not taken for the sender's
        accepted = requests.take(message, now)
        command = getattr(message, "command", None)
        if isinstance(command, OpenMarket):
            self._timetable.start(command.time)
            self._sync_setup()
        elif not isinstance(command, DealerCommand | None):
            self._timetable.ask_afresh()
        self._timetable.follow(self.market, stalled=False)
        return accepted

    def _sync_setup(self) -> None:
        self._setup_stale = False
        self.setup.refresh_from_db()
        if sync_setup(self.writer, self.setup, self._now()):
            self._timetable.ask_afresh()
        self._director.set_up(self.writer, self.setup, self._now())

    def _run_timers(self, now: Time) -> None:
        market = self.market
        if market.next_timer <= now and market.next_timer < market.steps[0].time:
            self.writer.run(SENDER, AdvanceClock(now))

    def _check_sound(self) -> None:
        if self.writer.fault is not None:
            raise Refused("unavailable", self.writer.fault)

    def _now(self) -> Time:
        return self._timetable.now(self.market)

    def _ticking(self) -> bool:
        return self.market.status is SessionStatus.RUNNING and self.notice is None

    def _clock_save_due(self) -> bool:
        return self._real_time() - self._saved_at >= SAVE_CLOCK_EVERY

    def _run_own_commands(self) -> None:
        """The scenario's cues, the engine's timers, the skipping of long waits, and the bots."""
        try:
            now = self._now()  # a skip moves it in a paused session too
            if self._director.run_due(self.writer, now):
                self._timetable.ask_afresh()
                self._timetable.follow(self.market, stalled=False)
            self._run_timers(now)
            if not self._ticking():
                return
            if self.setup.longest_wait is not None:
                self._timetable.skip_long_wait(self.market, self.setup.longest_wait)
            if not self._timetable.held(self.market):
                self._bots.run_if_due(self.writer, self.setup, self._director.plan, now)
        except OperationalError:
            raise
        except Exception:
            logger.exception("Session %s's timers or bots failed", self.setup.id)
            self._rested_at = self._real_time() + REST_AFTER_FAULT

    def _commit(self, save_clock: bool) -> Rows:
        if save_clock:
            self._saved_at = self._real_time()
        return self.writer.commit(self._now() if save_clock else None)

    def _snapshot_if_due(self, rows: Rows | None) -> None:
        """It only shortens a recovery, so trading goes on if it can't be written."""
        entries = rows.changes.entries if rows else []
        ended = any(isinstance(entry.command, EndSession) for entry in entries)
        if (ended or self.writer.snapshot_due) and self._real_time() >= self._snapshot_from:
            try:
                self.writer.save_snapshot()
            except OperationalError as error:
                logger.error("Session %s's snapshot can't be written: %s", self.setup.id, error)
                self._snapshot_from = self._real_time() + REST_AFTER_FAULT

    def _stall(self, error: OperationalError) -> Refused:
        if self.storage_error is None:
            logger.error("Session %s can't be written: %s", self.setup.id, error)
        self.storage_error = storage_failed(error)
        if self.writer.changes.entries:
            self.writer = Writer(self.setup.id, self.writer.fence)
        self._setup_stale = True
        self._timetable.stall(self.market)
        return self.storage_error
