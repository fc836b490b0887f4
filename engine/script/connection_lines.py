"""The lines that open and drop connections, and send through them."""

from collections.abc import Callable

from msgspec.structs import replace

from engine.commands import AdvanceClock, Command, ConnectionEnd, EndConnection, EnteringCommand
from engine.operations.connections import tied_connections
from engine.operations.throttle import Kind, counted_as
from engine.script.errors import ScriptError
from engine.script.stage import Stage
from engine.script.statements import Action, ClockMove
from engine.script.wires import Connection
from engine.script.words import Words, quote
from engine.times import SECOND
from engine.values import PRICE_SCALE

_KINDS = {"orders": Kind.ORDERS, "cancellations": Kind.CANCELLATIONS, "others": Kind.OTHER}


def connection_lines(
    read_order: Callable[[Words], Action],
) -> dict[str, Callable[[Words], Action | ClockMove]]:
    return {
        "connect": _connect,
        "via": lambda words: _via(_name(words), read_order(words)),
        "send": _send,
        "elapse": _elapse,
        "disconnect": _disconnect,
        "restart": lambda words: ClockMove(_restart),
    }


def _name(words: Words) -> str:
    return words.name("a connection's name").upper()


def _connect(words: Words) -> Action:
    name, user = _name(words), words.after("as").account().upper()
    connection = Connection(user, cancels=words.accept("cancel-on-disconnect"))

    def connect(stage: Stage) -> Command:
        if name in stage.wires.open:
            raise ScriptError(f"Found {quote(name)}, expected a connection that is not open yet.")
        stage.wires.open[name] = connection
        return AdvanceClock(stage.now)

    return Action(connect)


def _via(name: str, action: Action) -> Action:
    def through(stage: Stage) -> Command:
        command = action.command(stage)
        stage.wires.count(name, *counted_as(command))
        if stage.wires.connection(name).cancels and isinstance(command, EnteringCommand):
            return replace(command, connection=name)
        return command

    return Action(through, action.names)


def _send(words: Words) -> Action:
    """So many messages that only the throttle sees. All of them pass, or none."""
    name, messages = _name(words), words.whole("a number of messages")
    kind = _KINDS[words.keyword(_KINDS)]
    if messages < 1:
        raise ScriptError(f"Found {messages}, expected 1 message or more.")

    def send(stage: Stage) -> Command:
        stage.wires.count(name, kind, messages)
        return AdvanceClock(stage.now)

    return Action(send)


def _elapse(words: Words) -> Action:
    milliseconds = words.exact_price("real seconds") * SECOND // PRICE_SCALE
    if milliseconds < 1:
        raise ScriptError("Real time only moves forward, by 0.001 seconds or more.")

    def elapse(stage: Stage) -> Command:
        stage.wires.real_time += milliseconds
        return AdvanceClock(stage.now)

    return Action(elapse)


def _disconnect(words: Words) -> Action:
    name = _name(words)

    def drop(stage: Stage) -> Command:
        stage.wires.connection(name)
        del stage.wires.open[name]
        return EndConnection(stage.now, name)

    return Action(drop)


def _restart(stage: Stage) -> None:
    stage.wires.open.clear()
    for name in tied_connections(stage.market):
        stage.send(EndConnection(stage.now, name, ConnectionEnd.RESTARTED))
