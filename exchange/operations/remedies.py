"""What a party may ask about one of its trades, by when, and at what price."""

from django.utils.translation import gettext as _

from engine.operations.errors.case import ON_THE_MARKET
from engine.operations.errors.policies import policy_at
from engine.terms import TradeKind, TradeStatus
from engine.times import MINUTE
from engine.values import format_money
from exchange import models, queries
from exchange.refusals import not_found
from exchange.wire import frames, from_tables, views
from exchange.wire.request_views import Remedies, RequestKind
from exchange.wire.text import time_text


def remedies(session_id: int, account: str, number: int) -> Remedies:
    fills = models.Fill.objects.filter(session_id=session_id, account=account)
    row = fills.filter(trade_number=number).last()
    if row is None:
        raise not_found(_("That account has no trade with that id."))
    fill = from_tables.fill(row)
    contract = queries.stream(session_id, frames.INSTRUMENT + fill.symbol, views.Instrument)
    policy, standing = policy_at(contract.venue), fill.status is TradeStatus.STANDING
    correctable = standing and fill.kind in ON_THE_MARKET
    movable = correctable or (standing and fill.kind is TradeKind.MARRIED)
    offered: dict[RequestKind, bool] = {
        "review": correctable and fill.kind is TradeKind.BOOK and policy.minutes > 0,
        "agreement": correctable,
        "claim": not standing and policy.hears_claims,
        "move": movable and contract.stock is not None,
    }
    fine, currency = policy.fine
    return Remedies(
        kinds=[kind for kind, taken in offered.items() if taken],
        venue=contract.venue,
        review_by=time_text(row.time + policy.minutes * MINUTE) if offered["review"] else None,
        fine=format_money(fine) if fine else None,
        fine_currency=currency or None,
    )
