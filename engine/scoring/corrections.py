"""Marks follow a trade that is struck out or moved. Flags that it raised stay: it was done."""

from msgspec.structs import replace

from engine import events as ev
from engine.history.floor import Floor
from engine.history.seats import Fill
from engine.scoring.cards import Cards


def correct(floor: Floor, cards: Cards, event: ev.TradeStruck | ev.TradeMoved) -> list[Fill]:
    """Returns the fills that take the trade's place."""
    trade = event.trade
    again = event.replacement if isinstance(event, ev.TradeStruck) else event.moved
    if trade.time <= cards.cleared_at:
        cards.put_right_late |= {each.trade_id for each in (trade, again) if each}
    if isinstance(event, ev.TradeStruck):
        _retape(floor, cards, event)
    for account in dict.fromkeys((trade.buyer, trade.seller)):
        if (seat := floor.seat(account)) is not None:
            cards.of(seat).unfill(trade.trade_id, event.time)
    fills = floor.fills_of(again) if again else []
    return [replace(each, place=event.place) for each in fills]


def _retape(floor: Floor, cards: Cards, event: ev.TradeStruck) -> None:
    contract, again = floor.contracts[event.trade.symbol], event.replacement
    price, lots = (again.price, again.quantity) if again else (0, 0)
    if (found := contract.tape.rewrite(event.place, price, lots)) is None:
        return
    volume_before, more_lots, more_value = found
    base_price, base_volume, count = contract.base
    if volume_before < base_volume:
        contract.base = (base_price, base_volume + more_lots, count)
    for work in (work for card in cards.by_seat.values() for work in card.works):
        if work.contract is contract:
            work.retaped(event.place, more_lots, more_value)
