"""A contract's trades as running totals, so that any stretch's average price is one look-up."""

from bisect import bisect_left, bisect_right


class Tape:
    __slots__ = ("numbers", "times", "values", "volumes")

    def __init__(self) -> None:
        self.numbers, self.times, self.volumes, self.values = [0], [0], [0], [0]

    @property
    def volume(self) -> int:
        return self.volumes[-1]

    @property
    def value(self) -> int:
        """The sum of price × lots."""
        return self.values[-1]

    def add(self, time: int, price: int, lots: int, number: int = 0) -> None:
        self.numbers.append(number)
        self.times.append(time)
        self.volumes.append(self.volumes[-1] + lots)
        self.values.append(self.values[-1] + price * lots)

    def rewrite(self, number: int, price: int, lots: int) -> tuple[int, int, int] | None:
        """Put other terms in a trade's place, if it has one. With no lots, it is struck out.

        Returns the volume before it, and what the volume and the value have gained.
        """
        at = bisect_left(self.numbers, number)
        if self.numbers[at : at + 1] != [number]:
            return None
        more_lots = lots - self.volumes[at] + self.volumes[at - 1]
        more_value = lots * price - self.values[at] + self.values[at - 1]
        self.volumes[at:] = [each + more_lots for each in self.volumes[at:]]
        self.values[at:] = [each + more_value for each in self.values[at:]]
        if not lots:
            del self.numbers[at], self.times[at], self.volumes[at], self.values[at]
        return self.volumes[at - 1], more_lots, more_value

    def price_of(self, lot: int) -> int:
        """That of the trade which brought the volume to this many lots, from 1."""
        at = bisect_left(self.volumes, lot)
        return (self.values[at] - self.values[at - 1]) // (self.volumes[at] - self.volumes[at - 1])

    def value_of_last(self, lots: int) -> int:
        if not lots:
            return 0
        before = self.volume - lots
        at = bisect_right(self.volumes, before)
        return (
            self.value - self.values[at] + (self.volumes[at] - before) * self.price_of(before + 1)
        )

    def averages(self, start: int, end: int, most: int) -> list[tuple[int, int]]:
        """A time and an average price for each of `most` equal stretches that had a trade."""
        found, done = [], max(bisect_left(self.times, start) - 1, 0)
        for part in range(1, most + 1):
            at = bisect_right(self.times, start + (end - start) * part // most) - 1
            if lots := self.volumes[at] - self.volumes[done]:
                found.append((self.times[at], (self.values[at] - self.values[done]) // lots))
                done = at
        return found
