"""When a seat had its fills and its news."""

from collections.abc import Iterable
from contextlib import suppress

from engine import events as ev
from engine.lesson.records import Audience
from engine.times import Time
from exchange.account_terms import market_terms
from exchange.models import Fill
from exchange.replay import timeline
from exchange.replay.worker import give_way
from exchange.storage import snapshots
from exchange.storage.formats import Unreadable
from exchange.wire import replay_views
from exchange.wire.text import time_text

MOST_DRAWN = 400  # of each kind


class Landmarks:
    """A task counts as news. With no accounts, there is only what everybody was told."""

    def __init__(self, session_id: int, accounts: tuple[str, ...]) -> None:
        self._session_id = session_id
        self._terms = {n: e for n, e in market_terms(session_id, ()).items() if n in accounts}
        self._times: dict[str, set[int]] = {"fill": set(), "news": set()}
        self._last_fill = dict.fromkeys(accounts, 0)
        self._sequence = 0
        if latest := snapshots.latest(session_id):
            self._sequence, lesson = latest[0], latest[1].market.lesson
            for published in lesson.news:
                self._tell(published.time, published.news.to)
            for assigned in lesson.tasks:
                self._tell(assigned.time, assigned.task.to)

    def catch_up(self) -> None:
        with suppress(Unreadable):  # the replay says so when it gets there
            self._read_news()
        for account, last in self._last_fill.items():
            fills = Fill.objects.filter(session_id=self._session_id, account=account)
            for number, time in fills.filter(number__gt=last).values_list("number", "time"):
                self._last_fill[account] = max(self._last_fill[account], number)
                self._times["fill"].add(time)

    def nearest(self, kind: str, time: Time, direction: int) -> Time | None:
        gaps = ((each - time) * direction for each in self._times[kind])
        gap = min((each for each in gaps if each > 0), default=None)
        return None if gap is None else Time(time + gap * direction)

    def view(self, span: int) -> replay_views.Landmarks:
        return replay_views.Landmarks(
            _drawn(self._times["fill"], span), _drawn(self._times["news"], span)
        )

    def _read_news(self) -> None:
        for entry in timeline.after(self._session_id, self._sequence):
            self._sequence = entry.sequence
            give_way()
            for event in entry.events:
                if isinstance(event, ev.NewsPublished):
                    self._tell(event.time, event.news.to)
                elif isinstance(event, ev.TaskAssigned):
                    self._tell(event.time, event.task.to)

    def _tell(self, time: Time, to: Audience) -> None:
        if to.public or any(to.includes(*each) for each in self._terms.items()):
            self._times["news"].add(time)


def _drawn(times: Iterable[int], span: int) -> list[str]:
    width = span // MOST_DRAWN + 1
    firsts = {time // width: time for time in sorted(times, reverse=True)}
    return [time_text(time) for time in sorted(firsts.values())]
