"""Positions, and profit by the average-cost method."""

from msgspec import Struct

from engine.values import Price, divide


class Position(Struct, gc=False):
    """`cost` and `realised` are sums of price × lots. `cost` has the sign of `quantity`.

    Whatever rounding takes from one of the two goes to the other, so total profit is exact.
    """

    account: str
    symbol: str
    quantity: int = 0
    cost: int = 0
    realised: int = 0
    bought: int = 0
    sold: int = 0

    @property
    def average_price(self) -> Price | None:
        return Price(divide(abs(self.cost), abs(self.quantity))) if self.quantity else None

    def open_profit(self, mark: Price) -> int:
        return self.quantity * mark - self.cost

    def buy(self, lots: int, price: Price) -> None:
        self.bought += lots
        self._move(lots, price)

    def sell(self, lots: int, price: Price) -> None:
        self.sold += lots
        self._move(-lots, price)

    def close(self, price: Price) -> None:
        self._move(-self.quantity, price)

    def _move(self, lots: int, price: Price) -> None:
        held = self.quantity
        if lots * held < 0:
            closed = min(abs(lots), abs(held))
            released = divide(self.cost * closed, abs(held))
            gain = (closed if held > 0 else -closed) * price - released
            self.realised += gain
            self.cost += gain
        self.quantity = held + lots
        self.cost += lots * price


class Positions:
    """Every account's position in one contract."""

    def __init__(self, symbol: str, positions: tuple[Position, ...] = ()) -> None:
        self.symbol = symbol
        self.by_account = {position.account: position for position in positions}
        self.open_interest = sum(max(position.quantity, 0) for position in positions)

    def trade(self, buyer: str, seller: str, lots: int, price: Price) -> None:
        long = self.by_account.get(buyer) or self._open(buyer)
        short = self.by_account.get(seller) or self._open(seller)
        before = max(long.quantity, 0) + max(short.quantity, 0)
        long.buy(lots, price)
        short.sell(lots, price)
        self.open_interest += max(long.quantity, 0) + max(short.quantity, 0) - before

    def close_all(self, price: Price) -> None:
        for position in self.by_account.values():
            position.close(price)
        self.open_interest = 0

    def _open(self, account: str) -> Position:
        position = self.by_account[account] = Position(account, self.symbol)
        return position
