"""Why a trade off the market, or a buying-in, had its price."""

from django.utils.translation import gettext as _

from engine.terms import APART, Side, TradeKind
from exchange import models
from exchange.why import rules, titles
from exchange.wire import from_tables
from exchange.wire.why_views import Explanation, FillExplanation

KINDS = APART | {TradeKind.MARRIED, TradeKind.BUYING_IN}
_OFF_MARKET = "operations/off-market#"


def of_fill(fill: models.Fill) -> FillExplanation:
    title = titles.of_fill(fill, fill.kind not in (TradeKind.LARGE, TradeKind.RELATED))
    return FillExplanation(from_tables.fill(fill), title, explain(fill))


def explain(fill: models.Fill) -> list[Explanation]:
    section, text = _told(TradeKind(fill.kind), Side(fill.side))
    why = [_say(section, text)]
    if fill.kind in APART:
        text = _("It is reported apart, and is in none of the contract's prices or its volume.")
        why.append(_say(_OFF_MARKET + "what-a-deal-touches", text))
    return why


def _told(kind: TradeKind, side: Side) -> tuple[str, str]:
    match kind:
        case TradeKind.LARGE:
            return _OFF_MARKET + "large-trades", _(
                "This was a negotiated large trade, at the price that you agreed with the other "
                "side. Each side also paid a facility fee."
            )
        case TradeKind.RELATED:
            return _OFF_MARKET + "exchanges-for-related-positions", _(
                "This was exchanged for a related position, at the price that you agreed with the "
                "other side."
            )
        case TradeKind.MARRIED:
            return _OFF_MARKET + "married-trades", _(
                "This was a married trade, at the price that you agreed with another account of "
                "your broker. It skipped the queue and set the last price, but is not in the VWAP."
            )
        case TradeKind.DIRECT:
            return _OFF_MARKET + "direct-business", _(
                "This was direct business, at the price that you agreed with the other side."
            )
        case TradeKind.BUYING_IN if side is Side.BUY:
            return "operations/buying-in#the-bid", _(
                "The exchange bought these shares in for you, at your cost. It bids at least ten "
                "buying-in ticks above the market unless it is capped, and five more each day."
            )
    return "operations/buying-in#selling-on-the-board", _(
        "You sold to the exchange's bid on the buying-in board, and so got the price of that bid."
    )


def _say(section: str, text: str) -> Explanation:
    return Explanation(text, rules.link({rules.BMD: section}, rules.BMD))
