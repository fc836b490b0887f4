"""The past, from events that are kept in memory, as a script has them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date

from msgspec.structs import replace

from engine import events as ev
from engine.blotter import BlotterSnapshot
from engine.clearing.records import Rebate
from engine.operations.errors.evidence import Line
from engine.operations.errors.past import (
    PRICED,
    Change,
    Print,
    Span,
    Transfer,
    change_by,
    changes_of,
    first_of_sweep,
    span_of,
)
from engine.operations.errors.plan import moved_to
from engine.terms import LedgerKind, TradeKind, TradeStatus
from engine.times import day_of
from engine.values import Money, Price


class Remembered:
    """Add to `events` as they happen. It reads them only when it is asked something."""

    def __init__(self) -> None:
        self.events: list[ev.Event] = []
        self._read = 0
        self._lines: dict[int, Line] = {}
        self._found_at: dict[int, int] = {}  # each trade's index in the events
        self._standing: dict[int, int] = {}  # the trade in each place
        self._implied: dict[int, ev.SpreadFilled] = {}  # by the near month's trade
        self._listings: dict[str, ev.ContractListed] = {}
        self._sizes: dict[str, Money] = {}
        self._settlements = defaultdict[str, dict[date, Price]](dict)
        # By symbol: a trade's place, or another change with its account, if it is one's alone.
        self._held = defaultdict[str, list[int | tuple[str | None, Change]]](list)
        self._rebates: dict[tuple[str, str, date], Rebate] = {}
        self._claims: set[tuple[str, int | None]] = set()

    def line(self, number: int) -> Line | None:
        """Every enquiry begins here."""
        for at, event in enumerate(self.events[self._read :], self._read):
            self._record(event)
            if isinstance(event, ev.Traded):
                self._found_at[event.trade_id] = at
        self._read = len(self.events)
        return self._lines.get(number)

    def calendar_fill(self, number: int) -> ev.SpreadFilled | None:
        return self._implied.get(number) or self._implied.get(number - 1)

    def first_of_order(self, number: int) -> int:
        return first_of_sweep(self.events, self._found_at[number])

    def listing(self, symbol: str) -> ev.ContractListed:
        return self._listings[symbol]

    def latest(self, symbol: str, start: int, end: int, before: int) -> Print | None:
        prints = self._prints(symbol, start, end, PRICED)
        return max((each for each in prints if each.place < before), default=None)

    def span(
        self, symbol: str, start: int, end: int, without: int, kinds: Collection[TradeKind]
    ) -> Span | None:
        return span_of([e for e in self._prints(symbol, start, end, kinds) if e.place != without])

    def settlement_before(self, symbol: str, day: date) -> Price | None:
        earlier = [price for when, price in self._settlements[symbol].items() if when < day]
        return earlier[-1] if earlier else None

    def run_up(self, number: int) -> tuple[BlotterSnapshot, Iterable[ev.Event]]:
        return BlotterSnapshot(), self.events

    def changes(self, account: str, symbol: str) -> Iterator[Change]:
        for item in reversed(self._held[symbol]):
            if not isinstance(item, int):
                if item[0] in (None, account):
                    yield item[1]
            elif item in self._standing:
                booked = changes_of(self._lines[self._standing[item]])
                yield from [e for *whose, e in booked if whose == [account, symbol]][::-1]

    def rebate(self, account: str, symbol: str, day: date) -> Rebate | None:
        return self._rebates.get((account, symbol, day))

    def claim_paid(self, account: str, number: int) -> bool:
        return (account, number) in self._claims

    def _prints(
        self, symbol: str, start: int, end: int, kinds: Collection[TradeKind]
    ) -> Iterator[Print]:
        for place, number in self._standing.items():
            trade = self._lines[number].trade
            if start <= trade.time < end and trade.kind in kinds:
                for each in (trade, self._implied.get(number)):
                    if each is not None and each.symbol == symbol:
                        yield Print(place, each.price, each.quantity)

    def _record(self, event: ev.Event) -> None:
        if isinstance(event, Transfer):
            change = change_by(event, self._sizes[event.symbol])
            self._held[event.symbol].append((getattr(event, "account", None), change))
        match event:
            case ev.Traded(trade_id=number) if number not in self._lines:
                line = self._lines[number] = Line(event, number)
                self._standing[number] = number
                for symbol in {symbol for _, symbol, _ in changes_of(line)}:
                    self._held[symbol].append(number)
            case ev.SpreadFilled():
                self._implied[event.trade_id] = event
            case ev.TradeStruck():
                self._strike(event)
            case ev.TradeMoved(trade=trade):
                line = self._lines[trade.trade_id]
                self._lines[trade.trade_id] = moved_to(line, event.side, event.account)
            case ev.Paid(kind=LedgerKind.CLAIM):
                self._claims.add((event.payee, event.trade_id))
            case ev.Paid(trade_id=int(number), note=None):
                line = self._lines[number]
                self._lines[number] = replace(line, paid=(*line.paid, event))
            case ev.ContractListed():
                self._listings[event.symbol], self._sizes[event.symbol] = event, event.point_value
            case ev.ContractAdjusted():
                self._sizes[event.symbol] = event.point_value
            case ev.ContractSettled():
                self._settlements[event.symbol][day_of(event.time)] = event.price
            case ev.StatementIssued(statement=statement):
                for each in statement.rebates:
                    self._rebates[each.account, each.symbol, statement.day] = each

    def _strike(self, event: ev.TradeStruck) -> None:
        assert event.status is not TradeStatus.STANDING
        number = event.trade.trade_id
        self._lines[number] = replace(
            self._lines[number], status=event.status, struck_at=event.time, at_fault=event.at_fault
        )
        del self._standing[event.place]
        if (again := event.replacement) is not None:
            self._lines[again.trade_id] = Line(again, event.place)
            self._standing[event.place] = again.trade_id
