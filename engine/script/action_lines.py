"""The lines that move the clock or send a command."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from engine import commands
from engine.script.account_lines import read_account
from engine.script.broker_lines import AmendHeldLine, CancelHeldLine
from engine.script.clearing_lines import CLEARING_LINES
from engine.script.connection_lines import connection_lines
from engine.script.deal_lines import DEAL_LINES
from engine.script.error_lines import ERROR_LINES
from engine.script.intervention_lines import INTERVENTION_LINES
from engine.script.lesson_lines import LESSON_LINES
from engine.script.order_lines import AmendLine, CancelLine, OrderLine, read_order_line
from engine.script.request_lines import REQUEST_LINES
from engine.script.risk_lines import RISK_LINES
from engine.script.rule_lines import read_edit
from engine.script.setup_lines import read_setting
from engine.script.spread_lines import SpreadLine
from engine.script.stage import Stage
from engine.script.statements import Action, ClockMove, sending
from engine.script.words import Words
from engine.values import OrderId

DEFAULT_ACCOUNT = "A"
NO_ORDER = OrderId(0)


def read_order_action(words: Words) -> Action:
    line = read_order_line(words)
    return Action(
        partial(_order_command, line), line.name if isinstance(line, SpreadLine) else None
    )


def _order_command(line: OrderLine, stage: Stage) -> commands.DealerCommand:
    """A script's accounts are in any letter case, so the market gets them in upper case."""
    if isinstance(line, AmendHeldLine | CancelHeldLine) and line.account is None:
        held = stage.market.broker.live.get(line.number)
        return line.command(stage.now, held.account if held else DEFAULT_ACCOUNT)
    if not isinstance(line, AmendLine | CancelLine):
        return line.command(stage.now, (line.account or DEFAULT_ACCOUNT).upper(), stage.symbol)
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


def _skip(words: Words) -> ClockMove:
    day = words.after("to").date()
    return ClockMove(lambda stage: stage.skip_to(day))


def _on_contract(kind: Callable[..., commands.Command], symbol: str, *fields: object) -> Action:
    return Action(lambda stage: kind(stage.now, stage.symbol(symbol), *fields))


def _announce(words: Words) -> Action:
    return sending(commands.Announce, words.symbol("a stock's symbol"), words.rest())


def _notice(words: Words) -> Action:
    return sending(commands.PostNotice, words.name("a subject"), words.rest())


def _special_session(words: Words) -> Action:
    return sending(commands.CallSpecialSession, words.symbol("a product"), words.whole("minutes"))


def _unusual(words: Words) -> Action:
    product = words.symbol("a product")
    return sending(commands.DeclareUnusual, product, words.switch())


def _change(words: Words) -> Action:
    if words.accept("account"):
        return sending(commands.SetAccount, *read_account(words))
    if words.accept("interest-rate"):
        return sending(commands.SetInterestRate, words.percent())
    if edit := read_edit(words):
        return Action(lambda stage: commands.SetClearing(stage.now, edit(stage.house.rules)))
    return sending(commands.ChangeSetting, *read_setting(words))


ACTION_LINES: dict[str, Callable[[Words], Action | ClockMove]] = {
    "at": _at,
    "next": _next,
    "skip": _skip,
    "settle": lambda words: _on_contract(commands.FixSettlement, words.symbol(), words.price()),
    "halt": lambda words: _on_contract(commands.HaltContract, words.symbol()),
    "reopen": lambda words: _on_contract(commands.ReopenContract, words.symbol()),
    "change": _change,
    "index": lambda words: sending(commands.SetIndex, words.price("the index's value")),
    "announce": _announce,
    "notice": _notice,
    "freeze": lambda words: sending(commands.FreezePrice, words.symbol("a stock's symbol")),
    "delete": lambda words: _on_contract(commands.DeleteSpread, words.symbol("a spread")),
    "site-failure": lambda words: sending(commands.ReportSiteFailure, words.account().upper()),
    "special-session": _special_session,
    "unusual": _unusual,
    "pause": lambda words: sending(commands.PauseSession),
    "resume": lambda words: sending(commands.ResumeSession),
    "speed": lambda words: sending(commands.SetSpeed, words.whole("a speed")),
    "end": lambda words: sending(commands.EndSession),
    **CLEARING_LINES,
    **RISK_LINES,
    **LESSON_LINES,
    **INTERVENTION_LINES,
    **connection_lines(read_order_action),
    **REQUEST_LINES,
    **ERROR_LINES,
    **DEAL_LINES,
}
