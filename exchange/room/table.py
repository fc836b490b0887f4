"""The control room's table: how each student is getting on."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from engine.blotter import Rejections
from exchange.marks.following import followed
from exchange.marks.standings import standings
from exchange.models import Position, Session
from exchange.people import told_apart
from exchange.room import asking
from exchange.room.aliases import seat_aliases
from exchange.room.seating import seats_of
from exchange.streams.presence import Seen, presence
from exchange.wire.room_views import RoomSeat, SeatClientOrder, SeatPosition, SeatRejection
from exchange.wire.text import time_text


def table(session: Session) -> list[RoomSeat]:
    """In the order that they joined. Whoever has been taken out is not in it."""
    everybody = seats_of(session)
    seats, aliases = [each for each in everybody if each.active], seat_aliases(session, everybody)
    own = [each.name for seat in seats for each in seat.accounts if not each.for_clients]
    funds, rejections = asking.funds(session.id, own), asking.rejections(session.id)
    marked = {each.seat: each for each in standings(session).seats}
    seen, held, rows = presence.of(session.id), _positions(session), []
    called = told_apart({each.name: each.person for each in seats})
    orders = _client_orders(session, marked)
    for seat in seats:
        names, standing = seat.names, marked.get(seat.name)
        money = [funds[name] for name in names if name in funds]
        link, rejected = seen.get(seat.dealer.id, Seen()), rejections.get(seat.dealer.username)
        row = RoomSeat(
            seat=seat.name,
            name=called[seat.name],
            alias=aliases[seat.name],
            accounts=names,
            role=seat.first.role,
            team=seat.first.team,
            screens=link.screens,
            left_seconds=link.left_seconds,
            stopped=any(each.stopped for each in seat.accounts),
            positions=[each for name in names for each in held[name]],
            profit=standing.profit if standing else None,
            margin=_total(each.margin for each in money),
            equity=_total(each.equity for each in money if each.checked),
            free=min((each.free for each in money if each.checked), key=Decimal, default=None),
            client_orders=orders.get(seat.name, []),
            call=next((each.call for each in money if each.call), None),
            rejections=rejected.count if rejected else 0,
            last_rejection=_last(rejected) if rejected else None,
            score=standing.total if standing else None,
            flags=standing.flags if standing else 0,
        )
        rows.append(row)
    return rows


def _positions(session: Session) -> defaultdict[str, list[SeatPosition]]:
    rows = Position.objects.filter(session=session, account__in=session.accounts.values("name"))
    held = defaultdict[str, list[SeatPosition]](list)
    for row in rows.exclude(quantity=0).order_by("id").values_list("account", "symbol", "quantity"):
        held[row[0]].append(SeatPosition(*row))
    return held


def _client_orders(session: Session, seats: Iterable[str]) -> dict[str, list[SeatClientOrder]]:
    with followed(session) as scorer:
        return {
            seat: [
                SeatClientOrder(e.task.symbol, e.task.side, e.task.quantity, e.filled, e.left > 0)
                for e in scorer.card(seat).works
            ]
            for seat in seats
        }


def _total(amounts: Iterable[str]) -> str | None:
    exact = list(map(Decimal, amounts))
    return f"{sum(exact):f}" if exact else None


def _last(rejected: Rejections) -> SeatRejection:
    return SeatRejection(time_text(rejected.last.time), rejected.last.code, rejected.last.detail)
