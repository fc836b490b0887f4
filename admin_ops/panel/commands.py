"""The control panel's buttons, as commands to the session."""

from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict

from admin_ops.panel.settings import DIALS
from engine.session import MAX_SPEED
from engine.terms import Phase, Setting
from engine.venues.securities.halts import MAX_HEADLINE
from exchange import clock_moves, control, queries
from exchange.models import Session, User
from exchange.refusals import invalid
from exchange.wire import frames, views
from exchange.wire.inputs import symbol_from

_PLAIN = {
    "start": (control.start, "Started the session."),
    "pause": (control.pause, "Paused the session."),
    "resume": (control.resume, "Resumed the session."),
    "skip": (control.skip, "Skipped to the next phase."),
    "end": (control.end, "Ended the session."),
    "settle-and-end": (clock_moves.settle_and_end, "Settled the day, and ended the session."),
}
_MISSING = {
    "go-to": "Give a date and a time, such as 2012-06-15 and 09:00.",
    "speed": f"The speed is a whole number from 1 to {MAX_SPEED}.",
    "halt": "Give the symbol of a future, an option or a stock.",
    "reopen": "Give the symbol of a future, an option or a stock.",
    "settle": "To fix a settlement or reference price, give a symbol and a number such as 1600.5.",
    "setting": "To change a setting, give a product, the setting and a number.",
    "rate": "The interest rate is a number such as 3.25.",
    "announce": f"Give a stock, and a headline of at most {MAX_HEADLINE} characters.",
    "freeze": "Give the symbol of a stock.",
    "index": "The index is a number such as 1585.25.",
    "special": "A special session needs a product, and a whole number of minutes within a day.",
    "delete-spread": "Give the symbol of a spread that a dealer made.",
}


class Details(forms.Form):
    speed = forms.IntegerField(min_value=1, max_value=MAX_SPEED)
    symbol = forms.CharField(max_length=64)
    price = forms.DecimalField(max_digits=24)
    product = forms.CharField(max_length=16)
    setting = forms.TypedChoiceField(choices=[(each, each) for each in Setting], coerce=Setting)
    value = forms.DecimalField(max_digits=24)
    headline = forms.CharField(max_length=MAX_HEADLINE, required=False)
    minutes = forms.IntegerField(min_value=1, max_value=24 * 60)
    day = forms.DateField()
    at = forms.TimeField()

    def clean_symbol(self) -> str:
        return symbol_from(self.cleaned_data["symbol"])


def details_of(sent: QueryDict) -> dict[str, Any]:
    """What can't be read is left out. The market checks the values."""
    details = Details(sent)
    details.is_valid()
    return details.cleaned_data


def contract(session: Session, symbol: str) -> views.Instrument:
    return queries.stream(session.id, frames.INSTRUMENT + symbol, views.Instrument)


def is_wild(session: Session, sent: QueryDict) -> bool:
    """Whether it fixes a settlement price outside the contract's band, and so may be a slip."""
    match sent.get("action"), details_of(sent):
        case "settle", {"symbol": str(symbol), "price": Decimal() as price} if price > 0:
            found = contract(session, symbol)
            if found.band_low is None or found.band_high is None:
                return False
            within = Decimal(found.band_low) <= price <= Decimal(found.band_high)
            return found.spread is None and not within
    return False


def carry_out(session: Session, user: User, sent: QueryDict) -> str:
    """Says what was done, or raises `Refused`."""
    action = sent.get("action", "")
    match action, details_of(sent):
        case "skip", {"product": str(product)}:
            control.skip(session, user, product)
            return f"Skipped to the next phase of {product}."
        case _ if action in _PLAIN:
            command, done = _PLAIN[action]
            command(session, user)
            return done
        case "settle-today", _:
            settled = clock_moves.settle_today(session, user)
            return "Settled the day." if settled else "The day is being settled."
        case "go-to", {"day": date() as day, "at": time() as at}:
            there = clock_moves.go_to(session, user, datetime.combine(day, at))
            when = f"{at:%H:%M} on {day:%a} {day.day} {day:%b %Y}"
            return f"Moved the clock to {when}." if there else f"The clock is going to {when}."
        case "speed", {"speed": int(speed)}:
            control.set_speed(session, user, speed)
            return f"Set the speed to {speed}×."
        case "halt", {"symbol": str(symbol)}:
            control.halt(session, user, symbol)
            suspended = contract(session, symbol).phase is Phase.SUSPENDED
            return f"{'Suspended' if suspended else 'Halted'} {symbol}."
        case "reopen", {"symbol": str(symbol)}:
            control.reopen(session, user, symbol)
            if contract(session, symbol).phase is Phase.SUSPENDED:
                return f"Gave 10 minutes’ notice that {symbol} resumes."
            return f"Reopened {symbol}."
        case "settle", {"symbol": str(symbol), "price": Decimal() as price}:
            control.fix_settlement(session, user, symbol, price)
            if contract(session, symbol).stock:
                return f"Set the next reference price of {symbol} to {price:f}."
            return f"Fixed today’s settlement price of {symbol} at {price:f}."
        case "setting", {"product": str(product), "setting": setting, "value": Decimal() as value}:
            control.change_setting(session, user, product, setting, value)
            dial = DIALS[setting]
            now = f"{value:f}{dial.unit}" if dial.unit else "on" if value else "off"
            return f"Set {product}’s {dial.name} to {now}."
        case "rate", {"value": Decimal() as value}:
            control.set_interest_rate(session, user, value)
            return f"Set the interest rate to {value:f}%."
    return _operate(session, user, action, details_of(sent))


def _operate(session: Session, user: User, action: str, details: dict[str, Any]) -> str:
    """The commands of Bursa Securities and HKATS."""
    match action, details:
        case "announce", {"symbol": str(symbol), "headline": str(headline)}:
            control.announce(session, user, symbol, headline)
            return f"Made an announcement for {symbol}."
        case "freeze", {"symbol": str(symbol)}:
            control.freeze(session, user, symbol)
            return f"Froze the price of {symbol}."
        case "index", {"value": Decimal() as value}:
            control.set_index(session, user, value)
            return f"Set the index to {value:f}."
        case "special", {"product": str(product), "minutes": int(minutes)}:
            control.call_special_session(session, user, product, minutes)
            return f"Called a {minutes}-minute special session in {product}."
        case "unusual" | "normal", {"product": str(product)}:
            control.declare_unusual(session, user, product, action == "unusual")
            return f"Declared conditions in {product} {action}."
        case "delete-spread", {"symbol": str(symbol)}:
            control.delete_spread(session, user, symbol)
            return f"Deleted {symbol}."
    raise invalid(_MISSING.get(action, "That is not something that the control panel does."))
