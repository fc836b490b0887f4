"""A real market, driven by lines of the market script, that keeps its events."""

from typing import TypeVar

from engine.drills.exercise import need
from engine.events import Event
from engine.script.errors import ScriptError
from engine.script.parser import parse_line
from engine.script.setup import Setup
from engine.script.stage import Stage
from engine.script.statements import Action, ClockMove, Setting
from engine.times import SECOND, Time, to_datetime

E = TypeVar("E", bound=Event)

YOU = "YOU"
_OTHER = "OTHER"


class Trial(Stage):
    def __init__(self, *settings: str) -> None:
        setup = Setup()
        for line in settings:
            statement = parse_line(line)
            assert isinstance(statement, Setting), statement
            statement.apply(setup)
        self.script = list(settings)
        self._events: list[Event] = []
        super().__init__(setup.opening(), [setup.clearing(), *setup.accounts])

    @property
    def clock(self) -> str:
        return f"{to_datetime(self.now):%H:%M:%S}"

    def run(self, *lines: str) -> list[Event]:
        """Gives the lines' events. A draw with a line that the market rejects is no exercise."""
        self._events = []
        for line in lines:
            self.script.append(line)
            match parse_line(line):
                case Action(command=command):
                    need(self.send(command(self)) is None)
                case ClockMove(apply=move):
                    move(self)
                case other:
                    raise ScriptError(f"{line}: {other}")
        return self._events

    def wait(self, seconds: int) -> None:
        self.run(f"at {to_datetime(Time(self.now + seconds * SECOND)):%H:%M:%S}")

    def deal(self, lots: int, symbol: str, price: str, account: str = YOU) -> None:
        """The account buys, or if `lots` is negative sells, and somebody takes the other side."""
        own, other = ("buy", "sell") if lots > 0 else ("sell", "buy")
        terms = f"{abs(lots)} {symbol} @ {price}"
        self.run(f"{account} {own} {terms}", f"{_OTHER} {other} {terms}")

    def expect(self, what: str) -> None:
        self.script.append(f"expect {what}")

    def _record(self, events: list[Event]) -> None:
        super()._record(events)
        self._events += events


def only(kind: type[E], events: list[Event]) -> list[E]:
    return [each for each in events if isinstance(each, kind)]
