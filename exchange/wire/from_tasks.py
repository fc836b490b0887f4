"""One seat's tasks, and how far it has got with each."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Literal

from engine.account_terms import UNDECLARED
from engine.blotter import Blotter, OrderRecord
from engine.clearing.broker_limits import net_past_limit
from engine.instrument import Instrument
from engine.lesson.records import (
    Assigned,
    ClientOrder,
    Exposure,
    QuotingDuty,
    TenderOffer,
    seat_of,
)
from engine.lesson.standing import in_lots_of, price_showing, underlying_of
from engine.lesson.transfers import middle_of
from engine.state import MarketState
from engine.terms import Kind, OrderStatus, SessionStatus, Side
from engine.times import Time
from engine.values import format_price, is_priced
from exchange.wire import lesson_views as views
from exchange.wire.task_prices import TaskPrices
from exchange.wire.text import price_text, time_text

MOST_OPEN = 50  # in the stream, as are the rest
MOST_OVER = 20
_ANSWERS: dict[bool | None, Literal["accepted", "declined", "lapsed"]] = {
    True: "accepted",
    False: "declined",
    None: "lapsed",
}


class SeatView:
    def __init__(self, market: MarketState, blotter: Blotter, account: str, now: Time) -> None:
        self._market, self._blotter, self._now = market, blotter, now
        self._terms = terms = market.accounts.get(account, UNDECLARED)
        self._seat = seat_of(account, terms)
        self._given = [e for e in market.lesson.tasks if e.task.to.includes(account, terms)]

    def every_task(self) -> list[views.SeatTask]:
        return self._shown(self._given)

    def recent(self) -> views.SeatTasks:
        """Every exposure, and the latest of the others."""
        timed = [each for each in self._given if not isinstance(each.task, Exposure)]
        running = {each.id for each in timed if self._is_running(each)}
        over = [each.id for each in timed if each.id not in running]
        left_out = {*sorted(running)[:-MOST_OPEN], *over[:-MOST_OVER]}
        kept = [each for each in self._given if each.id not in left_out]
        return views.SeatTasks(self._terms.role, self._shown(kept))

    def _shown(self, given: list[Assigned]) -> list[views.SeatTask]:
        shown: list[views.SeatTask] = list(self._exposures(given))
        for each in given:
            match each.task:
                case ClientOrder() as order:
                    shown.append(self._client_order(each, order))
                case TenderOffer() as offer:
                    shown.append(self._tender(each, offer))
                case QuotingDuty() as duty:
                    shown.append(self._duty(each, duty))
        return sorted(shown, key=lambda task: task.id)

    def _client_order(self, given: Assigned, order: ClientOrder) -> views.ClientOrderTask:
        worked = self._blotter.worked.orders[given.id]
        share, vwap = worked.of(self._seat), worked.vwap(self._seat)
        done, left, prices = (
            share.done,
            worked.left(self._seat),
            TaskPrices(self._market, order.symbol),
        )
        running = left > 0 and self._is_running(given)
        accounts = self._accounts[True]
        resting = self._resting(accounts, order.symbol, order.side) if running else []
        return views.ClientOrderTask(
            *self._heading(given),
            status="open" if running else "lapsed" if left else "done",
            client=order.client,
            side=order.side,
            quantity=order.quantity,
            limit=price_text(order.limit, prices.decimals),
            until=time_text(order.until),
            account=next(iter(accounts), None),
            done=done.lots,
            beyond_limit=share.beyond,
            left=left,
            working=sum(each.quantity - each.filled for each in resting),
            average_price=prices.average(done.average),
            arrival=format_price(given.arrival, prices.decimals),
            vwap=prices.average(vwap),
            against_arrival=prices.better(order.side, done.average, given.arrival),
            against_vwap=prices.better(order.side, done.average, vwap),
        )

    def _tender(self, given: Assigned, offer: TenderOffer) -> views.TenderTask:
        assert offer.price is not None
        prices, answer = TaskPrices(self._market, offer.symbol), given.answers.get(self._seat)
        running = self._is_running(given)
        middle = middle_of(self._market, prices.contract) if running and prices.contract else None
        return views.TenderTask(
            *self._heading(given),
            status="open" if running else _ANSWERS[answer],
            client=offer.client,
            side=offer.side,
            quantity=offer.quantity,
            price=format_price(offer.price, prices.decimals),
            until=time_text(offer.until),
            market=price_text(middle, prices.decimals),
            edge=prices.better(offer.side, offer.price, middle),
            past_limits=self._past_limits(offer, prices.contract) if running else {},
        )

    def _past_limits(self, offer: TenderOffer, contract: Instrument | None) -> dict[str, int]:
        market, lots = self._market, offer.side.sign * offer.quantity
        if contract is None or market.house is None:
            return {}
        return {
            account: limit
            for account in self._accounts[False]
            if (limit := net_past_limit(market, market.house, account, contract, lots)) is not None
        }

    def _exposures(self, given: list[Assigned]) -> Iterator[views.ExposureTask]:
        """Those in one underlying are added up, in lots of the first's contract."""
        groups = defaultdict[str, list[tuple[Assigned, Exposure, Instrument]]](list)
        for each in given:
            if isinstance(task := each.task, Exposure) and (
                contract := TaskPrices(self._market, task.symbol).contract
            ):
                groups[underlying_of(self._market, contract)].append((each, task, contract))
        for parts in groups.values():
            (first, _, unit), (last, _, _) = parts[0], parts[-1]
            outside = [(contract, task.lots) for _, task, contract in parts]
            held, hedge = (
                round(in_lots_of(self._market, unit, each, self._now))
                for each in (outside, self._holdings)
            )
            yield views.ExposureTask(
                last.id,
                time_text(last.time),
                *self._heading(first)[2:],
                status="open" if held + hedge else "done",
                reasons=[task.reason for _, task, _ in parts if task.reason][-MOST_OVER:],
                held=held,
                hedge=hedge,
                open=held + hedge,
            )

    @cached_property
    def _holdings(self) -> list[tuple[Instrument, int]]:
        return [
            (self._market.instruments[symbol], position.quantity)
            for account in self._accounts[False]
            for symbol, positions in self._blotter.positions.items()
            if (position := positions.by_account.get(account)) and position.quantity
        ]

    def _duty(self, given: Assigned, duty: QuotingDuty) -> views.QuotingTask:
        running, prices = self._is_running(given), TaskPrices(self._market, duty.symbol)
        own = self._accounts[False] if running else []
        bids, asks = (self._resting(own, duty.symbol, side) for side in (Side.BUY, Side.SELL))
        bid = price_showing(_on_show(bids), Side.BUY, duty.quantity)
        ask = price_showing(_on_show(asks), Side.SELL, duty.quantity)
        width = prices.better(Side.SELL, ask, bid)
        shortfall: views.Shortfall | None = None
        if not (bids and asks):
            shortfall = "no-offer" if bids else "no-bid" if asks else "no-quote"
        elif width is None:
            shortfall = "small-bid" if bid is None else "small-offer"
        elif width > duty.widest:
            shortfall = "too-wide"
        return views.QuotingTask(
            *self._heading(given),
            status="open" if running else "lapsed",
            quantity=duty.quantity,
            widest=duty.widest,
            until=time_text(duty.until),
            bid=price_text(bid, prices.decimals),
            ask=price_text(ask, prices.decimals),
            width=width,
            shortfall=shortfall if running else None,
        )

    def _is_running(self, given: Assigned) -> bool:
        assert not isinstance(given.task, Exposure)
        ended = self._market.status is SessionStatus.ENDED
        return not ended and self._now <= given.task.until and self._seat not in given.answers

    @cached_property
    def _accounts(self) -> dict[bool, list[str]]:
        """The seat's, by whether they are for clients."""
        found: dict[bool, list[str]] = {False: [], True: []}
        for account, terms in self._market.accounts.items():
            if seat_of(account, terms) == self._seat:
                found[terms.for_clients].append(account)
        return found

    def _resting(self, accounts: list[str], symbol: str, side: Side) -> list[OrderRecord]:
        orders = (order for account in accounts for order in self._blotter.orders_of(account))
        wanted = (symbol, side, OrderStatus.WORKING)
        return [each for each in orders if (each.symbol, each.side, each.status) == wanted]

    def _heading(self, given: Assigned) -> tuple[int, str, str, views.Unit]:
        symbol = given.task.symbol
        contract = self._market.instruments.get(symbol)
        unit: views.Unit = "share" if contract and contract.kind is Kind.STOCK else "lot"
        return given.id, time_text(given.time), symbol, unit


def _on_show(orders: list[OrderRecord]) -> Iterator[tuple[int, int]]:
    for order in orders:
        if is_priced(order.price):
            left = order.quantity - order.filled
            yield order.price, min(left, order.display or left)
