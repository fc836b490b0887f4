"""The table rows that changes amount to."""

from msgspec.structs import asdict

from engine.blotter import OrderRecord
from engine.events import Traded
from engine.terms import FillRole, Side
from engine.times import day_of
from exchange.models import Fill, Order, Position, Receipt, Settlement, Trade
from exchange.storage.changes import Changes


class Rows:
    def __init__(self, session_id: int, changes: Changes) -> None:
        self._session_id = session_id
        self.changes = changes
        self.orders = [
            order_row(session_id, order, changes.decimals(order.symbol))
            for order in changes.orders.values()
        ]
        self.trades = [self._trade(sequence, trade) for sequence, trade in changes.trades]
        self.fills = [fill for trade in self.trades for fill in self._fills(trade)]
        self.positions = [
            Position(
                session_id=session_id,
                decimals=changes.decimals(position.symbol),
                currency=changes.blotter.contracts[position.symbol].currency,
                **asdict(position),
            )
            for position in changes.positions.values()
        ]
        self.settlements = [
            Settlement(
                session_id=session_id,
                symbol=settled.symbol,
                decimals=changes.decimals(settled.symbol),
                day=day_of(settled.time),
                price=settled.price,
                method=settled.method,
            )
            for settled in changes.settlements
        ]
        self.receipts = [
            Receipt(session_id=session_id, sender=sender, client_id=client_id, **asdict(answer))
            for (sender, client_id), answer in changes.answers.items()
        ]

    def _trade(self, sequence: int, trade: Traded) -> Trade:
        fields = asdict(trade) | {"aggressor": trade.aggressor or "", "sequence": sequence}
        fields["number"] = fields.pop("trade_id")
        decimals = self.changes.decimals(trade.symbol)
        return Trade(session_id=self._session_id, decimals=decimals, **fields)

    def _fills(self, trade: Trade) -> list[Fill]:
        sides = (
            (Side.BUY, trade.buyer, trade.buy_order),
            (Side.SELL, trade.seller, trade.sell_order),
        )
        return [
            Fill(
                session_id=self._session_id,
                symbol=trade.symbol,
                decimals=trade.decimals,
                number=2 * trade.number + (side is Side.SELL),
                sequence=trade.sequence,
                time=trade.time,
                trade_number=trade.number,
                order_number=order,
                account=account,
                side=side,
                price=trade.price,
                quantity=trade.quantity,
                role=_role(side, trade.aggressor),
            )
            for side, account, order in sides
        ]


def order_row(session_id: int, order: OrderRecord, decimals: int) -> Order:
    fields = asdict(order)
    fields |= {text: fields[text] or "" for text in ("label", "client_id", "reason")}
    fields["number"] = fields.pop("id")
    return Order(session_id=session_id, decimals=decimals, **fields)


def _role(side: Side, aggressor: str) -> FillRole:
    if not aggressor:
        return FillRole.AUCTION
    return FillRole.INCOMING if side == aggressor else FillRole.RESTING
