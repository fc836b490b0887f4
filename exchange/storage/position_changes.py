"""All that befell one position, newest first, from the tables."""

from collections.abc import Iterator, Mapping
from heapq import heappop, heappush, merge
from typing import Any

from django.db.models import Case, OuterRef, Subquery, When
from msgspec import convert

from engine.events import ContractListed
from engine.operations.errors.past import Change, share_key
from engine.terms import FillRole, Side, TradeStatus
from engine.values import Price, parse_price
from exchange.models import Fill, PositionChange, Trade

PAGE = 1000
_Entered = tuple[int, Change]  # with the sequence of the entry in whose place it stands
_COLUMNS = (
    *("number", "trade_number", "sequence", "time", "order_number"),
    *("side", "price", "quantity", "legs", "role", "traded"),
)


def changes_of(
    session_id: int, contracts: Mapping[str, ContractListed], account: str, symbol: str
) -> Iterator[Change]:
    """It reads the account's fills only as far back as it is asked to."""
    rows = PositionChange.objects.filter(
        session_id=session_id, account__in=(account, ""), symbol=symbol
    )
    others = [(each.sequence, convert(each.data, Change)) for each in rows.order_by("-id")]
    fills = _in_their_places(session_id, _fills(session_id, contracts, account, symbol), symbol)
    return (change for _, change in merge(others, fills, key=lambda each: -each[0]))


def _fills(
    session_id: int, contracts: Mapping[str, ContractListed], account: str, symbol: str
) -> Iterator[tuple[Any, ...]]:
    """A spread's has the symbol of its trade, which is a month's if it was implied."""
    boards = [e.symbol for e in contracts.values() if symbol in (e.symbol, e.held_in)]
    spreads = [
        each.symbol
        for each in contracts.values()
        if any(part and part.symbol == symbol for part in (*each.legs, each.cover))
    ]
    trade = Trade.objects.filter(session_id=session_id, number=OuterRef("trade_number"))
    implied = Subquery(trade.exclude(symbol=OuterRef("symbol")).values("symbol"))
    fills = Fill.objects.filter(
        session_id=session_id,
        account=account,
        symbol__in=boards + spreads,
        status=TradeStatus.STANDING,
    ).annotate(traded=Case(When(symbol__in=spreads, then=implied), default=None))
    before = 2**62
    while page := fills.filter(number__lt=before).order_by("-number").values_list(*_COLUMNS)[:PAGE]:
        yield from page
        before = page[len(page) - 1][0]


def _in_their_places(
    session_id: int, fills: Iterator[tuple[Any, ...]], symbol: str
) -> Iterator[_Entered]:
    """One that was entered again, or moved here, waits for the turn of the trade first made."""
    trades = Trade.objects.filter(session_id=session_id)
    waiting: list[tuple[tuple[int, int, bool], int, Change]] = []
    for _, place, sequence, time, order, side, price, quantity, legs, role, implied in fills:
        while waiting and waiting[0][2].place > place + 1:
            yield heappop(waiting)[1:]
        if role == FillRole.BOOKED:
            place = trades.get(number=place).origin or place
            sequence, time = trades.values_list("sequence", "time").get(number=place)
        own = Side(side)
        for at, (leg, text, lots) in enumerate(legs or [(symbol, None, own.sign * quantity)]):
            if leg == symbol:
                number = place + at if implied else place
                paid = Price(price if text is None else int(parse_price(text)))
                change = Change(time, lots, paid, number, share_key(order, number, own))
                rank = (-number, 0 if implied else -at, lots > 0)
                heappush(waiting, (rank, sequence, change))
    while waiting:
        yield heappop(waiting)[1:]
