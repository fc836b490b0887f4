"""The time in which a lesson's market takes orders: without its lunches and nights."""

from engine.times import SECOND, Time, day_of, to_datetime
from exchange.scenarios.moments import MOST_DAYS, When, on_day
from exchange.scenarios.stage import Stage


class Hours:
    def __init__(self, stage: Stage) -> None:
        self._stage, self._spans = stage, _open_spans(stage) or [(stage.start, stage.end)]
        self.length = sum(end - start for start, end in self._spans)
        first = day_of(stage.start)
        self._days = [stage.market.calendar.later(first, each) for each in range(MOST_DAYS)]

    def at(self, share: float) -> Time:
        """The whole second that is so far through it, from 0 to 1."""
        left = round(share * self.length / SECOND) * SECOND
        for start, end in self._spans:
            if left < end - start:
                return Time(start + left)
            left -= end - start
        return self._spans[-1][1]

    def share(self, time: Time) -> float:
        return sum(max(min(time, end) - start, 0) for start, end in self._spans) / self.length

    def when(self, time: Time) -> When:
        """As a scenario writes it."""
        day = day_of(time)
        if day == self._days[0] or day not in self._days:
            return When(time - self._stage.start)
        moment = to_datetime(time)
        since = moment - moment.replace(hour=0, minute=0, second=0)
        return on_day(self._days.index(day) + 1, since.seconds * SECOND)

    def clock(self, time: Time) -> str:
        one_day = day_of(self._stage.end) == self._days[0]
        return f"{to_datetime(time):{'%H:%M:%S' if one_day else '%a %d %b, %H:%M:%S'}}"


def _open_spans(stage: Stage) -> list[tuple[Time, Time]]:
    market, time, spans = stage.opened(), stage.start, []
    while time < stage.end:
        market.run_until(time)
        until = min(market.steps[0].time, stage.end) if market.steps else stage.end
        if any(each.venue.entry(each).orders for each in market.instruments.values()):
            spans.append((time, until))
        time = until
    return spans
