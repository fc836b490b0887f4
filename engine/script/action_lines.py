"""The lines that move the clock or send a command."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from engine import commands
from engine.script.order_lines import AmendLine, OrderLine, PlaceLine, read_order_line
from engine.script.stage import Stage
from engine.script.statements import Action, ClockMove
from engine.script.words import Words
from engine.values import OrderId

DEFAULT_ACCOUNT = "A"
NO_ORDER = OrderId(0)


def read_order_action(words: Words) -> Action:
    return Action(partial(_order_command, read_order_line(words)))


def _order_command(line: OrderLine, stage: Stage) -> commands.OrderCommand:
    """A script's accounts are in any letter case, so the market gets them in upper case."""
    if isinstance(line, PlaceLine):
        return line.command(stage.now, (line.account or DEFAULT_ACCOUNT).upper())
    if isinstance(line, AmendLine) and line.new_account:
        line = replace(line, new_account=line.new_account.upper())
    # A name that no order has still goes to the market, which rejects it as `unknown_order`.
    order = stage.find_order(line.name)
    owner, order_id = (order.account, order.id) if order else (DEFAULT_ACCOUNT, NO_ORDER)
    return line.command(stage.now, (line.account or owner).upper(), order_id)


def _at(words: Words) -> ClockMove:
    time = words.time()
    return ClockMove(lambda stage: stage.move_to(time))


def _next(words: Words) -> ClockMove:
    words.keyword(["day"])
    return ClockMove(Stage.move_to_next_day)


def _action(kind: Callable[..., commands.Command], *fields: object) -> Action:
    return Action(lambda stage: kind(stage.now, *fields))


ACTION_LINES: dict[str, Callable[[Words], Action | ClockMove]] = {
    "at": _at,
    "next": _next,
    "settle": lambda words: _action(commands.FixSettlement, words.symbol(), words.price()),
    "halt": lambda words: _action(commands.HaltContract, words.symbol()),
    "reopen": lambda words: _action(commands.ReopenContract, words.symbol()),
    "pause": lambda words: _action(commands.PauseSession),
    "resume": lambda words: _action(commands.ResumeSession),
    "speed": lambda words: _action(commands.SetSpeed, words.whole("a speed")),
    "end": lambda words: _action(commands.EndSession),
}
