"""Every live order and every seat, from events alone.

Unlike `Blotter` it keeps the books, and it changes orders in place: most events are bots' quotes.
"""

from collections.abc import Iterator

from engine import events as ev
from engine.account_terms import UNDECLARED, AccountTerms
from engine.history.contracts import Contracts
from engine.history.seats import Fill, LiveOrder, Seat
from engine.lesson.records import seat_of
from engine.terms import FILLING, Side, TradeKind
from engine.values import is_priced

OrderEvent = (
    ev.OrderAmended
    | ev.OrderCancelled
    | ev.OrderExpired
    | ev.OrderDeactivated
    | ev.OrderActivated
    | ev.StopElected
)


class Floor:
    def __init__(self) -> None:
        self.contracts = Contracts()
        self.seats: dict[str, Seat] = {}
        self.orders: dict[int, LiveOrder] = {}
        self._by_account: dict[str, Seat] = {}

    def seat(self, account: str) -> Seat | None:
        """None for a bot or the house, whose names have a colon."""
        if ":" in account:
            return None
        return self._by_account.get(account) or self.declare(account, UNDECLARED)

    def declare(self, account: str, terms: AccountTerms) -> Seat:
        name = seat_of(account, terms)
        seat = self._by_account.get(account) or self.seats.setdefault(name, Seat(name))
        self._by_account[account] = seat
        seat.accounts[account] = terms
        return seat

    def place(self, event: ev.OrderPlaced) -> LiveOrder:
        order = LiveOrder(
            event.order_id,
            event.account,
            self.seat(event.account),
            self.contracts[event.symbol],
            event.side,
            event.price,
            event.quantity,
            event.display,
            event.time,
            event.trigger is None,
        )
        self._keep(order)
        self._rest(order)
        return order

    def change(self, event: OrderEvent) -> LiveOrder:
        order = self.orders[event.order_id]
        self._lift(order)
        if isinstance(event, ev.OrderAmended):
            order.since = order.since if event.kept_place else event.time
            order.price, order.quantity = event.price, event.quantity
            if event.account != order.account:
                self._forget(order)
                order.account, order.seat = event.account, self.seat(event.account)
                self._keep(order)
        elif isinstance(event, ev.OrderCancelled | ev.OrderExpired):
            return self._forget(order)
        else:
            order.working = not isinstance(event, ev.OrderDeactivated)
        self._rest(order)
        return order

    def trade(self, event: ev.Traded) -> list[Fill]:
        """A trade with oneself stays off the tape, so that it moves no mark and no benchmark."""
        if event.kind is not TradeKind.BOOK:
            return self._booked(event)
        buy, sell = self.orders[event.buy_order], self.orders[event.sell_order]
        if buy.seat is None or buy.seat is not sell.seat:
            self.contracts[event.symbol].tape.add(
                event.time, event.price, event.quantity, event.trade_id
            )
        for order in (buy, sell):
            if (
                order.contract.symbol == event.symbol
            ):  # else a calendar's, which `SpreadFilled` fills
                self.fill(order, event.quantity)
        return [*self._fills(event, buy, sell)] if buy.seat or sell.seat else []

    def fill(self, order: LiveOrder, lots: int) -> None:
        self._lift(order)
        order.filled += lots
        if order.filled < order.quantity:
            self._rest(order)
        else:
            self._forget(order)

    def _booked(self, event: ev.Traded) -> list[Fill]:
        """A price that was agreed stays off the tape."""
        for number in (event.buy_order, event.sell_order) if event.kind in FILLING else ():
            self.fill(self.orders[number], event.quantity)
        return self.fills_of(event)

    def fills_of(self, event: ev.Traded) -> list[Fill]:
        """Each side has an order that stands in."""
        contract = self.contracts[event.symbol]
        sides = (
            (event.buy_order, event.buyer, Side.BUY),
            (event.sell_order, event.seller, Side.SELL),
        )
        terms = (event.price, event.quantity, None, event.time, False, event.quantity)
        buy, sell = (
            LiveOrder(number, account, self.seat(account), contract, side, *terms)
            for number, account, side in sides
        )
        return [*self._fills(event, buy, sell)]

    def _fills(self, event: ev.Traded, buy: LiveOrder, sell: LiveOrder) -> Iterator[Fill]:
        own, taped = buy.seat is sell.seat, event.kind in (TradeKind.BOOK, TradeKind.ADJUSTED)
        for leg in event.legs or (ev.LegTrade(event.symbol, event.price, event.quantity),):
            contract = self.contracts[self.contracts[leg.symbol].listed.held_in or leg.symbol]
            for order, side in ((buy, Side.BUY), (sell, Side.SELL)):
                if order.seat is not None and leg.lots:
                    yield Fill(
                        event.time,
                        event.trade_id,
                        order.seat,
                        order,
                        contract,
                        side if leg.lots > 0 else side.other,
                        abs(leg.lots),
                        leg.price,
                        order.for_clients,
                        passive=event.aggressor is side.other,
                        with_itself=own,
                        with_own_client=own and buy.for_clients != sell.for_clients,
                        on_tape=taped and contract.symbol == event.symbol,
                        kind=event.kind,
                    )

    def _rest(self, order: LiveOrder) -> None:
        if order.working and is_priced(order.price) and order.filled < order.quantity:
            order.resting = order.quantity - order.filled
            levels = order.contract.levels[order.side]
            levels[order.price] = levels.get(order.price, 0) + order.resting

    def _lift(self, order: LiveOrder) -> None:
        if order.resting:
            levels = order.contract.levels[order.side]
            levels[order.price] -= order.resting
            if not levels[order.price]:
                del levels[order.price]
            order.resting = 0

    def _keep(self, order: LiveOrder) -> None:
        self.orders[order.id] = order
        if order.seat is not None:
            order.seat.orders.setdefault(order.contract.symbol, {})[order.id] = order

    def _forget(self, order: LiveOrder) -> LiveOrder:
        del self.orders[order.id]
        if order.seat is not None:
            del order.seat.orders[order.contract.symbol][order.id]
        return order
