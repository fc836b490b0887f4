"""Orders and positions as their owners see them, worked out from events alone.

No rule of the market runs here, so history reads as it happened whatever the rules are now.
"""

from collections import defaultdict
from datetime import date

from msgspec import Struct, field
from msgspec.structs import replace

from engine.clearing.positions import Position, Positions
from engine.events import (
    AccountSet,
    BrokerOrderChanged,
    ContractAdjusted,
    ContractDelisted,
    ContractListed,
    ContractSettled,
    Event,
    OrderActivated,
    OrderAmended,
    OrderCancelled,
    OrderDeactivated,
    OrderExpired,
    OrderPlaced,
    Paid,
    PositionAdjusted,
    PositionMoved,
    PositionRestated,
    Rejected,
    SharesGranted,
    SpreadFilled,
    StopElected,
    TaskAssigned,
    Traded,
    TradeMoved,
    TradeStruck,
)
from engine.lesson.working import WorkedOrders
from engine.terms import FILLING, LIVE_STATUSES, OrderStatus, OrderType, Side, Validity
from engine.times import Time
from engine.values import OrderId, Price, Quantity

# Python 3.11 takes 0.1 µs to fetch a member from its enum.
_WORKING, _FILLED, _CANCELLED = OrderStatus.WORKING, OrderStatus.FILLED, OrderStatus.CANCELLED


class OrderRecord(Struct, frozen=True, gc=False):
    """`value` is the sum of price × lots of its fills."""

    id: OrderId
    account: str
    symbol: str
    side: Side
    type: OrderType
    validity: Validity
    quantity: Quantity
    price: Price
    trigger: Price | None
    expires_on: date | None
    minimum: Quantity | None
    display: Quantity | None
    label: str | None
    status: OrderStatus
    placed_at: Time
    updated_at: Time
    sender: str = ""
    client_id: str | None = None
    filled: int = 0
    value: int = 0
    reason: str | None = None
    quote: bool = False
    broker_order: int | None = None


class Rejections(Struct, frozen=True):
    """Of one sender's commands."""

    count: int
    last: Rejected


class BlotterSnapshot(Struct, frozen=True):
    contracts: tuple[ContractListed, ...] = ()
    orders: tuple[OrderRecord, ...] = ()
    positions: tuple[Position, ...] = ()
    broker_senders: dict[int, str] = {}
    rejections: dict[str, Rejections] = {}
    worked: WorkedOrders = field(default_factory=WorkedOrders)
    untraded: tuple[str, ...] = ()


