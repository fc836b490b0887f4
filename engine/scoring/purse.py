"""A seat's own profit, and its fall from its peak. The account for clients has no part in it."""

from collections import Counter
from collections.abc import Callable

from msgspec import Struct

from engine.clearing.fixings import USUAL_RATES
from engine.clearing.rules import HOME_CURRENCY, ClearingRules
from engine.history.contracts import Contract, Contracts
from engine.history.seats import Seat
from engine.scoring.accruals import Accruals
from engine.scoring.valuing import Valuer
from engine.terms import LedgerKind
from engine.times import Time, day_of
from engine.values import PRICE_SCALE, divide, money_of

MOST_POINTS = 600  # of an equity curve
# Positions and their prices account for these already, or they are no profit.
_NOT_COUNTED = (
    *(LedgerKind.DEPOSIT, LedgerKind.VARIATION, LedgerKind.PREMIUM),
    *(LedgerKind.SHARES, LedgerKind.DELIVERY),
)


class Tariff:
    """The clearing rules and exchange rates in force."""

    def __init__(self) -> None:
        self.rules: ClearingRules | None = None
        self.fixings = {name + HOME_CURRENCY: int(rate) for name, rate in USUAL_RATES.items()}

    def in_ringgit(self, amounts: Counter[str]) -> int:
        return sum(
            divide(amount * self.fixings.get(currency + HOME_CURRENCY, PRICE_SCALE), PRICE_SCALE)
            for currency, amount in amounts.items()
        )


class Profit(Struct, frozen=True):
    """In sen. `exposure` is the gain on goods outside the market, and `fees` include fines."""

    trading: int = 0
    exposure: int = 0
    fees: int = 0
    rebates: int = 0

    @property
    def net(self) -> int:
        return self.trading + self.exposure - self.fees + self.rebates


class Purse:
    def __init__(self, seat: Seat, contracts: Contracts, tariff: Tariff) -> None:
        self._seat, self._contracts, self._tariff = seat, contracts, tariff
        self.exposures: dict[Contract, int] = {}
        self.accruals = Accruals(seat)
        self._valuers: dict[Contract, Valuer] = {}
        # Each is by currency.
        self._trading, self._exposure = Counter[str](), Counter[str]()
        self._fees, self._rebates = Counter[str](), Counter[str]()
        self._peak = self._drawdown = self._samples = 0
        self._stride = 1
        self.curve: list[tuple[int, int]] = []

    def valuer(self, contract: Contract) -> Valuer:
        return self._valuers.get(contract) or Valuer(self._seat, contract, self._contracts)

    def move(self, contract: Contract, lots: int, price: int) -> None:
        self.adjust(contract, lots, _worth(contract, lots, price))

    def adjust(self, contract: Contract, lots: int, cost: int) -> None:
        self._trading[contract.listed.currency] -= cost
        self._hold(self._seat.lots, contract, lots)

    def give(self, contract: Contract, lots: int, now: int) -> int:
        """An opening holding counts from the price returned, whatever it is said to have cost."""
        price = self.valuer(contract).steady_price(lots, now)
        self.move(contract, lots, price)
        return price

    def expose(self, contract: Contract, lots: int, now: int) -> None:
        price = self.valuer(contract).price(lots, now)
        self._exposure[contract.listed.currency] -= _worth(contract, lots, price)
        self._hold(self.exposures, contract, lots)

    def gain(self, contract: Contract, lots: int, price: int, now: int) -> int:
        """What lots that were bought at a price, or if negative sold, have made at the mark."""
        mark = self.valuer(contract).steady_price(abs(lots), now)
        return _worth(contract, lots, mark) - _worth(contract, lots, price)

    def withhold(self, contract: Contract, amount: int) -> None:
        self._trading[contract.listed.currency] -= amount

    def paid(self, kind: LedgerKind, currency: str, received: int) -> None:
        if kind is LedgerKind.REBATE:
            self._rebates[currency] += received
        elif kind is LedgerKind.DIVIDEND:
            self._trading[currency] += received
        elif kind is LedgerKind.CLAIM:  # a friend could admit any sum
            self._trading[currency] += min(received, 0)
        elif kind not in _NOT_COUNTED:
            self._fees[currency] -= received

    def profit(self, now: int) -> Profit:
        return self._profit(now, lambda valuer, lots: valuer.steady_price(lots, now))

    def drawdown(self, profit: int) -> int:
        return max(self._drawdown, self._peak - profit)

    def sample(self, now: int, times: int) -> None:
        net = self._profit(now, lambda valuer, lots: valuer.sample(lots, now, times)).net
        self._peak = max(self._peak, net)
        self._drawdown = self.drawdown(net)
        if self._samples % self._stride == 0:
            self.curve.append((now, net))
            if len(self.curve) > MOST_POINTS:
                self.curve, self._stride = self.curve[::2], 2 * self._stride
        self._samples += 1

    def _hold(self, holdings: dict[Contract, int], contract: Contract, lots: int) -> None:
        holdings[contract] = holdings.get(contract, 0) + lots
        if not holdings[contract]:
            del holdings[contract]
        if contract in self._seat.lots or contract in self.exposures:
            self._valuers[contract] = self.valuer(contract)
        else:
            self._valuers.pop(contract, None)

    def _profit(self, now: int, price_of: Callable[[Valuer, int], int]) -> Profit:
        if not (self._trading or self._exposure or self._fees):
            return Profit()
        trading, exposure, tariff = self._trading.copy(), self._exposure.copy(), self._tariff
        for contract, valuer in self._valuers.items():
            held, exposed = self._seat.lots.get(contract, 0), self.exposures.get(contract, 0)
            price = price_of(valuer, max(abs(held), abs(exposed)))
            trading[contract.listed.currency] += _worth(contract, held, price)
            exposure[contract.listed.currency] += _worth(contract, exposed, price)
        rebates = tariff.in_ringgit(self._rebates)
        if tariff.rules is not None:
            rebates += tariff.in_ringgit(self.accruals.rebates(tariff.rules, day_of(Time(now))))
        fees = tariff.in_ringgit(self._fees) + self.accruals.share_fees
        return Profit(tariff.in_ringgit(trading), tariff.in_ringgit(exposure), fees, rebates)


def _worth(contract: Contract, lots: int, price: int) -> int:
    """Rounded alike for a buyer and a seller."""
    worth = money_of(abs(lots) * price, contract.point_value)
    return worth if lots > 0 else -worth
