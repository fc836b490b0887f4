"""All that a strategy may know: what the terminal would show a student in its seat.

Nothing that it returns leads back to the market, the seed or the plan.
"""

from collections.abc import Sequence
from itertools import islice

from msgspec import Struct
from msgspec.structs import replace

from engine.account_terms import BrokerLimits
from engine.blotter import Blotter, OrderRecord
from engine.bots.desk import tick_of, touch
from engine.clearing.enquiries import funds_of
from engine.clearing.reports import Funds
from engine.commands import AskedLeg
from engine.events import Event, Traded
from engine.lesson.playing import CLIENT_ACCOUNT
from engine.lesson.records import Assigned, ClientOrder, Exposure, Published
from engine.lookup import symbols_of
from engine.market import Market
from engine.options.valuation import fair_value, greeks_of
from engine.spreads.defining import spread_of
from engine.terms import Kind, Phase, Side
from engine.times import SECOND, Time
from engine.values import Price, is_priced

READING = 4 * SECOND  # real time, before news or a task has been taken in


class Row(Struct, frozen=True):
    """A contract's line on the board. `bid` and `ask` are implied where that is better."""

    symbol: str
    phase: Phase
    tick: int
    lot: int
    reference: Price
    bid: Price | None
    ask: Price | None
    last: Price | None
    volume: int
    indicative: Price | None
    limits: tuple[Price, Price]

    @property
    def middle(self) -> float | None:
        return None if self.bid is None or self.ask is None else (self.bid + self.ask) / 2

    def touch(self, side: Side) -> Price | None:
        """The best price that an order on this side could trade at."""
        return self.ask if side is Side.BUY else self.bid


class Fill(Struct, frozen=True):
    trade_id: int
    symbol: str
    price: Price
    time: Time


class Screen:
    def __init__(self, market: Market, blotter: Blotter, seat: str, depth: int, end: Time) -> None:
        self._market, self._blotter, self._depth = market, blotter, depth
        self._terms = market.accounts[seat]
        self.account, self.role, self.ends_at = seat, self._terms.role, end
        self.limits = self._terms.limits or BrokerLimits()
        for_clients = CLIENT_ACCOUNT.format(seat)
        self.client_account = for_clients if for_clients in market.accounts else None
        self.started_at = self.now = market.time
        self._fills: list[Fill] = []

    def symbols(self, product: str, kind: Kind = Kind.FUTURE) -> list[str]:
        """Nearest month first."""
        return list(symbols_of(self._market, self._market.products[product], kind))

    def stocks(self) -> list[str]:
        return list(self._market.stocks)

    def spread(self, legs: Sequence[AskedLeg]) -> str:
        """The symbol that the strategy builder gives these legs."""
        return spread_of(self._market, legs).symbol

    def row(self, symbol: str) -> Row:
        contract = self._market.instrument(symbol)
        opening = contract.venue.indicative(self._market, contract)
        return Row(
            symbol=contract.symbol,
            phase=contract.phase,
            tick=tick_of(contract, contract.last_or_reference),
            lot=contract.lot,
            reference=contract.reference,
            bid=touch(contract, Side.SELL),
            ask=touch(contract, Side.BUY),
            last=contract.today.last,
            volume=contract.today.volume,
            indicative=opening.price if opening else None,
            limits=(contract.bounds.lower, contract.bounds.upper),
        )

    def depth(self, symbol: str, side: Side) -> list[tuple[Price, int]]:
        """The published levels of real orders, best first, without hidden quantity."""
        levels = self._market.instrument(symbol).sides[side].levels()
        priced = (each for each in levels if is_priced(each.price))
        return [(each.price, each.shown) for each in islice(priced, self._depth)]

    def valuation(self, symbol: str) -> tuple[Price, float]:
        """The Contract panel's value and delta, which come from public prices."""
        contract = self._market.instrument(symbol)
        delta = greeks_of(self._market, contract, self.now).delta
        return fair_value(self._market, contract, self.now), delta

    def index(self) -> Price | None:
        return self._market.index.value if self._market.index else None

    def news(self) -> list[Published]:
        """Oldest first."""
        read = (each for each in self._market.lesson.news if self._taken_in(each.time))
        return [each for each in read if each.news.to.includes(self.account, self._terms)]

    def tasks(self) -> list[Assigned]:
        """Those that are still open, oldest first. A tender that has been answered is not."""
        return [
            replace(each, answers={})
            for each in self._market.lesson.tasks
            if self._taken_in(each.time)
            and each.task.to.includes(self.account, self._terms)
            and (isinstance(each.task, Exposure) or self.now < each.task.until)
            and self.account not in each.answers
        ]

    def left(self, assigned: Assigned) -> int:
        """Of a client's order, including what is resting for it."""
        assert isinstance(assigned.task, ClientOrder)
        return self._blotter.worked.orders[assigned.id].left(self.account)

    def orders(self, symbol: str | None = None, *, for_clients: bool = False) -> list[OrderRecord]:
        account = self.client_account if for_clients else self.account
        own = self._blotter.orders_of(account) if account else []
        return [each for each in own if symbol in (None, each.symbol)]

    def note_fills(self, events: Sequence[Event]) -> None:
        for each in events:
            if isinstance(each, Traded) and self.account in (each.buyer, each.seller):
                self._fills.append(Fill(each.trade_id, each.symbol, each.price, each.time))

    def fills(self, symbol: str) -> list[Fill]:
        """Oldest first."""
        return [each for each in self._fills if each.symbol == symbol]

    def position(self, symbol: str) -> int:
        return self._market.instrument(symbol).positions.of(self.account).quantity

    def funds(self) -> Funds:
        assert self._market.house is not None
        return funds_of(self._market, self._market.house, self.account)

    def _taken_in(self, time: Time) -> bool:
        return self.now - time >= READING * self._market.speed
