"""One seat's tasks, and how far it has got with each."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from engine.account_terms import UNDECLARED
from engine.blotter import Blotter, OrderRecord
from engine.instrument import Instrument
from engine.lesson.records import (
    Assigned,
    ClientOrder,
    Exposure,
    QuotingDuty,
    TenderOffer,
    seat_of,
)
from engine.lesson.transfers import middle_of
from engine.lesson.working import Tally
from engine.lookup import find
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import Kind, OrderStatus, SessionStatus, Side
from engine.times import Time
from engine.values import PRICE_DECIMALS, Price, decimals_of, divide, format_price, is_priced
from exchange.wire import lesson_views as views
from exchange.wire.text import price_text, time_text

MOST_OPEN = 50  # in the stream, as are the rest
MOST_OVER = 20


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
        worked = self._blotter.client_work.orders[given.id]
        done, vwap = worked.seats.get(self._seat, Tally()), worked.market.average
        left, prices = order.quantity - done.lots, self._prices(order.symbol)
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
        prices, answer = self._prices(offer.symbol), given.answers.get(self._seat)
        running = self._is_running(given)
        middle = middle_of(self._market, prices.contract) if running and prices.contract else None
        return views.TenderTask(
            *self._heading(given),
            status="open"
            if running
            else ("lapsed" if answer is None else "accepted" if answer else "declined"),
            client=offer.client,
            side=offer.side,
            quantity=offer.quantity,
            price=format_price(offer.price, prices.decimals),
            until=time_text(offer.until),
            market=price_text(middle, prices.decimals),
            edge=prices.better(offer.side, offer.price, middle),
        )

    def _exposures(self, given: list[Assigned]) -> Iterator[views.ExposureTask]:
        """Each contract's goes by the last to be given."""
        latest: dict[str, Assigned] = {}
        parts = defaultdict[str, list[Exposure]](list)
        for each in given:
            if isinstance(each.task, Exposure):
                latest[each.task.symbol] = each
                parts[each.task.symbol].append(each.task)
        for symbol, last in latest.items():
            held, hedge = sum(each.lots for each in parts[symbol]), self._hedge(symbol)
            reasons = [each.reason for each in parts[symbol] if each.reason][-MOST_OVER:]
            yield views.ExposureTask(
                *self._heading(last),
                status="open" if held + hedge else "done",
                reasons=reasons,
                held=held,
                hedge=hedge,
                open=held + hedge,
            )

    def _hedge(self, symbol: str) -> int:
        positions = self._blotter.positions.get(symbol)
        own = self._accounts[False]
        return sum(positions.of(account).quantity for account in own) if positions else 0

    def _duty(self, given: Assigned, duty: QuotingDuty) -> views.QuotingTask:
        running, prices = self._is_running(given), self._prices(duty.symbol)
        own = self._accounts[False] if running else []
        bids, asks = (self._resting(own, duty.symbol, side) for side in (Side.BUY, Side.SELL))
        bid, ask = _price_showing(bids, duty.quantity), _price_showing(asks, duty.quantity)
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
            if (terms.owner or account) == self._seat:
                found[terms.for_clients].append(account)
        return found

    def _resting(self, accounts: list[str], symbol: str, side: Side) -> list[OrderRecord]:
        orders = (order for account in accounts for order in self._blotter.orders_of(account))
        wanted = (symbol, side, OrderStatus.WORKING)
        return [each for each in orders if (each.symbol, each.side, each.status) == wanted]

    def _prices(self, symbol: str) -> "_Prices":
        try:
            return _Prices(find(self._market, symbol))
        except Rejection:  # it has expired
            return _Prices(None)

    def _heading(self, given: Assigned) -> tuple[int, str, str, views.Unit]:
        symbol = given.task.symbol
        contract = self._market.instruments.get(symbol)
        unit: views.Unit = "share" if contract and contract.kind is Kind.STOCK else "lot"
        return given.id, time_text(given.time), symbol, unit


class _Prices:
    def __init__(self, contract: Instrument | None) -> None:
        self.contract = contract
        self.decimals = decimals_of(contract.product.tick) if contract else 0

    def average(self, price: Price | None) -> str | None:
        """With one decimal more than a price, as every average on the screen has."""
        decimals = min(self.decimals + 1, PRICE_DECIMALS) if self.contract else PRICE_DECIMALS
        unit = 10 ** (PRICE_DECIMALS - decimals)
        return None if price is None else format_price(divide(price, unit) * unit, decimals)

    def better(self, side: Side, price: Price | None, than: Price | None) -> float | None:
        """By how many ticks, for whoever deals on that side."""
        if price is None or than is None or self.contract is None:
            return None
        return round(side.sign * (than - price) / self.contract.ticks.at(than), 1) + 0.0


def _price_showing(orders: list[OrderRecord], size: int) -> Price | None:
    """The best price at which one side's orders show that many lots in all."""
    priced = (each for each in orders if is_priced(each.price))
    for order in sorted(priced, key=lambda each: -each.side.sign * each.price):
        left = order.quantity - order.filled
        size -= min(left, order.display or left)
        if size <= 0:
            return order.price
    return None
