"""A market with its bots, and every event that they cause."""

from engine.blotter import Blotter
from engine.bots.cast import Cast
from engine.bots.crowd import Crowd, withdraw
from engine.bots.usual import usual_cast
from engine.commands import OpenMarket
from engine.market import Market
from engine.times import HOUR, SECOND


class Floor:
    def __init__(self, config, start, seed=1, cast=None):
        self.seed, self.market, self.blotter, self.events = seed, Market(), Blotter(), []
        self.send(OpenMarket(start, config))
        self.cast = cast or usual_cast(self.market, start)
        self.crowd = Crowd(self.market, self.cast, seed)

    def send(self, command):
        return self.note(self.market.apply(command))

    def note(self, events):
        self.events += events
        for event in events:
            self.blotter.record(event)
        return events

    def turn(self, time, span=8 * SECOND):
        """Over the usual span, every maker of the usual cast looks at the market."""
        self.note(self.market.run_until(time))
        for turn in self.crowd.turns:
            for command in self.crowd.act(self.market, self.blotter, turn, time, span):
                self.send(command)

    def run(self, hours, every=60 * SECOND):
        for time in range(self.market.time, self.market.time + int(hours * HOUR), every):
            self.turn(time, min(every, 8 * SECOND))
        return self

    def run_day(self):
        """The bots take a turn at each step, the last of which starts the next day."""
        for time in sorted({step.time for step in self.market.steps}):
            self.turn(time)

    def withdraw(self):
        strays = Crowd(self.market, Cast(), self.seed).strays(self.market)
        for command in withdraw(self.market, strays, self.market.time):
            self.send(command)

    def of(self, kind):
        return [event for event in self.events if isinstance(event, kind)]
