"""Marks follow a trade that is struck out or moved. Flags that it raised stay: it was done."""

from collections.abc import Sequence

from msgspec.structs import replace

from engine import events as ev
from engine.history.floor import Floor
from engine.operations.records import Agreement
from engine.scoring.cards import Cards


def correct(
    floor: Floor, cards: Cards, event: ev.TradeStruck | ev.TradeMoved, entry: Sequence[ev.Event]
) -> None:
    """`entry` is all that happened with it."""
    trade, now = event.trade, event.time
    again = event.replacement if isinstance(event, ev.TradeStruck) else event.moved
    if trade.time <= cards.cleared_at:
        cards.put_right_late |= {each.trade_id for each in (trade, again) if each}
    if isinstance(event, ev.TradeStruck):
        _retape(floor, cards, event)
    accounts = (name for each in (trade, again) if each for name in (each.buyer, each.seller))
    touched = dict.fromkeys(map(cards.of, filter(None, map(floor.seat, accounts))))
    before = {card: card.gain_on(trade.trade_id, now) for card in touched}
    for card in touched:
        card.unfill(trade.trade_id, now)
    for fill in floor.fills_of(again) if again else ():
        card, placed = cards.of(fill.seat), replace(fill, place=event.place)
        card.filled(placed, now)
        if fill.for_clients and not fill.with_itself:
            list(card.allot(placed))
    for card in touched if _is_a_favour(event, entry) else ():
        gained = (card.gain_on(again.trade_id, now) if again else 0) - before[card]
        card.purse.withhold(floor.contracts[trade.symbol], max(gained, 0))


def _is_a_favour(event: ev.TradeStruck | ev.TradeMoved, entry: Sequence[ev.Event]) -> bool:
    """With hindsight, friends could pass on the good trades and undo the bad ones."""
    requests = (each.request for each in entry if isinstance(each, ev.RequestChanged))
    return isinstance(event, ev.TradeMoved) or any(
        e.id == event.request_id and isinstance(e.terms, Agreement) and e.decision.by_rule
        for e in requests
        if e.decision is not None
    )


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
