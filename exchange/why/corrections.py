"""Why a fill was struck out, entered again, or moved."""

from django.utils.translation import gettext as _

from engine.terms import FillRole, TradeStatus
from engine.values import format_price
from exchange import models
from exchange.why import rules, titles
from exchange.wire import from_tables
from exchange.wire.why_views import Explanation, FillExplanation


def is_entered_by_the_operator(fill: models.Fill) -> bool:
    """For a fill that is not of a trade off the market."""
    return fill.role == FillRole.BOOKED


def of_fill(fill: models.Fill) -> FillExplanation:
    """One that has no order of the account's behind it."""
    title = titles.of_fill(fill, rules.venue_of(fill.session_id, fill.symbol) == rules.SECURITIES)
    return FillExplanation(from_tables.fill(fill), title, [*fate(fill), origin(fill)])


def origin(fill: models.Fill) -> Explanation:
    if fill.replaces is None:
        text = _("The broker moved this here from another of its clients, at the trade's price.")
        return _say(fill, rules.MOVING, text)
    first = models.Trade.objects.get(session_id=fill.session_id, number=fill.replaces)
    if first.status == TradeStatus.REDUCED:
        text = _(
            "This is what is left of trade %(trade)s, after the two sides agreed to cancel part."
        )
    else:
        text = _(
            "This takes the place of trade %(trade)s, made in error at %(price)s. The operator "
            "adjusted it to this price."
        )
    price = format_price(first.price, first.decimals)
    return _say(fill, rules.ERRORS, text % {"trade": first.number, "price": price})


def fate(fill: models.Fill) -> list[Explanation]:
    """Nothing, if it stands."""
    if fill.status == TradeStatus.STANDING:
        return []
    if fill.status == TradeStatus.MOVED:
        text = _("It was moved to another client's account, with its shares, price and fees.")
        return [_say(fill, rules.MOVING, text)]
    if fill.status == TradeStatus.CANCELLED:
        text = _("This trade was cancelled as an error.")
    elif fill.status == TradeStatus.REDUCED:
        text = _("Part of this trade was cancelled, and the rest entered again as trade %(trade)s.")
    else:
        text = _("This trade was adjusted, and entered again at another price as trade %(trade)s.")
    undone = _("It counts in no position, fee or price, but the order that it filled stays filled.")
    return [
        _say(fill, rules.ERRORS, text % {"trade": fill.replaced_by}),
        _say(fill, rules.STRUCK_OUT, undone),
    ]


def _say(fill: models.Fill, rule: rules.Sections, text: str) -> Explanation:
    return Explanation(text, rules.link(rule, rules.venue_of(fill.session_id, fill.symbol)))
