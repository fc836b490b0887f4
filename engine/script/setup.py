"""What a case's set-up lines add up to. A change that makes no sense raises `Rejection`."""

from collections.abc import Callable
from datetime import date

from msgspec.structs import replace

from engine.account_terms import AccountTerms, Holding
from engine.accounts import set_account
from engine.breaker import check_index_value
from engine.clearing.rule_checks import check_rules
from engine.clearing.rules import ClearingRules
from engine.clearing.usual import usual_rules
from engine.commands import OpenMarket, SetAccount, SetClearing
from engine.config import MarketConfig, Reference
from engine.config_checks import check_config, check_rate
from engine.market import Market
from engine.products.catalogue import CATALOGUE, family_of
from engine.products.checks import check_product
from engine.products.product import Product, Style
from engine.products.stocks import Stock
from engine.rejection import Rejection
from engine.settings import with_setting
from engine.terms import RejectCode, Setting
from engine.times import on
from engine.values import Percent, Price, Unfit

DEFAULT_DAY = date(2012, 5, 21)


class Setup:
    def __init__(self) -> None:
        self._day = DEFAULT_DAY
        self._holidays: set[date] = set()
        self._london_holidays: set[date] = set()
        self._interest_rate = MarketConfig().interest_rate
        self._terms = dict(CATALOGUE)
        self._stocks: dict[str, Stock] = {}
        self._index: Price | None = None
        self._stocks_guarded = False
        self.accounts: list[SetAccount] = []
        self._listed: set[str] = set()
        self._references: dict[str, Reference] = {}
        self._rules: ClearingRules | None = None

    def start_on(self, day: date) -> None:
        check_config(MarketConfig(), day)
        self._day = day

    def add_holiday(self, day: date, london: bool = False) -> None:
        (self._london_holidays if london else self._holidays).add(day)

    def set_interest_rate(self, rate: Percent) -> None:
        check_rate(rate)
        self._interest_rate = rate

    def set_reference(self, code: str, name: str, price: Price) -> None:
        """It lists the product's whole family."""
        self._listed.add(self._product(code).family)
        self._references.pop(name, None)  # the later line wins, so it goes last
        self._references[name] = Reference(name, price)
        check_config(self._config(), self._day)

    def set_term(self, code: str, setting: Setting, value: int | Unfit) -> None:
        self._terms[code] = with_setting(self._product(code), setting, value)

    def set_hkats_term(self, code: str, field: str, value: int) -> None:
        product = self._product(code)
        if product.hkats is None:
            raise Rejection(RejectCode.SETTING, f"{code} does not trade on HKATS.")
        self._terms[code] = replace(product, hkats=replace(product.hkats, **{field: value}))
        check_product(self._terms[code])

    def set_band_term(self, code: str, field: str, value: int) -> None:
        self._terms[code] = replace(self._product(code), **{field: value})
        check_product(self._terms[code])

    def set_style(self, code: str, style: Style) -> None:
        product = self._product(code)
        if product.option is None:
            raise Rejection(RejectCode.SETTING, f"{code} is no option, so it has no style.")
        self._terms[code] = replace(product, option=replace(product.option, style=style))

    def edit_rules(self, edit: Callable[[ClearingRules], ClearingRules]) -> None:
        """Once every product and stock is listed."""
        self._rules = edit(self.clearing().rules)
        check_rules(self._config(), self._rules)

    def set_index(self, close: Price) -> None:
        self._index = check_index_value(close)

    def add_stock(self, stock: Stock) -> None:
        self._stocks[stock.symbol] = stock
        check_config(replace(self._config(), stocks=(stock,)), self._day)

    def guard_stocks(self, guarded: bool) -> None:
        self._stocks_guarded = guarded

    def add_account(self, name: str, terms: AccountTerms, holdings: tuple[Holding, ...]) -> None:
        """It is tried on a market of its own, so that a fault is found at its line."""
        command, trial = SetAccount(on(self._day), name, terms, holdings), Market()
        trial.apply(self.opening())
        set_account(trial, command)
        self.accounts.append(command)

    def opening(self) -> OpenMarket:
        return OpenMarket(on(self._day), self._config())

    def clearing(self) -> SetClearing:
        return SetClearing(on(self._day), self._rules or usual_rules(self._config()))

    def _product(self, code: str) -> Product:
        for product in family_of(code):
            self._terms.setdefault(product.code, product)
        return self._terms[code]

    def _config(self) -> MarketConfig:
        return MarketConfig(
            products=tuple(each for each in self._terms.values() if each.family in self._listed),
            references=tuple(self._references.values()),
            holidays=tuple(sorted(self._holidays)),
            london_holidays=tuple(sorted(self._london_holidays)),
            interest_rate=self._interest_rate,
            stocks=tuple(self._stocks.values()),
            index=self._index,
            prevent_self_match_in_stocks=self._stocks_guarded,
        )
