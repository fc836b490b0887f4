"""The table rows that changes amount to."""

from msgspec.structs import asdict, astuple

from engine.blotter import OrderRecord
from engine.events import Paid, SpreadFilled, Traded, TradeMoved
from engine.terms import FILLING, FillRole, Side, TradeKind
from engine.times import day_of
from engine.values import NO_ORDER, format_price
from exchange.models import (
    BrokerOrder,
    ClearedDay,
    Fill,
    PositionChange,
    Settlement,
    Statement,
    Trade,
)
from exchange.storage.changes import Changes
from exchange.storage.formats import as_json
from exchange.storage.history import Values, history_rows
from exchange.storage.plain_rows import FillRow, OrderRow, PositionRow, ReceiptRow, TradeRow
from exchange.storage.request_rows import request_rows, step_rows

# A day's settlement can have 200,000 entries, and a model for each would take most of its time.
LEDGER_COLUMNS = (
    *("session_id", "sequence", "kind", "currency", "time", "symbol", "trade_number", "note"),
    *("account", "amount"),
)


class Rows:
    def __init__(self, session_id: int, changes: Changes) -> None:
        self.session_id = session_id
        self.changes = changes
        self.orders = [
            order_row(session_id, order, changes.decimals(order.symbol))
            for order in changes.orders.values()
        ]
        self.history = [
            row for entry in changes.entries for row in history_rows(session_id, changes, entry)
        ]
        self.broker_orders = [
            BrokerOrder(
                session_id=session_id,
                number=number,
                account=each.order.account,
                symbol=each.order.symbol,
                decimals=changes.decimals(each.order.symbol),
                status=each.order.status,
                updated_at=each.time,
                data=as_json(each.order),
            )
            for number, each in changes.broker_orders.items()
        ]
        self.trades = [self._trade(sequence, trade) for sequence, trade in changes.trades]
        self.fills = [
            fill for sequence, trade in changes.trades for fill in self._fills(sequence, trade)
        ]
        self.fills += [
            self._fill(sequence, filled, filled.side, filled.account, filled.order_id, filled.role)
            for sequence, filled in changes.spread_fills
        ]
        if changes.spread_fills or changes.corrections:
            self._mark_trades()
        self.fills.sort(key=lambda fill: fill.number)
        # Earlier rows whose status changed. They are known once these are written.
        self.corrected: tuple[list[Trade], list[Fill]] = ([], [])
        self.position_changes = [
            PositionChange(
                session_id=session_id,
                account=getattr(event, "account", ""),
                symbol=event.symbol,
                sequence=sequence,
                data=as_json(change),
            )
            for sequence, event, change in changes.transfers
        ]
        self.positions = [
            PositionRow(
                session_id=session_id,
                decimals=changes.decimals(contract.symbol),
                last_day=contract.last_day,
                currency=contract.currency,
                **asdict(position),
            )
            for contract, position in changes.positions.values()
        ]
        self.ledger = [entry for paid in changes.payments for entry in self._entries(*paid)]
        self.statements = [
            Statement(
                session_id=session_id,
                account=each.account,
                day=each.day,
                sequence=sequence,
                equity=each.equity,
                margin=each.margin,
                call=each.call.amount if each.call else None,
                data=as_json(each),
            )
            for sequence, each in ((at, issued.statement) for at, issued in changes.statements)
        ]
        self.cleared_days = [
            ClearedDay(session_id=session_id, day=e.day, sequence=at, data=as_json(e.contracts))
            for at, e in changes.cleared_days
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
        self.requests = request_rows(session_id, changes)
        self.request_steps = step_rows(session_id, changes)
        self.receipts = [
            ReceiptRow(session_id, sender, client_id, *astuple(answer))
            for (sender, client_id), answer in changes.answers.items()
        ]

    def _trade(self, sequence: int, trade: Traded) -> TradeRow:
        return TradeRow(
            session_id=self.session_id,
            symbol=trade.symbol,
            decimals=self.changes.decimals(trade.symbol),
            number=trade.trade_id,
            sequence=sequence,
            time=trade.time,
            price=trade.price,
            quantity=trade.quantity,
            kind=trade.kind,
            buy_order=trade.buy_order,
            sell_order=trade.sell_order,
            buyer=trade.buyer,
            seller=trade.seller,
            aggressor=trade.aggressor or "",
            self_trade=trade.self_trade,
        )

    def _mark_trades(self) -> None:
        """Those that filled a calendar, and those entered again. A side that moved gets a fill."""
        trades = {each.number: each for each in self.trades}
        for _, filled in self.changes.spread_fills:
            near = trades[filled.trade_id]
            near.calendar, near.calendar_price = filled.symbol, filled.price
        replaced, moved = {}, []
        for sequence, event in self.changes.corrections:
            if isinstance(event, TradeMoved):
                side = (event.side, event.account, NO_ORDER, FillRole.BOOKED)
                moved.append(self._fill(sequence, event.moved, *side))
                moved[-1].time = event.time
            elif event.replacement is not None:
                row = trades[event.replacement.trade_id]
                row.origin, row.time = event.place, event.trade.time
                row.replaces = replaced[row.number] = event.trade.trade_id
        for fill in self.fills if replaced else ():
            fill.replaces = replaced.get(fill.trade_number)
        self.fills += moved

    def _fills(self, sequence: int, trade: Traded) -> list[FillRow]:
        """A calendar order that traded in a month has one fill of its own, with both legs."""
        sides = (
            (Side.BUY, trade.buyer, trade.buy_order),
            (Side.SELL, trade.seller, trade.sell_order),
        )
        if trade.kind is TradeKind.BUYING_IN:  # the bid was the exchange's, not the defaulter's
            bought = self._fill(sequence, trade, Side.BUY, trade.buyer, NO_ORDER, FillRole.BOOKED)
            return [bought, self._fill(sequence, trade, *sides[1], FillRole.INCOMING)]
        if trade.kind not in FILLING:
            return [self._fill(sequence, trade, *each, FillRole.BOOKED) for each in sides]
        return [
            self._fill(sequence, trade, side, account, order, _role(side, trade.aggressor))
            for side, account, order in sides
            if self.changes.orders[order].symbol == trade.symbol
        ]

    def _fill(
        self,
        sequence: int,
        trade: Traded | SpreadFilled,
        side: Side,
        account: str,
        order: int,
        role: FillRole,
    ) -> FillRow:
        decimals = self.changes.decimals
        return FillRow(
            session_id=self.session_id,
            symbol=trade.symbol,
            decimals=decimals(trade.symbol),
            number=2 * trade.trade_id + (side is Side.SELL),
            sequence=sequence,
            time=trade.time,
            trade_number=trade.trade_id,
            order_number=order,
            account=account,
            side=side,
            price=trade.price,
            quantity=trade.quantity,
            role=role,
            kind=trade.kind if isinstance(trade, Traded) else TradeKind.BOOK,
            legs=[
                [leg.symbol, format_price(leg.price, decimals(leg.symbol)), side.sign * leg.lots]
                for leg in trade.legs
            ],
        )

    def _entries(self, sequence: int, paid: Paid) -> list[Values]:
        """The payer's and the payee's, as `LEDGER_COLUMNS`."""
        about = (paid.kind.value, paid.currency, paid.time, paid.symbol or "", paid.trade_id)
        both = (self.session_id, sequence, *about, paid.note or "")
        return [(*both, paid.payer, -paid.amount), (*both, paid.payee, paid.amount)]


def order_row(session_id: int, order: OrderRecord, decimals: int) -> OrderRow:
    return OrderRow(
        session_id=session_id,
        symbol=order.symbol,
        decimals=decimals,
        number=order.id,
        account=order.account,
        side=order.side,
        type=order.type,
        validity=order.validity,
        quantity=order.quantity,
        price=order.price,
        trigger=order.trigger,
        expires_on=order.expires_on,
        minimum=order.minimum,
        display=order.display,
        label=order.label or "",
        status=order.status,
        placed_at=order.placed_at,
        updated_at=order.updated_at,
        sender=order.sender,
        client_id=order.client_id or "",
        filled=order.filled,
        value=order.value,
        reason=order.reason or "",
        quote=order.quote,
        broker_order=order.broker_order,
    )


def _role(side: Side, aggressor: Side | None) -> FillRole:
    if not aggressor:
        return FillRole.AUCTION
    return FillRole.INCOMING if side == aggressor else FillRole.RESTING
