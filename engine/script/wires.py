"""A script's connections, and the real time by which their throttle goes."""

from msgspec import Struct

from engine.operations.throttle import Kind, Rates
from engine.script.errors import ScriptError
from engine.script.words import quote
from engine.times import SECOND


class Connection(Struct, frozen=True):
    user: str
    cancels: bool  # on disconnect


class Wires:
    def __init__(self) -> None:
        self.open: dict[str, Connection] = {}
        self.real_time = 0  # milliseconds
        self._rates = Rates()

    def connection(self, name: str) -> Connection:
        if name not in self.open:
            raise ScriptError(f'Found {quote(name)}, expected a name that "connect" has opened.')
        return self.open[name]

    def count(self, name: str, kind: Kind, messages: int) -> None:
        self._rates.count(self.connection(name).user, kind, messages, self.real_time / SECOND)
