"""A tick that may grow with the price."""

from msgspec import Struct

from engine.values import Price


class Ticks(Struct, frozen=True):
    """Each band is the price that it starts at, and its tick. The first also runs downward."""

    bands: tuple[tuple[int, int], ...]

    @classmethod
    def even(cls, tick: int) -> "Ticks":
        return cls(((0, tick),))

    def at(self, price: int) -> int:
        for start, tick in reversed(self.bands):
            if price >= start:
                return tick
        return self.bands[0][1]

    def down(self, price: int) -> Price:
        return Price(price - price % self.at(price))

    def up(self, price: int) -> Price:
        return Price(price + -price % self.at(price))

    def step(self, price: int, ticks: int) -> Price:
        """So many ticks above a price that is on one, or if negative below."""
        for _ in range(abs(ticks)):
            price = self.up(price + 1) if ticks > 0 else self.down(price - 1)
        return Price(price)
