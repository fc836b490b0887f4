"""A lesson's cues in words: what has happened, by plan or by hand, and what is to come."""

import re

from msgspec.structs import asdict

from engine import commands
from engine.lesson.plan import Plan
from engine.lesson.records import (
    Audience,
    ClientOrder,
    Exposure,
    Lesson,
    News,
    QuotingDuty,
    Shock,
    Task,
    TenderOffer,
)
from engine.operations.interventions.records import ResumeTrading, StopTrading
from engine.times import SECOND, Time, to_datetime
from engine.values import format_price, show_money
from exchange.wire.room_views import CueKind, RoomCue
from exchange.wire.text import time_text

MOST_NAMES = 4
_REMEMBERED = commands.PublishNews | commands.ShockValue | commands.AssignTask


def cues_of(lesson: Lesson, plan: Plan | None) -> list[RoomCue]:
    """The market remembers its news, shocks and tasks. Any other past cue is the plan's."""
    planned = plan.cues if plan else ()
    run, to_come = planned[: lesson.cues_run], planned[lesson.cues_run :]
    past = [
        *(_news(each.time, True, each.news) for each in lesson.news),
        *(_shock(each.time, True, each.shock) for each in lesson.shocks),
        *(_task(each.time, True, each.task, each.answers) for each in lesson.tasks),
        *(_cue(each, True) for each in run if not isinstance(each, _REMEMBERED)),
    ]
    return sorted(past, key=lambda each: each.time) + [_cue(each, False) for each in to_come]


def audience_text(to: Audience) -> str:
    names = [*(f"role {each}" for each in to.roles), *to.seats]
    more = len(names) - MOST_NAMES
    return ", ".join(names[:MOST_NAMES]) + (f" and {more} more" if more > 0 else "")


def shock_text(shock: Shock) -> str:
    way = "up" if shock.percent > 0 else "down"
    return f"{shock.underlying} {way} {format_price(abs(shock.percent))}%"


def _cue(command: commands.Command, done: bool) -> RoomCue:
    match command:
        case commands.PublishNews():
            return _news(command.time, done, command.news)
        case commands.ShockValue():
            return _shock(command.time, done, command.shock)
        case commands.AssignTask():
            return _task(command.time, done, command.task, {})
        case commands.EndSession():
            return RoomCue(time_text(command.time), done, CueKind.END, "The session ends")
    return RoomCue(time_text(command.time), done, CueKind.MARKET, _operation(command))


def _news(time: Time, done: bool, news: News) -> RoomCue:
    kind = CueKind(news.kind.value)
    return RoomCue(time_text(time), done, kind, news.headline, news.body, audience_text(news.to))


def _shock(time: Time, done: bool, shock: Shock) -> RoomCue:
    parts = [f"starts after {_span(shock.after)}"] if shock.after else []
    parts += [f"takes {_span(shock.over)}"] if shock.over else []
    parts += [] if shock.lasts is None else [f"is undone after {_span(shock.lasts)}"]
    detail = ", ".join(parts).capitalize()
    return RoomCue(time_text(time), done, CueKind.SHOCK, shock_text(shock), detail)


def _task(time: Time, done: bool, task: Task, answers: dict[str, bool]) -> RoomCue:
    detail = (
        task.reason if isinstance(task, Exposure) else f"Until {to_datetime(task.until):%H:%M:%S}"
    )
    match task:
        case TenderOffer(price=price):
            kind = CueKind.TENDER
            at = f"at {format_price(price)}" if price else f"with an edge of {task.edge} ticks"
            text = f"{task.side.capitalize()} {task.quantity:,} {task.symbol} {at}"
            accepted = sum(answers.values())
            detail += f": {accepted} accepted, {len(answers) - accepted} declined" * done
        case ClientOrder(limit=limit):
            kind = CueKind.CLIENT_ORDER
            text = f"{task.side.capitalize()} {task.quantity:,} {task.symbol}"
            text += f", limit {format_price(limit)}" if limit else ""
        case Exposure(lots=lots):
            kind = CueKind.EXPOSURE
            text = f"{'Holds' if lots > 0 else 'Owes'} goods of {abs(lots):,} {task.symbol}"
        case QuotingDuty():
            kind = CueKind.DUTY
            text = f"Quote {task.quantity:,} {task.symbol}, at most {task.widest} ticks wide"
    return RoomCue(time_text(time), done, kind, text, detail, audience_text(task.to))


def _operation(command: commands.Command) -> str:
    match command:
        case commands.MistypeOrder(symbol=symbol, side=side, quantity=lots, ticks=ticks):
            return f"A mistyped order {side}s {lots:,} {symbol}, {ticks:,} ticks from the market"
        case commands.StartBuyingIn(symbol=symbol, shares=shares):
            return f"Buy in {shares:,} {symbol}"
        case commands.SetFixing(name=name, value=value):
            return f"Fix {name} at {format_price(value)}"
        case commands.FixSettlement(symbol=symbol, price=price):
            return f"Fix the settlement price of {symbol} at {format_price(price)}"
        case commands.Intervene(measure=StopTrading(scope=scope, phase=phase)):
            return f"Stop {scope}: {phase}"
        case commands.Intervene(measure=ResumeTrading(scope=scope)):
            return f"Reopen {scope}"
        case commands.SetIndex(value=value):
            return f"Set the index to {format_price(value)}"
        case commands.SetSpeed(speed=speed):
            return f"Set the speed to {speed}×"
        case commands.Deposit(account=account, amount=int(amount), currency=currency):
            return f"Pay {show_money(amount, currency)} to {account}"
    name = re.sub(r"(?<=.)(?=[A-Z])", " ", type(command).__name__).capitalize()
    about = [each for each in asdict(command).values() if each and isinstance(each, str)]
    return f"{name}: {', '.join(about)}" if about else name


def _span(milliseconds: int) -> str:
    minutes, seconds = divmod(milliseconds // SECOND, 60)
    return " ".join(
        [f"{minutes:,} min"] * bool(minutes) + [f"{seconds} s"] * (seconds > 0 or not minutes)
    )
