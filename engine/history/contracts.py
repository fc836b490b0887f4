"""Each contract's terms, book, trades and trading time, as the events have told them."""

from __future__ import annotations

from collections.abc import Mapping

from msgspec.structs import replace

from engine import events as ev
from engine.clearing.corporate import ex_terms
from engine.clearing.records import CorporateAction
from engine.config import MarketConfig
from engine.history.phrases import Phrase, phrase
from engine.history.tape import Tape
from engine.products.product import Product
from engine.products.stocks import BOARD_LOT, STOCKS, Stock
from engine.products.ticks import Ticks
from engine.settings import OPTION_SETTINGS, with_setting
from engine.terms import Kind, Phase, SettlementMethod, Side
from engine.values import PRICE_DECIMALS, Price, decimals_of, format_price

MONTH_CODE = 2  # the letter and the digit that end a month's symbol
# The other methods take the last few trades, which one dealer may have made.
_TRUSTED = (SettlementMethod.FIXED, SettlementMethod.NEAREST_MONTH)


class Contract:
    """`levels` has the resting lots at each price.

    `base` is its last price from outside the book, with the tape's volume then and a count of them.
    """

    def __init__(
        self, listed: ev.ContractListed, stock: Stock | None, future: Contract | None
    ) -> None:
        self.listed, self.symbol, self.stock, self.future = listed, listed.symbol, stock, future
        self.point_value = listed.point_value
        self.ticks = stock.ticks if stock else Ticks.even(listed.tick)
        self.lot = BOARD_LOT if stock else 1
        self.levels: dict[Side, dict[int, int]] = {Side.BUY: {}, Side.SELL: {}}
        self.tape = Tape()
        self.base = (int(listed.reference), 0, 0)
        self._open_since: int | None = None
        self._open_before = 0

    @property
    def is_open(self) -> bool:
        return (self.future or self)._open_since is not None

    @property
    def last(self) -> int:
        price, volume, _ = self.base
        return self.tape.price_of(self.tape.volume) if self.tape.volume > volume else price

    def trading_time(self, now: int) -> int:
        """How long it has traded continuously. An option keeps its future's hours."""
        timed = self.future or self
        return timed._open_before + (0 if timed._open_since is None else now - timed._open_since)

    def set_phase(self, phase: Phase, now: int) -> None:
        if self.future is None:
            self._open_before = self.trading_time(now)
            self._open_since = now if phase is Phase.OPEN else None

    def rebase(self, price: int) -> None:
        self.base = (price, self.tape.volume, self.base[2] + 1)

    def best(self, side: Side, without: Mapping[int, int]) -> int | None:
        """The best price, once the lots in `without` are taken off their levels."""
        levels = self.levels[side]
        prices = (
            [p for p, lots in levels.items() if lots > without.get(p, 0)] if without else levels
        )
        return (max if side is Side.BUY else min)(prices, default=None)

    def in_ticks(self, difference: float, at: float) -> float:
        return difference / self.ticks.at(int(at))

    def show(self, price: float) -> str:
        """An average gets up to one more decimal than the tick has."""
        decimals = decimals_of(Price(self.ticks.at(int(price))))
        return format_price(round(round(price), min(decimals + 1 - PRICE_DECIMALS, 0)), decimals)

    def amount(self, lots: int) -> Phrase:
        count = f"{abs(lots):,}"
        if self.stock:
            return phrase("1 share") if count == "1" else phrase("%(n)s shares", n=count)
        return phrase("1 lot") if count == "1" else phrase("%(n)s lots", n=count)


class Contracts:
    def __init__(self) -> None:
        self.by_symbol: dict[str, Contract] = {}
        self.products: dict[str, Product] = {}
        self.interest_rate = 0
        self._stocks: dict[str, Stock] = {}
        self._actions: dict[tuple[str, object], CorporateAction] = {}

    def configure(self, config: MarketConfig) -> None:
        self.products = {each.code: each for each in (*config.products, STOCKS)}
        self._stocks = {each.symbol: each for each in config.stocks}
        self.interest_rate = config.interest_rate

    def __getitem__(self, symbol: str) -> Contract:
        """A task may name an option that nobody has used yet, and that is therefore not listed."""
        if symbol not in self.by_symbol:
            product = self.products[symbol.partition(" ")[0][:-MONTH_CODE]]
            like = self._future_of(symbol, product.code).listed
            terms = {"product": product.code, "tick": product.tick, "kind": Kind.OPTION}
            self.list(replace(like, symbol=symbol, point_value=product.point_value, **terms))
        return self.by_symbol[symbol]

    def list(self, event: ev.ContractListed) -> None:
        if (known := self.by_symbol.get(event.symbol)) is not None:
            known.listed, known.point_value = event, event.point_value
            known.rebase(event.reference)
            return
        is_option = event.kind is Kind.OPTION
        future = self._future_of(event.symbol, event.product) if is_option else None
        stock = self._stocks.get(event.held_in or event.symbol)
        self.by_symbol[event.symbol] = Contract(event, stock, future)

    def change_phase(self, event: ev.PhaseChanged) -> None:
        if contract := self.by_symbol.get(event.symbol):
            contract.set_phase(event.phase, event.time)

    def settle(self, event: ev.ContractSettled) -> None:
        if (event.final or event.method in _TRUSTED) and event.symbol in self.by_symbol:
            self.by_symbol[event.symbol].rebase(event.price)

    def adjust(self, event: ev.ContractAdjusted) -> None:
        self[event.symbol].point_value = event.point_value
        self[event.symbol].rebase(event.reference)

    def fix_reference(self, event: ev.ReferenceFixed) -> None:
        self[event.symbol].rebase(event.price)

    def change_setting(self, event: ev.SettingChanged) -> None:
        if event.setting in OPTION_SETTINGS:
            product = self.products[event.product]
            self.products[event.product] = with_setting(product, event.setting, event.value)

    def set_rate(self, event: ev.InterestRateSet) -> None:
        self.interest_rate = event.rate

    def declare(self, event: ev.ActionDeclared) -> None:
        self._actions[event.action.symbol, event.action.ex_date] = event.action

    def start_day(self, event: ev.DayStarted) -> None:
        """No event gives a stock's price on its ex-date."""
        for key, action in [*self._actions.items()]:
            if action.ex_date <= event.day:
                del self._actions[key]
                stock = self[action.symbol]
                stock.rebase(ex_terms(action, Price(stock.last), stock.ticks)[1])

    def _future_of(self, option: str, code: str) -> Contract:
        month = option.partition(" ")[0].removeprefix(code)
        return self.by_symbol[self.products[code].family + month]
