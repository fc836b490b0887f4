"""A market with its bots, and every event that they cause."""

from engine.blotter import Blotter
from engine.bots import crowd
from engine.commands import OpenMarket
from engine.market import Market
from engine.times import HOUR, SECOND


class Floor:
    def __init__(self, config, start, seed=1):
        self.seed, self.market, self.blotter, self.events = seed, Market(), Blotter(), []
        self.send(OpenMarket(start, config))

    def send(self, command):
        return self.note(self.market.apply(command))

    def note(self, events):
        self.events += events
        for event in events:
            self.blotter.record(event)
        return events

    def turn(self, time):
        self.note(self.market.run_until(time))
        for turn in crowd.turns(self.market):
            for command in crowd.act(self.market, self.blotter, turn, self.seed, time):
                self.send(command)

    def run(self, hours, every=60 * SECOND):
        for time in range(self.market.time, self.market.time + int(hours * HOUR), every):
            self.turn(time)
        return self

    def run_day(self):
        """The bots take a turn at each step, the last of which starts the next day."""
        for time in sorted({step.time for step in self.market.steps}):
            self.turn(time)

    def of(self, kind):
        return [event for event in self.events if isinstance(event, kind)]
