"""A statement's trades, each with the premium and the fees that the ledger has for it."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache

from django.db.models import Case, OuterRef, Q, Subquery, When

from engine.clearing.close_out import LABEL
from engine.clearing.rules import HOME_CURRENCY
from engine.terms import LedgerKind, Side, TradeKind
from engine.times import Time, day_of
from engine.values import format_money, format_price
from exchange.models import Fill, LedgerEntry, Order, Position, RequestStep, Statement, Trade
from exchange.wire.statement_views import TradeLine
from exchange.wire.text import time_text

PAID_AT_TRADE = Q(
    trade_number__isnull=False,
    note="",  # one with a note puts a trade right
    kind__in=(LedgerKind.PREMIUM, LedgerKind.TRADING_FEE, LedgerKind.CLEARING_FEE),
)
# The fills after a trade's that can share its entries: the other side of a trade with oneself,
# and of the far month of an implied one.
_SHARING = 3
_SIDES = {side.value: side for side in Side}

# A busy day repeats a few prices and fees, so its lines share their text.
_money = lru_cache(maxsize=4096)(format_money)
_price = lru_cache(maxsize=4096)(format_price)


def trade_lines(row: Statement, covered: Q, most: int) -> tuple[list[TradeLine], bool]:
    """The first `most` fills with their legs, and whether there are more."""
    lines = list(_lines(row, covered, most + _SHARING))
    if lines:
        _add_money([each for each in lines if each.kind != "spread"], covered)
    starts = [at for at, each in enumerate(lines) if each.kind != "leg"]
    return (lines[: starts[most]], True) if len(starts) > most else (lines, False)


def _lines(row: Statement, covered: Q, most: int) -> Iterator[TradeLine]:
    held = Position.objects.filter(session_id=row.session_id, account=row.account)
    currencies = defaultdict(lambda: HOME_CURRENCY, held.values_list("symbol", "currency"))
    order = Order.objects.filter(session_id=row.session_id, number=OuterRef("order_number"))
    trade = Trade.objects.filter(session_id=row.session_id, number=OuterRef("trade_number"))
    # A close-out's sender is the clock, and no dealer's name has a colon.
    closed_out = When(label=LABEL, sender__contains=":", then="label")
    entered_by = order.annotate(who=Case(closed_out, default="sender")).values("who")
    fills = (
        Fill.objects.filter(covered)
        .annotate(who=Subquery(entered_by), traded=Subquery(trade.values("symbol")))
        .order_by("number")
        .values_list(
            *("time", "trade_number", "order_number", "symbol", "side", "quantity"),
            *("price", "decimals", "legs", "who", "traded", "kind", "status", "struck_at"),
        )
    )
    for fill in fills[:most].iterator():
        time, number, order_id, symbol, side, lots, price, decimals, legs, who, traded = fill[:-3]
        kind, status, struck_at = fill[-3:]
        who = who if order_id else "moved" if kind == TradeKind.BOOK else kind
        fate = status if struck_at is not None and _is_before(struck_at, row) else None
        when, currency = time_text(time), currencies[legs[0][0] if legs else symbol]
        terms = (symbol, _SIDES[side], lots, _price(price, decimals), who, currency)
        yield TradeLine(when, number, order_id, "spread" if legs else "single", *terms, status=fate)
        for at, (symbol_of_leg, at_price, bought) in enumerate(legs):
            # An implied fill is two trades in a row, one in each month.
            own = number if traded == symbol else number + at
            way = Side.BUY if bought > 0 else Side.SELL
            terms = (symbol_of_leg, way, abs(bought), at_price, who, currency)
            yield TradeLine(when, own, order_id, "leg", *terms, status=fate)


def _is_before(time: int, row: Statement) -> bool:
    """A statement tells nothing of what came after its settlement."""
    if day_of(Time(time)) != row.day:
        return day_of(Time(time)) < row.day
    decided = RequestStep.objects.filter(session_id=row.session_id, time=time)
    return decided.filter(sequence__lt=row.sequence).exists()


def _add_money(lines: list[TradeLine], covered: Q) -> None:
    """Lines share a trade and a symbol if a leg has two prices, or the account met itself."""
    lots = Counter[tuple[int, str]]()
    for line in lines:
        lots[line.trade_id, line.symbol] += line.quantity
    trading, clearing = Counter[tuple[int, str]](), Counter[tuple[int, str]]()
    fees = {LedgerKind.TRADING_FEE.value: trading, LedgerKind.CLEARING_FEE.value: clearing}
    premiums = defaultdict[tuple[int, str, bool], list[int]](list)
    entries = LedgerEntry.objects.filter(covered, PAID_AT_TRADE, trade_number__lte=max(lots)[0])
    found = entries.order_by("id").values_list("trade_number", "symbol", "kind", "amount")
    for number, symbol, kind, amount in found.iterator():
        assert number is not None
        if kind in fees:
            fees[kind][number, symbol] += amount
        else:
            premiums[number, symbol, amount < 0].append(amount)
    for line in lines:
        key = (line.trade_id, line.symbol)
        if fee := trading.get(key):
            line.trading_fee = _money(fee * line.quantity // lots[key])
        if fee := clearing.get(key):
            line.clearing_fee = _money(fee * line.quantity // lots[key])
        if (paid := premiums.get((*key, line.side is Side.BUY))) and float(line.price):
            line.premium = _money(paid.pop(0))
