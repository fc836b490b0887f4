"""What a decision does to a trade: the lines that go, and any that takes their place."""

from collections import defaultdict

from msgspec import Struct
from msgspec.structs import replace

from engine.events import TradeMoved
from engine.instrument import Instrument
from engine.operations.errors.evidence import Line
from engine.operations.errors.past import Change, changes_of
from engine.spreads.leg_prices import repriced
from engine.state import MarketState
from engine.terms import Side, TradeKind, TradeStatus
from engine.values import Price, Quantity


class Plan(Struct, frozen=True):
    """`at_fault` pays the exchange's fine, if it is anybody."""

    status: TradeStatus
    removed: tuple[Line, ...]
    added: Line | None = None
    at_fault: str = ""

    def changes(self) -> dict[tuple[str, str], tuple[list[Change], list[Change]]]:
        """By account and symbol, those that go and those that come. A move spares one side.

        A leg whose price stays is among them, since it is entered again with the rest.
        """
        found = defaultdict[tuple[str, str], tuple[list[Change], list[Change]]](lambda: ([], []))
        for at, lines in enumerate((self.removed, [self.added] if self.added else [])):
            for account, symbol, change in (each for line in lines for each in changes_of(line)):
                found[account, symbol][at].append(change)
        moved = self.status is TradeStatus.MOVED
        return {whose: both for whose, both in found.items() if not moved or both[0] != both[1]}


def adjusted(market: MarketState, contract: Instrument, line: Line, price: Price) -> Line:
    trade = line.trade
    legs = repriced(contract, trade.legs, price, trade.quantity) if trade.legs else ()
    return _again(market, line, price=price, legs=legs)


def reduced(market: MarketState, line: Line, by: int) -> Line:
    return _again(market, line, quantity=Quantity(line.trade.quantity - by))


def moved_to(line: Line, side: Side, account: str) -> Line:
    trade = TradeMoved(line.trade.time, line.trade, line.place, side, account, 0).moved
    return replace(line, trade=trade, moved=tuple(e for e in Side if e in (*line.moved, side)))


def _again(market: MarketState, line: Line, **terms: object) -> Line:
    number = market.last_trade_id + 1
    return Line(replace(line.trade, trade_id=number, kind=TradeKind.ADJUSTED, **terms), line.place)
