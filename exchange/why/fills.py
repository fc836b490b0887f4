"""Why a fill had its price, and its turn. Of other orders it tells only what was public."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Q, Sum
from django.utils.translation import gettext as _

from engine.terms import FillRole, OrderType, Side
from engine.values import format_price, is_priced
from exchange import models
from exchange.why import corrections, deals, rules
from exchange.why.story import Joined, Moment, Story, Terms
from exchange.wire.why_views import Explanation


def title(story: Story, fill: models.Fill) -> str:
    bought = story.side is Side.BUY
    text = _("Bought %(lots)s at %(price)s") if bought else _("Sold %(lots)s at %(price)s")
    return text % {"lots": story.lots(fill.quantity), "price": story.price(fill.price)}


def explain(story: Story, moment: Moment, fill: models.Fill) -> list[Explanation]:
    if fill.kind in deals.KINDS:
        return [*corrections.fate(fill), *deals.explain(fill)]
    if corrections.is_entered_by_the_operator(fill):
        return [*corrections.fate(fill), corrections.origin(fill)]
    trade = story.trades.get(number=fill.trade_number)
    why = [*corrections.fate(fill), _price(story, moment.terms, fill, trade)]
    if moment.terms is not None:
        why += _against_its_limit(story, moment.terms, fill)
    if fill.role == FillRole.RESTING:
        why += _turn(story, moment, fill)
    if fill.legs and trade.symbol == fill.symbol:
        legs = ", ".join(f"{lots:+} {symbol} @ {price}" for symbol, price, lots in fill.legs)
        text = _("Its legs were booked at prices that make up the spread's: %(legs)s.")
        why.append(story.say(rules.LEG_PRICES, text, legs=legs))
    if trade.self_trade and trade.symbol == fill.symbol:
        text = _("The other order was the same account's, so this is flagged as a self-trade.")
        why.append(story.say(rules.SELF_MATCH, text))
    return why


def _price(
    story: Story, terms: Terms | None, fill: models.Fill, trade: models.Trade
) -> Explanation:
    price = story.price(fill.price)
    if trade.symbol != fill.symbol:
        return _calendar_through_its_months(story, fill)
    other = models.Order.objects.get(
        session_id=fill.session_id,
        number=trade.sell_order if story.side is Side.BUY else trade.buy_order,
    )
    if other.symbol != fill.symbol:
        return _month_against_a_calendar(story, fill, trade, other.symbol)
    if fill.role == FillRole.AUCTION:
        text = _(
            "Everything in an auction trades at one price, chosen to match the most volume. "
            "This one matched %(lots)s at %(price)s."
        )
        lots = story.lots(_auction_volume(story, trade))
        return story.say(rules.AUCTION, text, lots=lots, price=price)
    resting_price = other.price if fill.role == FillRole.INCOMING else (terms or story.order).price
    if not is_priced(resting_price):
        text = _(
            "The resting order was a market order, which has no price. So the last trade, the best "
            "limit on its side and the incoming order's limit set the price: %(price)s."
        )
    elif fill.role == FillRole.RESTING:
        text = _(
            "Your order was resting at %(price)s when an incoming order reached it. "
            "A trade is at the resting order's price."
        )
    elif story.side is Side.BUY:
        text = _(
            "Your buy met the best offer, which was resting at %(price)s. "
            "A trade is at the resting order's price."
        )
    else:
        text = _(
            "Your sell met the best bid, which was resting at %(price)s. "
            "A trade is at the resting order's price."
        )
    return story.say(rules.MATCHING, text, price=price)


def _auction_volume(story: Story, trade: models.Trade) -> int:
    """Without the triangles that were uncrossed just after it."""
    calendars = models.Order.objects.filter(
        Q(number=OuterRef("buy_order")) | Q(number=OuterRef("sell_order")),
        session_id=trade.session_id,
    ).exclude(symbol=trade.symbol)
    together = story.trades.filter(
        ~Exists(calendars),
        symbol=trade.symbol,
        time=trade.time,
        sequence=trade.sequence,
        aggressor="",
    )
    return together.aggregate(lots=Sum("quantity"))["lots"] or 0


def _calendar_through_its_months(story: Story, fill: models.Fill) -> Explanation:
    (near, near_price, _lots), (far, far_price, _lots) = fill.legs
    text = _(
        "It traded with an order in each of its months: %(near)s at %(near_price)s and %(far)s at "
        "%(far_price)s. The spread's price is the first less the second, %(price)s."
    )
    legs = {"near": near, "near_price": near_price, "far": far, "far_price": far_price}
    return story.say(rules.IMPLIED, text, price=story.price(fill.price), **legs)


def _month_against_a_calendar(
    story: Story, fill: models.Fill, trade: models.Trade, calendar: str
) -> Explanation:
    """A triangle's two trades are numbered in a row, the near month's first."""
    is_near = calendar.startswith(f"{fill.symbol}-")
    other = story.trades.get(number=trade.number + (1 if is_near else -1))
    spread = trade.price - other.price if is_near else other.price - trade.price
    if fill.role == FillRole.INCOMING:
        text = _(
            "It met an implied price: a resting %(calendar)s order at %(spread)s and a resting "
            "%(month)s order at %(month_price)s together made %(price)s. All three traded at once."
        )
    else:
        text = _(
            "Your order was resting at %(price)s, and traded at its own price as one leg of "
            "%(calendar)s at %(spread)s. The other leg was %(month)s at %(month_price)s."
        )
    return story.say(
        rules.IMPLIED,
        text,
        calendar=calendar,
        spread=story.price(spread),
        month=other.symbol,
        month_price=format_price(other.price, other.decimals),
        price=story.price(fill.price),
    )


def _against_its_limit(story: Story, terms: Terms, fill: models.Fill) -> Iterator[Explanation]:
    if not is_priced(terms.price):
        if terms.type is OrderType.AUCTION:
            text = _("An auction order has no limit, and fills before limit orders.")
            yield story.say(rules.AUCTION, text)
        elif fill.role == FillRole.INCOMING:
            text = _("A market order has no limit here, so it takes each best price in turn.")
            yield story.say(rules.MARKET_ORDERS, text)
        return
    limit, better = story.price(terms.price), story.side.sign * (terms.price - fill.price)
    if terms.type in (OrderType.MARKET, OrderType.STOP):
        text = _("Its protection let it trade as far as %(limit)s, and no further.")
        yield story.say(rules.MARKET_ORDERS, text, limit=limit)
    elif better > 0:
        text = _("That is %(better)s better than your limit of %(limit)s.")
        rule = rules.AUCTION if fill.role == FillRole.AUCTION else rules.MATCHING
        yield story.say(rule, text, better=story.price(better), limit=limit)


def _turn(story: Story, moment: Moment, fill: models.Fill) -> Iterator[Explanation]:
    joined, display = moment.joined, story.order.display
    if display and moment.rested_fills:
        text = _("It shows %(lots)s at a time, and each new part joins the back of the queue.")
        yield story.say(rules.QUALIFIERS, text, lots=story.lots(display))
    elif moment.rested_fills:
        yield story.say(rules.MATCHING, _("It had kept its place after its earlier fill."))
    elif joined is not None and joined.price == fill.price:
        traded = _traded_ahead(story, joined, fill)
        if not joined.lots and not traded:
            text = _("It was first in the queue at %(price)s from when it joined.")
        elif not joined.lots:
            text = _(
                "It was first in the queue at %(price)s, but %(traded)s with a higher priority "
                "traded there before it."
            )
        elif not traded:
            text = _(
                "It joined the queue at %(price)s behind %(ahead)s. What was ahead left the queue "
                "without trading there."
            )
        elif traded < joined.lots:
            text = _(
                "It joined the queue at %(price)s behind %(ahead)s. Before its turn came, "
                "%(traded)s traded there and %(gone)s left the queue."
            )
        else:
            text = _(
                "It joined the queue at %(price)s behind %(ahead)s. Before its turn came, "
                "%(traded)s traded there."
            )
        yield story.say(
            rules.MATCHING,
            text,
            price=story.price(fill.price),
            ahead=story.lots(joined.lots),
            traded=story.lots(traded),
            gone=story.lots(joined.lots - traded),
        )


def _traded_ahead(story: Story, joined: Joined, fill: models.Fill) -> int:
    """What others on its side traded at its price while it waited. The tape showed all of it."""
    meanwhile = {
        "symbol": fill.symbol,
        "price": fill.price,
        "time__range": (joined.time, fill.time),
        "sequence__gt": joined.sequence,
    }
    if fill.legs:  # a calendar that fills through its months lists no trade
        fills = models.Fill.objects.filter(session_id=fill.session_id, side=fill.side, **meanwhile)
        fills = fills.filter(trade_number__lt=fill.trade_number).exclude(role=FillRole.INCOMING)
        fills = fills.filter(replaces=None)
        total = fills.exclude(order_number=fill.order_number).aggregate(lots=Sum("quantity"))
    else:
        trades = story.trades.filter(number__lt=fill.trade_number, **meanwhile)
        trades = trades.filter(replaces=None).exclude(aggressor=fill.side)
        own = {f"{fill.side}_order": fill.order_number}
        total = trades.exclude(**own).aggregate(lots=Sum("quantity"))
    return total["lots"] or 0