class Blotter:
    """It keeps the live orders. Whoever wants finished ones keeps what `record` returns."""

    def __init__(self, saved: BlotterSnapshot | None = None) -> None:
        saved = saved or BlotterSnapshot()
        self.contracts = {contract.symbol: contract for contract in saved.contracts}
        self.broker_senders = dict(saved.broker_senders)  # who entered each live broker order
        self._untraded = dict.fromkeys(saved.untraded, False)  # and whether each is delisted
        self.worked = saved.worked.copy()
        self.rejections = dict(saved.rejections)  # by sender
        self.orders: dict[OrderId, OrderRecord] = {}
        self._by_account: defaultdict[str, set[OrderId]] = defaultdict(set)
        for order in saved.orders:
            self._keep(order)
        held: dict[str, list[Position]] = {symbol: [] for symbol in self.contracts}
        for position in saved.positions:
            held[position.symbol].append(position)
        self.positions = {
            symbol: Positions(symbol, contract.point_value, held[symbol])
            for symbol, contract in self.contracts.items()
        }

    def snapshot(self) -> BlotterSnapshot:
        """It also forgets delisted contracts that nobody traded or held. A claim needs the rest."""
        for symbol in [symbol for symbol, delisted in self._untraded.items() if delisted]:
            del self._untraded[symbol]
            if not self.positions[symbol].by_account:
                del self.contracts[symbol], self.positions[symbol]
        positions = (p for each in self.positions.values() for p in each.by_account.values())
        return BlotterSnapshot(
            tuple(self.contracts.values()),
            tuple(self.orders.values()),
            tuple(positions),
            dict(self.broker_senders),
            dict(self.rejections),
            self.worked.copy(),
            tuple(self._untraded),
        )

    def orders_of(self, account: str) -> list[OrderRecord]:
        """The account's live orders, oldest first."""
        return [self.orders[number] for number in sorted(self._by_account[account])]

    def record(
        self, event: Event, sender: str = "", client_id: str | None = None
    ) -> list[OrderRecord | Position]:
        """Take in an event, and return what it changed. Positions are live: they change again."""
        # The commonest go first, since each case that an event passes costs it 0.1 µs.
        match event:
            case Paid():
                pass
            case OrderPlaced():
                if event.broker_order is not None:  # anybody's trade may have set it off
                    sender, client_id = self.broker_senders[event.broker_order], None
                return [self._place(event, sender, client_id)]
            case OrderCancelled():
                order = self.orders[event.order_id]
                ended = replace(
                    order, updated_at=event.time, status=_CANCELLED, reason=event.detail
                )
                return [self._update(order, ended)]
            case Traded():
                self._untraded.pop(event.symbol, None)
                self.worked.trade(event, self.contracts)
                return self._trade(event)
            case Rejected() if sender:
                earlier = self.rejections.get(sender)
                self.rejections[sender] = Rejections(earlier.count + 1 if earlier else 1, event)
            case OrderAmended():
                terms = ("account", "quantity", "price", "type", "trigger")
                changes = {name: getattr(event, name) for name in terms}
                if event.validity is not None:
                    changes |= {"validity": event.validity, "expires_on": event.expires_on}
                if event.account != self.orders[event.order_id].account:
                    changes["quote"] = False
                return [self._change(event.order_id, event.time, **changes)]
            case OrderDeactivated():
                status = OrderStatus.INACTIVE
                return [
                    self._change(event.order_id, event.time, status=status, reason=event.detail)
                ]
            case OrderActivated():
                status = OrderStatus.WORKING
                return [self._change(event.order_id, event.time, status=status, reason=None)]
            case SharesGranted():
                self.positions[event.symbol].grant(event.account, event.shares, event.price)
                return [self.positions[event.symbol].of(event.account)]
            case PositionMoved():
                self.positions[event.symbol].grant(event.account, event.lots, event.price)
                return [self.positions[event.symbol].of(event.account)]
            case PositionAdjusted():
                self.positions[event.symbol].adjust(event.account, event.lots, event.cost)
                return [self.positions[event.symbol].of(event.account)]
            case ContractAdjusted(symbol=symbol, point_value=point_value):
                self.contracts[symbol] = replace(self.contracts[symbol], point_value=point_value)
                self.positions[symbol].resize(point_value)
                return [*self.positions[symbol].by_account.values()]
            case StopElected():
                return [self._change(event.order_id, event.time, status=OrderStatus.WORKING)]
            case BrokerOrderChanged(order=held):
                self.broker_senders.setdefault(held.id, sender)
                if held.status is not OrderStatus.WORKING:
                    del self.broker_senders[held.id]
            case OrderExpired():
                return [self._expire(event)]
            case TradeStruck() | TradeMoved():
                self.worked.correct(event, self.contracts)
            case PositionRestated(position=position):
                self.positions[position.symbol].restate(replace(position))
                return [self.positions[position.symbol].of(position.account)]
            case SpreadFilled():
                self._untraded.pop(event.symbol, None)
                return [self._fill(self.orders[event.order_id], event)]
            case ContractListed():  # a symbol comes round again after ten years
                if event.symbol in self._untraded or event.symbol not in self.contracts:
                    self._untraded[event.symbol] = False
                self.contracts[event.symbol] = event
                self.positions[event.symbol] = Positions(event.symbol, event.point_value)
            case ContractDelisted() if event.symbol in self._untraded:
                self._untraded[event.symbol] = True
            case ContractSettled(final=True):
                self.positions[event.symbol].close_all(event.price)
                return [*self.positions[event.symbol].by_account.values()]
            case AccountSet() | TaskAssigned():
                self.worked.record(event)
        return []

    def _place(self, event: OrderPlaced, sender: str, client_id: str | None) -> OrderRecord:
        # By position: matching so many keywords takes several times as long as the rest.
        order = OrderRecord(
            event.order_id,
            event.account,
            event.symbol,
            event.side,
            event.type,
            event.validity,
            event.quantity,
            event.price,
            event.trigger,
            event.expires_on,
            event.minimum,
            event.display,
            event.label,
            _WORKING if event.trigger is None else OrderStatus.WAITING,
            event.time,
            event.time,
            sender,
            None if event.quote else client_id,
            quote=event.quote,
            broker_order=event.broker_order,
        )
        self._keep(order)
        return order

    def _expire(self, event: OrderExpired) -> OrderRecord:
        last_day = self.orders[event.order_id].expires_on
        reason = f"Its date, {last_day}, ended." if last_day else "The trading day ended."
        return self._change(event.order_id, event.time, status=OrderStatus.EXPIRED, reason=reason)

    def _trade(self, event: Traded) -> list[OrderRecord | Position]:
        changed: list[OrderRecord | Position] = []
        for number in (event.buy_order, event.sell_order) if event.kind in FILLING else ():
            if (order := self.orders[number]).symbol == event.symbol:
                changed.append(self._fill(order, event))
        if not event.legs:
            changed += self._move(event, event.symbol, event.quantity, event.price)
        for leg in event.legs:
            changed += self._move(event, leg.symbol, leg.lots, leg.price)
        return changed

    def _move(self, trade: Traded, symbol: str, lots: int, price: Price) -> list[Position]:
        """`lots` is what the trade's buyer bought, or if negative sold."""
        long, short = (trade.buyer, trade.seller) if lots > 0 else (trade.seller, trade.buyer)
        positions = self.positions[self.contracts[symbol].held_in or symbol]
        positions.trade(long, short, abs(lots), price)
        return [positions.of(long), positions.of(short)]

    def _fill(self, order: OrderRecord, event: Traded | SpreadFilled) -> OrderRecord:
        filled, value = order.filled + event.quantity, order.value + event.price * event.quantity
        status = _FILLED if filled == order.quantity else order.status
        after = replace(order, updated_at=event.time, filled=filled, value=value, status=status)
        return self._update(order, after)

    def _change(self, order_id: OrderId, time: Time, **changes: object) -> OrderRecord:
        before = self.orders[order_id]
        return self._update(before, replace(before, updated_at=time, **changes))

    def _update(self, before: OrderRecord, after: OrderRecord) -> OrderRecord:
        del self.orders[before.id]
        self._by_account[before.account].remove(before.id)
        if after.status in LIVE_STATUSES:
            self._keep(after)
        return after

    def _keep(self, order: OrderRecord) -> None:
        self.orders[order.id] = order
        self._by_account[order.account].add(order.id)
