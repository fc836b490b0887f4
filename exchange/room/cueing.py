"""News, shocks and tasks on demand. Each says what it did, or raises `Refused`."""

from decimal import Decimal

from msgspec.structs import asdict

from engine import commands
from engine.lesson import records
from engine.lesson.news import MOST_NEWS
from engine.terms import RejectCode
from engine.times import SECOND, Time
from engine.values import Percent, Price, Quantity
from exchange import accounts, clock_moves, control, gateway
from exchange.host.messages import NOW, Submit
from exchange.models import Session, User
from exchange.refusals import Refused, invalid
from exchange.room import asking, timeline
from exchange.room.seating import audience, seat_named, seats_of
from exchange.scenarios.client_accounts import open_client_accounts
from exchange.scenarios.plans import plan_of
from exchange.wire.inputs import price_from, symbol_from
from exchange.wire.room_inputs import (
    NewNews,
    NewShock,
    NewTask,
    NewTaskKind,
    Recipients,
    SeatStop,
    ValueMove,
)

# The fields that each kind of task needs, and the others that it takes.
_FIELDS = {
    NewTaskKind.TENDER: ({"side", "seconds"}, {"price", "edge", "client"}),
    NewTaskKind.CLIENT_ORDER: ({"side", "seconds"}, {"price", "client"}),
    NewTaskKind.EXPOSURE: (set(), {"reason"}),
    NewTaskKind.DUTY: ({"widest", "seconds"}, set()),
}
_OF_EVERY_TASK = {"kind", "symbol", "quantity", "to", "client_id"}
_GAVE = {
    NewTaskKind.TENDER: "Offered a tender",
    NewTaskKind.CLIENT_ORDER: "Gave a client’s order",
    NewTaskKind.EXPOSURE: "Gave an exposure",
    NewTaskKind.DUTY: "Gave a duty to quote",
}


def publish(session: Session, user: User, new: NewNews) -> str:
    """The news is checked first and its shock is sent first, so that neither goes out alone."""
    to = _audience(session, new.to)
    news = records.News(new.headline.strip(), new.body.strip(), new.kind, to)
    if not news.headline:
        raise invalid("A headline or a message needs some words.")
    moved = ""
    if new.shock is not None:
        if asking.outline(session.id).news >= MOST_NEWS:
            raise Refused(RejectCode.SETTING, f"A session has at most {MOST_NEWS:,} items of news.")
        moved = " " + _shock(session, user, new.shock, new.client_id)
    _send(session, user, commands.PublishNews(NOW, news), new.client_id)
    return f"Sent the {new.kind} to {_whom(to)}.{moved}"


def shock(session: Session, user: User, new: NewShock) -> str:
    return _shock(session, user, new, new.client_id)


def assign(session: Session, user: User, new: NewTask) -> str:
    _check_fields(new)
    to = _audience(session, new.to)
    until = Time(clock_moves.time_of(control.clock(session.id)) + (new.seconds or 0) * SECOND)
    _send(session, user, commands.AssignTask(NOW, _task(new, to, until)), new.client_id)
    if new.kind is NewTaskKind.CLIENT_ORDER and open_client_accounts(session, [to]):
        accounts.pass_on(session)
    return f"{_GAVE[new.kind]} in {symbol_from(new.symbol)} to {_whom(to)}."


def stop(session: Session, user: User, asked: SeatStop) -> str:
    """Every account of the seat."""
    seat = seat_named(seats_of(session), asked.seat)
    accounts.change(session, seat.names, {"stopped": asked.stopped}, user.username)
    if asked.stopped:
        return f"Stopped {seat.name}, and cancelled their orders."
    return f"{seat.name} can trade again."


def _shock(session: Session, user: User, move: ValueMove, client_id: str | None) -> str:
    made = records.Shock(
        symbol_from(move.underlying),
        Percent(_exact(move.percent, "percent")),
        move.after * SECOND,
        move.over * SECOND,
        None if move.lasts is None else move.lasts * SECOND,
    )
    _send(session, user, commands.ShockValue(NOW, made), client_id)
    return f"Moved the fair value of {timeline.shock_text(made)}."


def _check_fields(new: NewTask) -> None:
    needed, optional = _FIELDS[new.kind]
    given = {name for name, value in asdict(new).items() if value is not None} - _OF_EVERY_TASK
    if missing := sorted(needed - given):
        raise invalid(f"`{new.kind}` needs `{'` and `'.join(missing)}`.")
    if extra := sorted(given - needed - optional):
        raise invalid(f"`{new.kind}` takes no `{'` or `'.join(extra)}`.")
    if given >= {"price", "edge"}:
        raise invalid("A tender has a `price` or an `edge`, not both.")


def _task(new: NewTask, to: records.Audience, until: Time) -> records.Task:
    symbol, lots, client = symbol_from(new.symbol), Quantity(new.quantity), new.client or ""
    if new.kind is NewTaskKind.EXPOSURE:
        return records.Exposure(to, symbol, lots, new.reason or "")
    if new.kind is NewTaskKind.DUTY:
        return records.QuotingDuty(to, symbol, lots, new.widest or 0, until)
    assert new.side is not None
    price = None if new.price is None else _exact(new.price, "price")
    if new.kind is NewTaskKind.TENDER:
        return records.TenderOffer(to, symbol, new.side, lots, until, price, new.edge or 0, client)
    return records.ClientOrder(to, symbol, new.side, lots, until, price, client)


def _audience(session: Session, to: Recipients | None) -> records.Audience:
    plan = plan_of(session)
    return audience(seats_of(session), to, [each.name for each in plan.roles] if plan else ())


def _whom(to: records.Audience) -> str:
    return timeline.audience_text(to) or "everybody"


def _exact(number: Decimal, field: str) -> Price:
    if isinstance(exact := price_from(number, field), str):
        raise invalid(f"`{field}` has at most 14 digits and 4 decimals, unlike {exact}.")
    return exact


def _send(session: Session, user: User, command: commands.Command, client_id: str | None) -> None:
    """The prefix keeps its client id apart from an order's, and a shock's from its news'."""
    once = client_id and f"{type(command).__name__}:{client_id}"
    gateway.wait(gateway.post(session.id, Submit(user.username, command, once)))
