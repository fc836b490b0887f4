"""Why an order was amended, cancelled or expired."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from engine import events as ev
from engine.terms import CancelReason, OrderType
from engine.values import is_priced
from exchange.why import rules
from exchange.why.story import Moment, Story, Terms
from exchange.wire.why_views import Explanation


def amended(story: Story, before: Terms | None, event: ev.OrderAmended) -> Explanation:
    changes = " ".join(_differences(story, before, event))
    rule = rules.AMENDMENTS
    repriced = before is not None and before.price != event.price
    if event.kept_place and repriced and event.trigger is None and story.venue == rules.HKATS:
        rule = rules.AUCTION
        text = _("%(changes)s An unfilled auction order becomes a limit order as the market opens.")
    elif event.kept_place and repriced and event.type is OrderType.STOP:
        rule = rules.LIMITS
        text = _("%(changes)s The daily limits moved, so its protection was worked out again.")
    elif event.kept_place:
        text = _("%(changes)s It kept its place in the queue.")
    else:
        text = _("%(changes)s That cost it its place in the queue.")
    said = story.say(rule, text, changes=changes)
    return Explanation(said.text.strip(), said.rule)


def _differences(story: Story, before: Terms | None, event: ev.OrderAmended) -> Iterator[str]:
    def price(value: int | None) -> str:
        return story.price(value) if value is not None and is_priced(value) else _("none")

    if before is None:
        values = {"lots": story.lots(event.quantity), "price": price(event.price)}
        yield _("It is now for %(lots)s, and its price is %(price)s.") % values
        return
    pairs = (
        (_("Its price went from %(old)s to %(new)s."), price(before.price), price(event.price)),
        (
            _("Its trigger went from %(old)s to %(new)s."),
            price(before.trigger),
            price(event.trigger),
        ),
        (
            _("Its quantity went from %(old)s to %(new)s."),
            f"{before.quantity:,}",
            f"{event.quantity:,}",
        ),
        (_("It moved from account %(old)s to %(new)s."), before.account, event.account),
    )
    yield from (text % {"old": old, "new": new} for text, old, new in pairs if old != new)
    if event.validity is not None:
        validity = f"{event.validity.upper()} {event.expires_on or ''}".strip()
        yield _("Its validity is now %(validity)s.") % {"validity": validity}


def cancelled(story: Story, moment: Moment, event: ev.OrderCancelled) -> Explanation:
    order, rule = story.order, rules.CANCELLATIONS[event.reason]
    if event.reason is CancelReason.REQUESTED and order.quote:
        rule = rules.QUOTES
        text = _("It was cancelled on request, or replaced by a new quote, with %(left)s unfilled.")
    elif event.reason is CancelReason.REQUESTED:
        text = _("It was cancelled on request, with %(left)s unfilled.")
    elif event.reason is CancelReason.FOK:
        # The event's own sentence counts what could trade, and hidden quantity is in that.
        text = _("Fill or kill: it could not trade all of %(left)s at once, so it traded nothing.")
    elif event.reason is CancelReason.MINIMUM:
        text = _("It could not trade its minimum of %(minimum)s at once, so it traded nothing.")
    else:
        text = _("%(detail)s So it was cancelled, with %(left)s unfilled.")
    left, minimum = story.lots(order.quantity - moment.filled), story.lots(order.minimum or 0)
    return story.say(rule, text, left=left, minimum=minimum, detail=event.detail or "")


def expired(story: Story) -> Explanation:
    order = story.order
    left = story.lots(order.quantity - order.filled)
    if order.expires_on is None:
        text = _("It was good for the day, and trading ended with %(left)s unfilled.")
        return story.say(rules.DAY, text, left=left)
    text = _("It was good until %(day)s, which ended with %(left)s unfilled.")
    return story.say(rules.QUALIFIERS, text, left=left, day=order.expires_on)
