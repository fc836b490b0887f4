"""What a command did, as a sentence. One that has none of its own here is spelled out."""

from collections.abc import Iterator
from typing import get_type_hints

from engine import commands as c
from engine.account_terms import AccountTerms, BrokerLimits
from engine.terms import OrderType, Validity
from engine.times import Time
from engine.values import format_price, show_money
from exchange.audit.spelling import fields_of, spelled, value_of

STARTED = "Started the session."

_LIMITS = {
    "order_size": "an order's size",
    "order_value": "an order's value",
    "net_position": "the net position",
    "day_loss": "a day's loss",
}
_PLAIN: dict[type, str] = {
    c.OpenMarket: STARTED,
    c.PauseSession: "Paused the session.",
    c.ResumeSession: "Resumed the session.",
    c.EndSession: "Ended the session.",
    c.SetClearing: "Set the clearing rules.",
    c.CallMargins: "Called margin from every account that was short.",
}


def sentence(command: c.Command) -> str:
    match command:
        case c.SetAccount():
            return " ".join(_account_changes(command)) or f"Confirmed {command.account}'s terms."
        case c.SetRole(person=person, broker=broker, held=held):
            role = f"risk officer of broker {broker}" if broker else "operator"
            return f"Made {person} {role}." if held else f"Took the role of {role} from {person}."
        case c.SetDeciding(automatic=automatic):
            return f"Turned automatic deciding {'on' if automatic else 'off'}."
        case c.SetSpeed(speed=speed):
            return f"Set the clock's speed to {speed}×."
        case c.NoteSkip(until=until):
            return f"Moved the clock to {value_of(until, Time) if until else 'the next phase'}."
        case c.ChangeSetting(product=product, setting=setting, value=value):
            return f"Set {product}'s {setting} to {format_price(value)}."
        case c.PlaceOrder(type=OrderType.LIMIT, validity=Validity.DAY, price=int(price)) if not (
            command.minimum or command.display
        ):
            lots = f"{command.quantity} {command.symbol}"
            return f"Entered an order to {command.side} {lots} at {format_price(price)}."
        case c.Intervene(measure=measure):
            return spelled(measure)
        case c.PostNotice(subject=subject, text=text):
            return f"Announced, of {subject}: {text.rstrip('.')}."
        case c.MakeRequest():
            kind = str(command.terms.__struct_config__.tag).replace("-", " ")
            return f"Made a request: {kind}, {fields_of(command.terms)}."
        case c.StartReview(trade_id=number):
            return f"Started a review of trade {number}."
        case c.AnswerRequest(request_id=number, agrees=agrees):
            return f"Said {'yes' if agrees else 'no'} to request {number}."
        case c.WithdrawRequest(request_id=number):
            return f"Withdrew request {number}."
        case c.DecideRequest(request_id=number, decision=decision):
            return f"Decided request {number}: {fields_of(decision)}."
        case c.CancelOrder(order_id=number):
            return f"Cancelled order {number}."
    return _PLAIN.get(type(command)) or spelled(command)


def _account_changes(command: c.SetAccount) -> Iterator[str]:
    name, terms, before = command.account, command.terms, command.before
    if before is None:
        yield f"Set {name}'s terms: {fields_of(terms) or 'the usual'}."
    else:
        yield from _changes(name, before, terms)
    for each in command.holdings:
        yield f"Gave {name} {each.shares:,} shares of {each.symbol}."


def _changes(name: str, before: AccountTerms, terms: AccountTerms) -> Iterator[str]:
    if terms.stopped != before.stopped:
        yield f"Stopped {name}." if terms.stopped else f"Let {name} trade again."
    old, new = before.limits or BrokerLimits(), terms.limits or BrokerLimits()
    for key, what in _LIMITS.items():
        if (was := _limit(old, key)) != (now := _limit(new, key)):
            yield f"Changed {name}'s limit on {what} from {was} to {now}."
    told = ("stopped", "stopped_by_officer", "stop_reason", "limits")
    for key in AccountTerms.__struct_fields__:
        if key not in told and (value := getattr(terms, key)) != getattr(before, key):
            said = value_of(value, get_type_hints(AccountTerms)[key]) if value is not None else ""
            yield f"Set {name}'s {key.replace('_', ' ')} to {said or 'none'}."


def _limit(limits: BrokerLimits, key: str) -> str:
    if (most := getattr(limits, key)) is None:
        return "none"
    return show_money(most) if key in ("order_value", "day_loss") else f"{most:,} lots"
