"""What striking out or moving a trade does to the rows that it has already."""

from django.db.models import Q

from engine.events import TradeMoved, TradeStruck
from engine.terms import Side, TradeStatus
from exchange.models import Fill, Trade


def correct_rows(
    session_id: int, events: list[TradeStruck | TradeMoved]
) -> tuple[list[Trade], list[Fill]]:
    """Returns the rows whose status changed, as they now are."""
    trades, fills = list[Trade](), list[Fill]()
    for event in events:
        trade = event.trade
        row = Trade.objects.filter(session_id=session_id, number=trade.trade_id)
        sides = {
            Side.BUY: Q(account=trade.buyer, number=2 * trade.trade_id),
            Side.SELL: Q(account=trade.seller, number=2 * trade.trade_id + 1),
        }
        of_session = Fill.objects.filter(session_id=session_id)
        if isinstance(event, TradeMoved):
            now = event.moved
            row.update(buyer=now.buyer, seller=now.seller, self_trade=now.self_trade)
            own = [of_session.filter(sides[event.side])]
            marks: dict[str, object] = {"status": TradeStatus.MOVED, "struck_at": event.time}
        else:
            own = [of_session.filter(each) for each in sides.values()]
            again = event.replacement and event.replacement.trade_id
            marks = {"status": event.status, "struck_at": event.time, "replaced_by": again}
            row.update(at_fault=event.at_fault, **marks)
            trades += row
        for each in own:
            each.update(**marks)
            fills += each
    return trades, fills
