"""People's accounts, orders and fills."""

from __future__ import annotations

from msgspec import Struct

from engine.account_terms import AccountTerms
from engine.history.contracts import Contract
from engine.terms import Side, TradeKind


class Seat:
    """One person. `lots` leaves out their account for clients, and `orders` are by symbol."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.accounts: dict[str, AccountTerms] = {}
        self.lots: dict[Contract, int] = {}
        self.orders: dict[str, dict[int, LiveOrder]] = {}

    def resting(self, contract: Contract, side: Side) -> list[LiveOrder]:
        orders = self.orders.get(contract.symbol, {}).values()
        return [each for each in orders if each.side is side and each.resting]

    def own_resting(self, contract: Contract, side: Side) -> list[LiveOrder]:
        return [each for each in self.resting(contract, side) if not each.for_clients]


class LiveOrder(Struct, gc=False):
    """A bot's has no seat. `resting` is its lots in the book, and `since` when it last grew."""

    id: int
    account: str
    seat: Seat | None
    contract: Contract
    side: Side
    price: int
    quantity: int
    display: int | None
    since: int
    working: bool
    filled: int = 0
    resting: int = 0

    @property
    def shown(self) -> int:
        return min(self.resting, self.display or self.resting)

    @property
    def for_clients(self) -> bool:
        return self.seat is not None and self.seat.accounts[self.account].for_clients


class Fill(Struct, frozen=True):
    """A seat's side of a trade, or of a spread's leg. An auction has no `passive` side."""

    time: int
    trade_id: int
    seat: Seat
    order: LiveOrder
    contract: Contract
    side: Side
    lots: int
    price: int
    for_clients: bool
    passive: bool
    with_itself: bool
    with_own_client: bool
    on_tape: bool  # of its contract, unlike an odd lot or a leg traded in a spread's own book
    kind: TradeKind = TradeKind.BOOK
    place: int = 0  # the number of the trade first made, if it was put right since
