"""An order's history, each step explained. It reads only what was stored as it happened."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from msgspec.structs import replace

from engine import events as ev
from engine.terms import OrderStatus, OrderType
from engine.times import NEVER
from engine.values import is_priced
from exchange import models
from exchange.why import changes, corrections, deals, fills, origins, rules
from exchange.why.story import Joined, Moment, Story, Terms
from exchange.wire import from_tables
from exchange.wire.text import time_text
from exchange.wire.why_views import Explanation, FillExplanation, OrderHistory, OrderStep
from exchange.wire.why_views import OrderStepKind as Kind

MAX_STEPS = 100


def of_order(order: models.Order, until: int = NEVER) -> OrderHistory:
    story = Story(order)
    if order.updated_at > until:
        story.rewind(until)
    story.forget_after(until)
    steps = [_step(story, moment) for moment in story.moments[-MAX_STEPS:]]
    if not story.complete:
        steps = [_early_start(story), *steps, *_early_end(story, steps)]
    left_out = max(len(story.moments) - MAX_STEPS, 0)
    return OrderHistory(from_tables.order(order), steps, left_out, story.complete)


def of_fill(fill: models.Fill) -> FillExplanation:
    """With what set its order off, if that was a stop or the broker."""
    if fill.kind in deals.KINDS:
        told = deals.of_fill(fill)
        return replace(told, why=[*corrections.fate(fill), *told.why])
    if corrections.is_entered_by_the_operator(fill):
        return corrections.of_fill(fill)
    story = Story(models.Order.objects.get(session_id=fill.session_id, number=fill.order_number))
    why: list[Explanation] = []
    for moment in story.moments:
        if isinstance(moment.what, ev.OrderPlaced):
            why += origins.from_the_broker(story, moment, moment.what)
        elif isinstance(moment.what, ev.StopElected):
            why.append(origins.elected(story, moment, moment.what))
        elif moment.what == fill:
            why += fills.explain(story, moment, fill)
            break
    return FillExplanation(from_tables.fill(fill), fills.title(story, fill), why)


def _step(story: Story, moment: Moment) -> OrderStep:
    what, time = moment.what, time_text(moment.what.time)
    match what:
        case models.Fill():
            why = fills.explain(story, moment, what)
            return OrderStep(Kind.FILLED, time, fills.title(story, what), why, what.trade_number)
        case Joined():
            return OrderStep(Kind.QUEUED, time, _("Joined the queue"), [_place(story, what)])
        case ev.OrderPlaced():
            terms = Terms(what.account, what.type, what.quantity, what.price, what.trigger)
            why = [*origins.from_the_broker(story, moment, what), origins.placed(story, terms)]
            return OrderStep(Kind.PLACED, time, _("Placed"), why)
        case ev.StopElected():
            why = [origins.elected(story, moment, what)]
            return OrderStep(Kind.ELECTED, time, _("Stop elected"), why)
        case ev.OrderAmended():
            why = [changes.amended(story, moment.terms, what)]
            return OrderStep(Kind.AMENDED, time, _("Amended"), why)
        case ev.OrderDeactivated():
            text = _("It left the book, and is kept until it is activated, cancelled or expires.")
            why = [story.say(rules.INACTIVE, text)]
            why[0].text = f"{what.detail or ''} {why[0].text}".strip()
            return OrderStep(Kind.DEACTIVATED, time, _("Made inactive"), why)
        case ev.OrderActivated():
            why = [story.say(rules.INACTIVE, _("It was checked and entered as a new order."))]
            return OrderStep(Kind.ACTIVATED, time, _("Activated"), why)
        case ev.OrderCancelled():
            why = [changes.cancelled(story, moment, what)]
            return OrderStep(Kind.CANCELLED, time, _("Cancelled"), why)
    assert isinstance(what, ev.OrderExpired), what
    return OrderStep(Kind.EXPIRED, time, _("Expired"), [changes.expired(story)])


def _place(story: Story, joined: Joined) -> Explanation:
    if not is_priced(joined.price):
        text = _("With no price, it waited ahead of every limit order, and behind %(lots)s.")
        if not joined.orders:
            text = _("With no price, it waited ahead of every limit order.")
    elif joined.orders:
        text = ngettext(
            "Ahead of it at %(price)s: %(lots)s on show, in %(orders)s order.",
            "Ahead of it at %(price)s: %(lots)s on show, in %(orders)s orders.",
            joined.orders,
        )
    else:
        text = _("No order was ahead of it at %(price)s.")
    price, lots = story.price(joined.price), story.lots(joined.lots)
    return story.say(rules.MATCHING, text, price=price, lots=lots, orders=joined.orders)


def _early_start(story: Story) -> OrderStep:
    """An earlier release kept only an order's last terms, its fills and how it ended."""
    order = story.order
    terms = Terms(order.account, OrderType(order.type), order.quantity, order.price, order.trigger)
    why = [origins.placed(story, terms)]
    return OrderStep(Kind.PLACED, time_text(order.placed_at), _("Placed"), why)


def _early_end(story: Story, steps: list[OrderStep]) -> list[OrderStep]:
    order, time = story.order, time_text(story.order.updated_at)
    if any(step.kind in (Kind.CANCELLED, Kind.EXPIRED) for step in steps):
        return []
    if order.status == OrderStatus.EXPIRED:
        return [OrderStep(Kind.EXPIRED, time, _("Expired"), [changes.expired(story)])]
    if order.status != OrderStatus.CANCELLED:
        return []
    if order.reason:
        text = _("%(detail)s So it was cancelled, with %(left)s unfilled.")
    else:
        text = _("It was cancelled on request, with %(left)s unfilled.")
    left = story.lots(order.quantity - order.filled)
    why = [story.say(rules.ORDERS, text, detail=order.reason, left=left)]
    return [OrderStep(Kind.CANCELLED, time, _("Cancelled"), why)]
