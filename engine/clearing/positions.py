"""Positions, and profit by the average-cost method."""

from collections.abc import Sequence

from msgspec import Struct

from engine.values import PRICE_SCALE, Money, Price, divide, money_of


class Position(Struct, gc=False):
    """`cost` and `realised` are money, and `cost` has the sign of `quantity`.

    Whatever rounding takes from one of the two goes to the other, so total profit is exact.
    """

    account: str
    symbol: str
    point_value: Money
    quantity: int = 0
    cost: int = 0
    realised: int = 0
    bought: int = 0
    sold: int = 0

    @property
    def average_price(self) -> Price | None:
        if not self.quantity:
            return None
        per_point = self.quantity * self.point_value
        sign = 1 if per_point > 0 else -1
        return Price(divide(sign * self.cost * PRICE_SCALE, sign * per_point))

    def open_profit(self, mark: Price) -> int:
        return self.worth(self.quantity, mark) - self.cost

    def buy(self, lots: int, price: Price) -> None:
        self.bought += lots
        self.move(lots, price)

    def sell(self, lots: int, price: Price) -> None:
        self.sold += lots
        self.move(-lots, price)

    def close(self, price: Price) -> None:
        self.move(-self.quantity, price)

    def move(self, lots: int, price: Price) -> None:
        held = self.quantity
        if lots * held < 0:
            closed = held if abs(held) < abs(lots) else -lots  # with the position's sign
            released = divide(self.cost * abs(closed), abs(held))
            gain = self.worth(closed, price) - released
            self.realised += gain
            self.cost += gain
        self.quantity = held + lots
        self.cost += self.worth(lots, price)

    def worth(self, lots: int, price: Price) -> int:
        """Rounded alike for a buyer and a seller."""
        if lots > 0:
            return money_of(lots * price, self.point_value)
        return -money_of(-lots * price, self.point_value)


class Positions:
    """Every account's position in one contract."""

    def __init__(self, symbol: str, point_value: Money, positions: Sequence[Position] = ()) -> None:
        self.symbol = symbol
        self.point_value = point_value
        self.by_account = {position.account: position for position in positions}
        self.open_interest = sum(max(position.quantity, 0) for position in positions)

    def of(self, account: str) -> Position:
        return self.by_account.get(account) or Position(account, self.symbol, self.point_value)

    def trade(self, buyer: str, seller: str, lots: int, price: Price) -> None:
        long = self.by_account.get(buyer) or self._open(buyer)
        short = self.by_account.get(seller) or self._open(seller)
        before = _lots_long(long, short)
        long.buy(lots, price)
        short.sell(lots, price)
        self.open_interest += _lots_long(long, short) - before

    def grant(self, account: str, shares: int, price: Price) -> None:
        """Lots that come or go with no trade, and count as traded at that price."""
        position = self.by_account.get(account) or self._open(account)
        before = max(position.quantity, 0)
        position.move(shares, price)
        self.open_interest += max(position.quantity, 0) - before

    def adjust(self, account: str, lots: int, cost: int) -> None:
        """Nothing is realised, unless it leaves no lots to carry the cost."""
        position = self.by_account.get(account) or self._open(account)
        self.open_interest += max(position.quantity + lots, 0) - max(position.quantity, 0)
        position.quantity += lots
        position.cost += cost
        if not position.quantity:
            position.realised, position.cost = position.realised - position.cost, 0

    def restate(self, position: Position) -> None:
        before = self.of(position.account).quantity
        self.by_account[position.account] = position
        self.open_interest += max(position.quantity, 0) - max(before, 0)

    def resize(self, point_value: Money) -> None:
        self.point_value = point_value
        for position in self.by_account.values():
            position.point_value = point_value

    def close_all(self, price: Price) -> None:
        for position in self.by_account.values():
            position.close(price)
        self.open_interest = 0

    def _open(self, account: str) -> Position:
        position = self.by_account[account] = self.of(account)
        return position


def _lots_long(one: Position, other: Position) -> int:
    """Without `max`, which costs more than this whole function."""
    return (one.quantity if one.quantity > 0 else 0) + (other.quantity if other.quantity > 0 else 0)
