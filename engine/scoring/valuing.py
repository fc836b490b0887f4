"""What a seat's open position is worth, in a way that the seat can't move (house rules)."""

from collections import Counter, deque
from statistics import median_low

from engine.history.contracts import Contract, Contracts
from engine.history.seats import Seat
from engine.options.black76 import Greeks, black76
from engine.options.valuation import WHOLE, YEAR, rounded, skewed_volatility
from engine.products.months import last_moment
from engine.terms import Side
from engine.times import SECOND
from engine.values import PRICE_SCALE, parse_price

SAMPLE_EVERY = 5 * SECOND
SAMPLES = 5  # whose median is the mark
WIDEST_TICKS = 20


class Valuer:
    """One seat's price of one contract. Only `sample` changes it, so reading it never matters."""

    def __init__(self, seat: Seat, contract: Contract, contracts: Contracts) -> None:
        self._seat, self._contract, self._contracts = seat, contract, contracts
        self._anchor = contract.base
        self._samples = deque[int](maxlen=SAMPLES - 1)
        self._future = contract.future and Valuer(seat, contract.future, contracts)

    def price(self, lots: int, now: int) -> int:
        return self._found(lots, now)[0]

    def steady_price(self, lots: int, now: int) -> int:
        samples = self._samples if self._anchor[2] == self._contract.base[2] else ()
        return median_low([*samples, self.price(lots, now)])

    def sample(self, lots: int, now: int, times: int) -> int:
        contract = self._contract
        if self._future:
            self._future.sample(lots, now, 0)
        if self._anchor[2] != contract.base[2]:
            self._anchor = contract.base
            self._samples.clear()
        price, quoted = self._found(lots, now)
        if quoted:
            self._anchor = (price, contract.tape.volume, contract.base[2])
        self._samples.extend([price] * times)
        return price

    def delta(self, lots: int, now: int) -> float:
        return self._greeks(self._future.price(lots, now), now).delta if self._future else 1.0

    def _found(self, lots: int, now: int) -> tuple[int, bool]:
        """The price, and whether it is the middle of a close quote."""
        contract = self._contract
        bid, ask = map(self._others_best, Side) if contract.is_open else (None, None)
        if self._future:
            price: int = rounded(self._greeks(self._future.price(lots, now), now).value)
        elif (
            bid is not None
            and ask is not None
            and contract.in_ticks(ask - bid, bid) <= WIDEST_TICKS
        ):
            return (bid + ask) // 2, True
        else:
            price = self._traded(max(abs(lots), 1))
        price = price if bid is None else max(price, bid)
        return price if ask is None else min(price, ask), False

    def _others_best(self, side: Side) -> int | None:
        own = Counter[int]() if self._seat.orders.get(self._contract.symbol) else None
        if own is not None:
            for order in self._seat.resting(self._contract, side):
                own[order.price] += order.resting
        return self._contract.best(side, own or {})

    def _traded(self, lots: int) -> int:
        """The average of as many lots as are held, so that a trade revalues only its own size."""
        base, tape = self._contract.base, self._contract.tape
        price, volume, _ = self._anchor if self._anchor[2] == base[2] else base
        since = max(min(tape.volume - volume, lots), 0)  # some may have been struck out
        return (tape.value_of_last(since) + (lots - since) * price) // lots

    def _greeks(self, future: int, now: int) -> Greeks:
        listed, series = self._contract.listed, self._contract.symbol.partition(" ")[2]
        product, strike = self._contracts.products[listed.product], int(parse_price(series[1:]))
        assert product.option is not None
        return black76(
            series[0] == "C",
            future / PRICE_SCALE,
            strike / PRICE_SCALE,
            (last_moment(product, listed.last_day) - now) / YEAR,
            skewed_volatility(product.option, strike, future),
            self._contracts.interest_rate / WHOLE,
        )
