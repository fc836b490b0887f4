"""The control panel's buttons, as commands to the session."""

from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict

from admin_ops.panel.settings import DIALS
from engine.session import MAX_SPEED
from engine.terms import Setting
from exchange import control, queries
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
}
_MISSING = {
    "speed": f"The speed is a whole number from 1 to {MAX_SPEED}.",
    "halt": "Give the symbol of a future or an option.",
    "reopen": "Give the symbol of a future or an option.",
    "settle": "To fix a settlement price, give a contract and a number such as 1600.5.",
    "setting": "To change a setting, give a product, the setting and a number.",
    "rate": "The interest rate is a number such as 3.25.",
}


class Details(forms.Form):
    speed = forms.IntegerField(min_value=1, max_value=MAX_SPEED)
    symbol = forms.CharField(max_length=64)
    price = forms.DecimalField(max_digits=24)
    product = forms.CharField(max_length=16)
    setting = forms.TypedChoiceField(choices=[(each, each) for each in Setting], coerce=Setting)
    value = forms.DecimalField(max_digits=24)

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
        case "speed", {"speed": int(speed)}:
            control.set_speed(session, user, speed)
            return f"Set the speed to {speed}×."
        case "halt", {"symbol": str(symbol)}:
            control.halt(session, user, symbol)
            return f"Halted {symbol}."
        case "reopen", {"symbol": str(symbol)}:
            control.reopen(session, user, symbol)
            return f"Reopened {symbol}."
        case "settle", {"symbol": str(symbol), "price": Decimal() as price}:
            control.fix_settlement(session, user, symbol, price)
            return f"Fixed today’s settlement price of {symbol} at {price:f}."
        case "setting", {"product": str(product), "setting": setting, "value": Decimal() as value}:
            control.change_setting(session, user, product, setting, value)
            dial = DIALS[setting]
            now = f"{value:f}{dial.unit}" if dial.unit else "on" if value else "off"
            return f"Set {product}’s {dial.name} to {now}."
        case "rate", {"value": Decimal() as value}:
            control.set_interest_rate(session, user, value)
            return f"Set the interest rate to {value:f}%."
    raise invalid(_MISSING.get(action, "That is not something that the control panel does."))
