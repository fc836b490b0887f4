"""How an order came to the market: its own terms, the broker's doing, or a stop's election."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from engine import events as ev
from engine.broker.records import Branch, BrokerKind
from engine.clearing import close_out
from engine.terms import OrderType, Side, Validity
from engine.values import is_priced
from exchange import models
from exchange.why import rules
from exchange.why.story import Moment, Story, Terms
from exchange.wire.why_views import Explanation


def placed(story: Story, terms: Terms) -> Explanation:
    buys, rule = story.side is Side.BUY, rules.MARKET_ORDERS
    if terms.trigger is not None:
        rule = rules.STOPS
        if buys:
            text = _(
                "A stop to buy %(lots)s. It waits unseen for a trade at %(trigger)s or above, and "
                "then enters with a limit of %(price)s."
            )
        else:
            text = _(
                "A stop to sell %(lots)s. It waits unseen for a trade at %(trigger)s or below, and "
                "then enters with a limit of %(price)s."
            )
    elif terms.type is OrderType.AUCTION:
        rule, text = rules.AUCTION, _("An auction order for %(lots)s, at the opening price.")
    elif not is_priced(terms.price):
        text = _("A market order for %(lots)s, at any price.")
    elif terms.type is OrderType.MARKET:
        text = _(
            "A market order for %(lots)s. The best opposite price and the protection gave it a "
            "limit of %(price)s."
        )
    elif terms.type is OrderType.MARKET_LIMIT:
        text = _("A market-limit order for %(lots)s. The market gave it a limit of %(price)s.")
    elif buys:
        rule, text = rules.ORDERS, _("A limit order to buy %(lots)s at %(price)s or lower.")
    else:
        rule, text = rules.ORDERS, _("A limit order to sell %(lots)s at %(price)s or higher.")
    lots, price = story.lots(terms.quantity), story.price(terms.price)
    return story.say(rule, text, lots=lots, price=price, trigger=story.price(terms.trigger or 0))


def elected(story: Story, moment: Moment, event: ev.StopElected) -> Explanation:
    rows = models.OrderEvent.objects.filter(
        session_id=story.order.session_id, order_number=story.order.number, sequence=moment.sequence
    )
    number = rows.exclude(trade_number=None).values_list("trade_number", flat=True).first()
    trigger = (moment.terms or story.order).trigger or event.by_price
    prices = {"price": story.price(event.by_price), "trigger": story.price(trigger)}
    if number is None:
        text = _("An auction's price of %(price)s reached its trigger of %(trigger)s.")
        return story.say(rules.AUCTION, text, **prices)
    text = _("Trade %(trade)s, of %(lots)s at %(price)s, reached its trigger of %(trigger)s.")
    lots = story.lots(story.trades.get(number=number).quantity)
    return story.say(rules.STOPS, text, trade=number, lots=lots, **prices)


def from_the_broker(story: Story, moment: Moment, event: ev.OrderPlaced) -> Iterator[Explanation]:
    if event.label == close_out.LABEL and event.validity is Validity.FAK:
        text = _("The broker sent it to close a position, as a margin call was not met in time.")
        yield story.say(rules.MARGIN_CALLS, text)
    if event.broker_order is None:
        return
    held = models.BrokerOrder.objects.get(
        session_id=story.order.session_id, number=event.broker_order
    ).record
    fired = next((each for each in held.branches if _sent(each, event)), None)
    values: dict[str, object] = {"held": held.id}
    if held.kind is BrokerKind.FLATTEN:
        text = _("The broker sent it to close your position, as broker order %(held)s.")
    elif held.kind is BrokerKind.REVERSE:
        text = _("The broker sent it to reverse your position, as broker order %(held)s.")
    elif fired is not None and fired.fired_by is not None and fired.trigger is not None:
        values |= {"price": story.price(fired.fired_by), "trigger": story.price(fired.trigger)}
        same = story.trades.filter(symbol=event.symbol, time=event.time, sequence=moment.sequence)
        if trade := same.filter(price=fired.fired_by).order_by("number").first():
            values |= {"trade": trade.number, "lots": story.lots(trade.quantity)}
        if trade and event.order_id not in (trade.buy_order, trade.sell_order):
            text = _(
                "The broker sent it when trade %(trade)s, of %(lots)s at %(price)s, reached the "
                "stop at %(trigger)s that it held as broker order %(held)s."
            )
        else:
            text = _(
                "The broker sent it after a trade at %(price)s reached the stop at %(trigger)s "
                "that it held as broker order %(held)s."
            )
    elif held.kind is BrokerKind.BRACKET and event.side is not held.branches[0].side:
        text = _("The broker sent it as the entry of a bracket, broker order %(held)s.")
    elif held.kind is BrokerKind.BRACKET:
        text = _("The broker sent it as the target of broker order %(held)s, whose entry filled.")
    else:
        text = _("The broker sent it as one branch of broker order %(held)s.")
    yield story.say(rules.BROKER, text, **values)


def _sent(branch: Branch, event: ev.OrderPlaced) -> bool:
    """Whether a stop that fired sent it. A branch forgets its orders once they have finished."""
    if branch.fired_by is None or branch.side is not event.side:
        return False
    if branch.price is None:
        return event.type is OrderType.MARKET or event.validity is Validity.FAK
    return event.price == branch.price
