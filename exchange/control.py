"""An instructor's commands to a session. Each returns once it is done, or raises `Refused`."""

import time
from decimal import Decimal

from engine import commands
from engine.terms import Setting
from engine.values import Percent
from exchange import gateway
from exchange.host import messages
from exchange.host.messages import NOW
from exchange.host.recovery import FAULTED
from exchange.models import Session, User
from exchange.refusals import Refused
from exchange.setup import market_config
from exchange.wire import views
from exchange.wire.inputs import price_from, symbol_from

SKIP_PATIENCE = 5.0  # seconds
SKIP_POLL = 0.01


def opening(session: Session, sender: str) -> messages.Submit:
    config = market_config(session, session.listings.all())
    return messages.Submit(sender, commands.OpenMarket(session.starts_at, config, session.speed))


def start(session: Session, user: User) -> None:
    gateway.wait(gateway.post(session.id, opening(session, user.username)))


def pause(session: Session, user: User) -> None:
    _send(session, user, commands.PauseSession(NOW))


def resume(session: Session, user: User) -> None:
    _send(session, user, commands.ResumeSession(NOW))


def end(session: Session, user: User) -> None:
    _send(session, user, commands.EndSession(NOW))


def set_speed(session: Session, user: User, speed: int) -> None:
    _send(session, user, commands.SetSpeed(NOW, speed))


def halt(session: Session, user: User, symbol: str) -> None:
    _send(session, user, commands.HaltContract(NOW, symbol_from(symbol)))


def reopen(session: Session, user: User, symbol: str) -> None:
    _send(session, user, commands.ReopenContract(NOW, symbol_from(symbol)))


def fix_settlement(session: Session, user: User, symbol: str, price: Decimal) -> None:
    fixed = price_from(price, "price")
    _send(session, user, commands.FixSettlement(NOW, symbol_from(symbol), fixed))


def change_setting(
    session: Session, user: User, product: str, setting: Setting, value: Decimal
) -> None:
    """A switch is 0 or 1."""
    changed = commands.ChangeSetting(NOW, product.upper(), setting, price_from(value, "value"))
    _send(session, user, changed)


def set_interest_rate(session: Session, user: User, percent: Decimal) -> None:
    rate = price_from(percent, "value")
    if isinstance(rate, str):
        raise Refused("setting", f"The interest rate has at most 4 decimals, and is not {rate}.")
    _send(session, user, commands.SetInterestRate(NOW, Percent(rate)))


def skip(session: Session, user: User, product: str | None = None) -> None:
    """It waits for the steps on the way, so that a second skip goes a phase further."""
    gateway.wait(gateway.post(session.id, messages.Skip(product and product.upper())))
    deadline = time.monotonic() + SKIP_PATIENCE
    while clock(session.id).held and time.monotonic() < deadline:
        time.sleep(SKIP_POLL)


def clock(session_id: int) -> views.Clock:
    return gateway.wait(gateway.post(session_id, messages.ReadClock()))


def is_faulted(session_id: int) -> bool:
    """Whether its journal can't be followed, so that it takes no command at all."""
    return (clock(session_id).notice or "").startswith(FAULTED)


def _send(session: Session, user: User, command: commands.Command) -> None:
    gateway.wait(gateway.post(session.id, messages.Submit(user.username, command)))
