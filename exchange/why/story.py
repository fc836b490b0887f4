"""An order's stored events and fills in the order that they happened, with its terms at each."""

from collections.abc import Iterator

from django.db.models import QuerySet
from msgspec import Struct

from engine import events as ev
from engine.terms import FillRole, OrderStatus, OrderType, Side
from engine.values import format_price
from exchange import models
from exchange.why import rules, titles
from exchange.wire.why_views import Explanation


class Terms(Struct, frozen=True):
    account: str
    type: OrderType
    quantity: int
    price: int
    trigger: int | None


class Joined(Struct, frozen=True):
    """It took a place in the queue at `price`."""

    sequence: int
    time: int
    price: int
    lots: int
    orders: int


class Moment(Struct, frozen=True):
    """Something that happened, and how the order stood just before.

    `terms` is None where an earlier release kept no record of them. `rested_fills` counts its
    fills as a resting order since it `joined`.
    """

    what: ev.Event | models.Fill | Joined
    sequence: int
    terms: Terms | None
    filled: int
    joined: Joined | None
    rested_fills: int


class Story:
    def __init__(self, order: models.Order) -> None:
        self.order = order
        self.side = Side(order.side)
        self.venue = rules.venue_of(order.session_id, order.symbol)
        self.moments = list(self._moments())
        self.complete = any(isinstance(each.what, ev.OrderPlaced) for each in self.moments)

    @property
    def trades(self) -> QuerySet[models.Trade]:
        return models.Trade.objects.filter(session_id=self.order.session_id)

    def forget_after(self, time: int) -> None:
        """A fill can be struck out, and entered again, long after its order has ended."""
        self.moments = [each for each in self.moments if each.what.time <= time]
        for fill in (each.what for each in self.moments if isinstance(each.what, models.Fill)):
            fill.rewind(time)

    def rewind(self, time: int) -> None:
        """Forget what came later. The order's row, which is not to be saved, goes back too."""
        self.forget_after(time)
        order = self.order
        order.status, order.reason, order.filled, order.value = OrderStatus.WORKING, "", 0, 0
        order.updated_at = order.placed_at
        for what in (each.what for each in self.moments if not _entered_again(each.what)):
            order.updated_at = what.time
            match what:
                case ev.OrderPlaced() | ev.OrderAmended():
                    for name in Terms.__struct_fields__:
                        setattr(order, name, getattr(what, name))
                    if isinstance(what, ev.OrderPlaced) and what.trigger is not None:
                        order.status = OrderStatus.WAITING
                case ev.StopElected() | ev.OrderActivated():
                    order.status = OrderStatus.WORKING
                case ev.OrderDeactivated():
                    order.status = OrderStatus.INACTIVE
                case models.Fill():
                    order.filled += what.quantity
                    order.value += what.quantity * what.price

    def price(self, price: int) -> str:
        return format_price(price, self.order.decimals)

    def lots(self, count: int) -> str:
        return titles.quantity(count, self.venue == rules.SECURITIES)

    def say(self, rule: rules.Sections, text: str, **values: object) -> Explanation:
        return Explanation(text % values, rules.link(rule, self.venue))

    def _moments(self) -> Iterator[Moment]:
        order = self.order
        last = Terms(
            order.account, OrderType(order.type), order.quantity, order.price, order.trigger
        )
        terms: Terms | None = None
        joined: Joined | None = None
        filled = rested_fills = 0
        for sequence, what in self._happenings():
            known = terms or (last if what.time == order.updated_at else None)
            if isinstance(what, ev.OrderAmended):
                known = terms  # the row has what it became, not what it was
            yield Moment(what, sequence, known, filled, joined, rested_fills)
            match what:
                case ev.OrderPlaced() | ev.OrderAmended():
                    terms = Terms(what.account, what.type, what.quantity, what.price, what.trigger)
                case models.Fill(replaces=None):
                    filled += what.quantity
                    rested_fills += what.role == FillRole.RESTING
                case Joined():
                    joined, rested_fills = what, 0
            if _starts_again(what):
                joined, rested_fills = None, 0

    def _happenings(self) -> list[tuple[int, ev.Event | models.Fill | Joined]]:
        """Within one command an order arrives, trades, is cut or ended, and lastly has a place."""
        mine = {"session_id": self.order.session_id, "order_number": self.order.number}
        ranked: list[tuple[int, int, ev.Event | models.Fill | Joined]] = []
        price = self.order.price
        for row in models.OrderEvent.objects.filter(**mine).order_by("id"):
            event = row.event
            ranked.append((row.sequence, 0 if _starts_again(event) else 2, event))
            if isinstance(event, ev.OrderPlaced | ev.OrderAmended):
                price = event.price
            if row.lots_ahead is not None and row.orders_ahead is not None:
                place = Joined(row.sequence, event.time, price, row.lots_ahead, row.orders_ahead)
                ranked.append((row.sequence, 3, place))
        fills = models.Fill.objects.filter(**mine).order_by("number")
        ranked += [(fill.sequence, 1, fill) for fill in fills]
        return [(at, what) for at, _, what in sorted(ranked, key=lambda each: each[:2])]


def _entered_again(what: object) -> bool:
    return isinstance(what, models.Fill) and what.replaces is not None


def _starts_again(what: object) -> bool:
    """Whether it makes the order an incoming one."""
    if isinstance(what, ev.OrderAmended):
        return not what.kept_place
    return isinstance(what, ev.OrderPlaced | ev.OrderActivated | ev.StopElected)
