"""An instructor's commands to a session."""

from collections.abc import Callable
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from inspect import Parameter, signature
from typing import Annotated

from msgspec import Meta
from msgspec.structs import asdict
from rest_framework.request import Request
from rest_framework.response import Response

from engine.account_terms import AccountClass, DutyKind, ShortSelling
from engine.clearing.records import Bond
from engine.terms import Setting
from exchange import clock_moves, control, models
from exchange.api.instructing import InstructorRoute
from exchange.api.schema import operation
from exchange.refusals import invalid
from exchange.wire import views
from exchange.wire.inputs import PRINTABLE, AccountName, Count, Input, Name
from exchange.wire.setup_shapes import BasketBond
from exchange.wire.units import read


def _set_basket(
    session: models.Session, user: models.User, product: str, bonds: list[BasketBond]
) -> None:
    control.set_basket(session, user, product, [Bond(**read(each, Bond)) for each in bonds])


# After the session and the user, each function's parameters are the fields that its action takes.
ACTIONS: dict[str, Callable[..., object]] = {
    "start": control.start,
    "pause": control.pause,
    "resume": control.resume,
    "skip": control.skip,
    "settle-today": clock_moves.settle_today,
    "go-to": clock_moves.go_to,
    "end": control.end,
    "settle-and-end": clock_moves.settle_and_end,
    "speed": control.set_speed,
    "halt": control.halt,
    "reopen": control.reopen,
    "settle": control.fix_settlement,
    "change": control.change_setting,
    "interest-rate": control.set_interest_rate,
    "announce": control.announce,
    "index": control.set_index,
    "freeze": control.freeze,
    "delete-spread": control.delete_spread,
    "site-failure": control.report_site_failure,
    "special-session": control.call_special_session,
    "unusual": control.declare_unusual,
    "account": control.set_account,
    "give": control.give_shares,
    "stop": control.stop_account,
    "unstop": control.unstop_account,
    "deposit": control.deposit,
    "call-margins": control.call_margins,
    "fixing": control.set_fixing,
    "basket": _set_basket,
}

Action = StrEnum("Action", {name: name for name in ACTIONS})  # type: ignore[misc]


class Control(Input, frozen=True):
    """An action, and the fields that it takes."""

    action: Action
    speed: Count | None = None
    symbol: Name | None = None
    price: Decimal | None = None
    product: Name | None = None
    setting: Setting | None = None
    value: Decimal | None = None
    headline: Annotated[str, Meta(pattern=PRINTABLE)] | None = None
    account: AccountName | None = None
    minutes: Count | None = None
    unusual: bool | None = None
    account_class: AccountClass | None = None
    short: ShortSelling | None = None
    duties: dict[Name, DutyKind] | None = None
    shares: Count | None = None
    amount: Decimal | None = None
    currency: Name | None = None
    client_id: Annotated[str, Meta(min_length=1, max_length=48, pattern=PRINTABLE)] | None = None
    name: Name | None = None
    bonds: list[BasketBond] | None = None
    time: datetime | None = None


class SessionControl(InstructorRoute):
    @operation("sessions_control", views.Session, body=Control)
    def post(self, request: Request, slug: str) -> Response:
        """Run a session, as its instructor."""
        given = {
            name: value for name, value in asdict(self.body(Control)).items() if value is not None
        }
        action = given.pop("action")
        _, _, *fields = signature(ACTIONS[action]).parameters.values()
        needed = {each.name for each in fields if each.default is Parameter.empty}
        if missing := sorted(needed - given.keys()):
            raise invalid(f"`{action}` needs `{'` and `'.join(missing)}`.")
        if extra := sorted(given.keys() - {each.name for each in fields}):
            raise invalid(f"`{action}` takes no `{'` or `'.join(extra)}`.")
        ACTIONS[action](self.session, self.user, **given)
        return Response(self.access.view(control.clock(self.access.session_id)))
