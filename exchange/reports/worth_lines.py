"""How a statement's equity comes to its net worth."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from django.db.models import Sum

from engine.clearing import records
from engine.terms import LedgerKind
from engine.values import PRICE_SCALE, divide, format_money
from exchange.models import LedgerEntry, Statement
from exchange.wire.statement_views import WorthLine


def worth_lines(row: Statement, record: records.Statement) -> Iterator[WorthLine]:
    """Goods have a line for each currency, since the house rounds each currency's total."""
    costs, symbols = Counter[str](), defaultdict[str, list[str]](list)
    for currency, symbol, received in _deliveries(row):
        costs[currency] -= received
        symbols[currency] += [symbol] * bool(received)
    yield WorthLine("equity", None, None, None, format_money(record.equity))
    left = record.worth - record.equity
    for each in record.balances:
        if cost := costs[each.currency]:
            ringgit = -divide(-cost * each.rate, PRICE_SCALE)
            left -= ringgit
            item = "taken-in-delivery" if cost > 0 else "given-in-delivery"
            contracts = ", ".join(symbols[each.currency])
            yield WorthLine(item, contracts, each.currency, *map(format_money, (cost, ringgit)))
    yield WorthLine("options-and-shares", None, None, None, format_money(left))
    yield WorthLine("net-worth", None, None, None, format_money(record.worth))


def _deliveries(row: Statement) -> list[tuple[str, str, int]]:
    entries = LedgerEntry.objects.filter(
        session_id=row.session_id,
        account=row.account,
        kind=LedgerKind.DELIVERY,
        sequence__lte=row.sequence,
    )
    return list(
        entries.values_list("currency", "symbol").annotate(Sum("amount")).order_by("symbol")
    )
