"""What a commit changed in each dealer's account, for its stream."""

from collections import defaultdict
from collections.abc import Iterator

from engine.bots import crowd
from engine.clearing.records import MoveReason
from engine.lesson import transfers
from engine.options.valuation import mark_of
from exchange.host.reads import Reader
from exchange.storage.rows import Rows
from exchange.wire import from_broker, from_funds, from_tables, views
from exchange.wire.text import time_text

# A corporate action was that morning's news, and a lesson's transfer is told at once.
_TOLD_ALREADY = (MoveReason.CORPORATE_ACTION, *transfers.REASONS)


def _transfers(rows: Rows) -> Iterator[tuple[str, views.PositionMove]]:
    for each in rows.changes.position_moves:
        if each.reason in transfers.REASONS:
            tick = rows.changes.blotter.contracts[each.symbol].tick
            text = transfers.told(each.lots, each.price, tick, each.reason)
            move = (each.reason, each.symbol, each.lots, text, time_text(each.time))
            yield each.account, views.PositionMove(*move)


def by_account(rows: Rows, reader: Reader) -> dict[str, views.AccountChanges]:
    changes = defaultdict[str, views.AccountChanges](lambda: views.AccountChanges([], [], []))

    def watched(account: str) -> bool:
        return not account.startswith(crowd.PREFIX)

    for order in rows.orders:
        former = rows.changes.moved.get(order.number, ())
        for account in filter(watched, {order.account, *former}):
            changes[account].orders.append(from_tables.order(order))
    for held in rows.broker_orders:
        changes[held.account].broker_orders.append(from_broker.stored(held))
    for fill in rows.fills:
        if watched(fill.account):
            changes[fill.account].fills.append(from_tables.fill(fill))
    for struck in rows.corrected[1]:
        if watched(struck.account):
            changes[struck.account].corrected.append(from_tables.fill(struck))
    for position in rows.positions:
        if watched(position.account):
            listed = reader.market.instruments.get(position.symbol)
            mark = mark_of(reader.market, listed, reader.now) if listed else None
            shown = from_tables.position(position, mark)
            changes[position.account].positions.append(shown)
    for account, move in _transfers(rows):
        if watched(account):
            changes[account].moves.append(move)
    for _, issued in rows.changes.statements:
        statement = issued.statement
        moves = [each for each in statement.moves if each.reason not in _TOLD_ALREADY]
        if moves and watched(statement.account):
            changes[statement.account].moves += map(from_funds.move, moves)
    return changes
