"""One person's replay: where it is, whether it plays, and what its socket is sent next."""

from collections.abc import Iterator
from time import monotonic

from django.utils.translation import gettext as _

from engine.day import next_phase
from engine.market import Market
from engine.terms import SessionStatus
from engine.times import SECOND, Time
from exchange.access import Access
from exchange.host.timetable import TRADING_PHASES
from exchange.models import Progress
from exchange.refusals import Refused
from exchange.replay import timeline
from exchange.replay.landmarks import Landmarks
from exchange.replay.playhead import Playhead
from exchange.replay.showing import Showing
from exchange.storage.formats import Unreadable
from exchange.wire import frames, views
from exchange.wire import replay_views as wire
from exchange.wire.text import time_text

SLICE = 0.05  # real seconds of running commands, before the next replay has its turn
FRAME_EVERY = 0.2
HEARTBEAT = 1.0
LOOK_EVERY = 3.0  # for more of a session that is still under way
QUIET_FOR = 5.0  # playing skips a longer wait than this while nothing trades, as overnight


class Player:
    """Only the replays' thread may call it."""

    def __init__(self, access: Access, at: Time | None = None) -> None:
        self._id = access.session_id
        self.playhead = Playhead(self._id)
        self.showing = Showing(access, self.playhead)
        self._start = self._end = self._at = timeline.start_of(self._id)
        self._landmarks = Landmarks(self._id, access.accounts)
        self._drawn = False
        self._playing, self._speed, self._ended = False, 1, False
        self._jumps, self._jumped = 0, False
        self._way: tuple[int, int] | None = None  # the entries that a seek runs from and to
        self._aimed, self._exact = False, True
        self._fault: str | None = None
        self._turned_at = self._looked_at = monotonic()
        self._look()
        self._jump(self._start if at is None else at)

    @property
    def rest(self) -> float:
        """Real seconds until its next turn, if nothing is asked of it."""
        return 0 if self._way else FRAME_EVERY if self._playing else HEARTBEAT

    def take(self, control: wire.Control) -> None:
        match control:
            case wire.Seek(at=at):
                self._look()
                self._jump(wire.time_from(at))
            case wire.Play(speed=speed):
                if not self._playing and self._ended and self._at >= self._end:
                    self._jump(self._start)
                self._playing, self._speed, self._turned_at = True, speed, monotonic()
            case wire.Pause():
                self._playing = False
            case wire.Step():
                self._jump(self._step(control))
                self._playing = False

    def put_away(self) -> None:
        """Free its memory. It finds its place again when it next has something to show."""
        self.playhead.empty()
        self._aimed = False

    def turn(self) -> Iterator[frames.Frame]:
        if not self._ended and monotonic() - self._looked_at >= LOOK_EVERY:
            self._look()
        if not self._drawn:
            self._drawn = True
            yield self._landmarks.view(self._end - self._start)
        wanted = self._jumped or self._playing or self._way or self.showing.owed
        if wanted or self._aimed:
            self._move()
            if self._way is None:
                yield from self._shown()
        yield self._position()

    def clock(self) -> views.Clock:
        """It is `held` while the replay stands still, and its `speed` is the replay's."""
        market = self.playhead.market
        change = next_phase(market)
        return views.Clock(
            status=market.status if self.playhead.sequence else SessionStatus.RUNNING,
            time=time_text(self._at),
            speed=self._speed,
            held=not self._playing or self._at >= self._end,
            next_phase=change.phase if change else None,
            next_phase_at=time_text(change.time) if change else None,
            next_phase_of=list(change.of) if change else [],
            notice=None,
        )

    def _shown(self) -> Iterator[frames.Frame]:
        self._exact = self.playhead.exact
        if self._jumped:
            self._jumped, self._jumps = False, self._jumps + 1
            self.showing.afresh()
            yield wire.Jumping(time_text(self._at))
        yield frames.ClockFrame(self.clock())
        yield from self.showing.changes(self._at, self._playing)

    def _move(self) -> None:
        playhead, now = self.playhead, monotonic()
        elapsed, self._turned_at = now - self._turned_at, now
        try:
            if not self._aimed:
                target = playhead.aim(self._at)
                self._aimed, self._way = True, (playhead.sequence, target)
            if self._way is not None:
                if playhead.run(self._at, monotonic() + SLICE):
                    self._way, self._turned_at = None, monotonic()
            elif self._playing:
                self._play(Time(self._at + int(elapsed * self._speed * SECOND)))
        except Unreadable as error:
            self._fault = _("This part of the session can't be read. %(why)s") % {"why": error}
            self._way, self._playing, self._aimed = None, False, True
            self._at = Time(max(min(self._at, playhead.time), self._start))

    def _play(self, goal: Time) -> None:
        playhead, goal = self.playhead, min(goal, self._end)
        if not playhead.run(goal, monotonic() + SLICE):  # it plays no faster than it can run
            goal = max(playhead.time, self._at)
            if not playhead.run(goal, monotonic() + SLICE):
                self._way = (playhead.sequence, timeline.sequence_at(self._id, goal))
        elif (coming := playhead.next_time) and _is_closed(playhead.market):
            goal = Time(max(goal, coming - int(QUIET_FOR * self._speed * SECOND)))
        self._at = min(goal, self._end)
        if self._ended and self._at >= self._end:
            self._playing = False

    def _jump(self, time: Time) -> None:
        self._at = max(self._start, min(time, self._end))
        self._aimed, self._jumped, self._fault = False, True, None

    def _step(self, step: wire.Step) -> Time:
        if step.to == "change":
            sequence = timeline.sequence_at(self._id, self._at)
            found = timeline.next_change(self._id, sequence, self._at, step.direction)
        else:
            found = self._landmarks.nearest(step.to, self._at, step.direction)
        if found is None:
            nothing = {
                ("change", 1): _("Nothing happened after this."),
                ("change", -1): _("Nothing happened before this."),
                ("fill", 1): _("This seat has no later fill."),
                ("fill", -1): _("This seat has no earlier fill."),
                ("news", 1): _("There is no later news."),
                ("news", -1): _("There is no earlier news."),
            }
            raise Refused("not_found", nothing[step.to, step.direction])
        return found

    def _look(self) -> None:
        if not self._ended:
            over = Progress.objects.filter(session_id=self._id, status=SessionStatus.ENDED)
            self._ended = over.exists()
            self._end = max(self._end, timeline.end_of(self._id))  # it may have been deleted
            self._landmarks.catch_up()
            self._looked_at, self._drawn = monotonic(), False

    def _position(self) -> wire.Position:
        seeking = None
        if self._way is not None:
            first, last = self._way
            seeking = max(0, 100 * (self.playhead.sequence - first) // max(last - first, 1))
        return wire.Position(
            at=time_text(self._at),
            start=time_text(self._start),
            end=time_text(self._end),
            playing=self._playing,
            speed=self._speed,
            jumps=self._jumps,
            seeking=seeking,
            exact=self._exact,
            ended=self._ended,
            fault=self._fault,
        )


def _is_closed(market: Market) -> bool:
    return not any(each.phase in TRADING_PHASES for each in market.instruments.values())
