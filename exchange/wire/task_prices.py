"""The prices of a task's contract, as they are shown and compared. It may have expired since."""

from engine.instrument import Instrument
from engine.lookup import find
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import Side
from engine.values import PRICE_DECIMALS, Price, decimals_of, divide, format_price


class TaskPrices:
    def __init__(self, market: MarketState, symbol: str) -> None:
        try:
            self.contract: Instrument | None = find(market, symbol)
        except Rejection:
            self.contract = None
        self.decimals = decimals_of(self.contract.product.tick) if self.contract else 0

    def average(self, price: Price | None) -> str | None:
        """With one decimal more than a price, as every average on the screen has."""
        decimals = min(self.decimals + 1, PRICE_DECIMALS) if self.contract else PRICE_DECIMALS
        unit = 10 ** (PRICE_DECIMALS - decimals)
        return None if price is None else format_price(divide(price, unit) * unit, decimals)

    def better(self, side: Side, price: Price | None, than: Price | None) -> float | None:
        """By how many ticks, for whoever deals on that side."""
        if price is None or than is None or self.contract is None:
            return None
        return round(side.sign * (than - price) / self.contract.ticks.at(than), 1) + 0.0
