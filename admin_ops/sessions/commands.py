"""The control panel's buttons, as commands to the session."""

from decimal import Decimal

from django import forms
from django.http import QueryDict

from engine.session import MAX_SPEED
from exchange import control
from exchange.models import Session, User
from exchange.refusals import invalid

_PLAIN = {
    "start": (control.start, "Started the session."),
    "pause": (control.pause, "Paused the session."),
    "resume": (control.resume, "Resumed the session."),
    "skip": (control.skip, "Skipped to the next phase."),
    "end": (control.end, "Ended the session."),
}


class Details(forms.Form):
    """What can't be read is left out of `cleaned_data`. The market checks the values."""

    speed = forms.IntegerField(min_value=1, max_value=MAX_SPEED)
    symbol = forms.CharField(max_length=64)
    price = forms.DecimalField(max_digits=24)


def carry_out(session: Session, user: User, posted: QueryDict) -> str:
    """Says what was done, or raises `Refused`."""
    action = posted.get("action", "")
    if action in _PLAIN:
        command, done = _PLAIN[action]
        command(session, user)
        return done
    details = Details(posted)
    details.is_valid()
    match action, details.cleaned_data:
        case "speed", {"speed": int(speed)}:
            control.set_speed(session, user, speed)
            return f"Set the speed to {speed}×."
        case "speed", _:
            raise invalid(f"The speed is a whole number from 1 to {MAX_SPEED}.")
        case "halt", {"symbol": str(symbol)}:
            control.halt(session, user, symbol)
            return f"Halted {symbol}."
        case "reopen", {"symbol": str(symbol)}:
            control.reopen(session, user, symbol)
            return f"Reopened {symbol}."
        case "settle", {"symbol": str(symbol), "price": Decimal() as price}:
            control.fix_settlement(session, user, symbol, price)
            return f"Fixed today’s settlement price of {symbol} at {price:f}."
        case "settle", _:
            raise invalid("To fix a settlement price, give a contract and a number such as 1600.5.")
    raise invalid("That is not something that the control panel does.")
