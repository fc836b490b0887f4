"""What a case's set-up lines add up to. A change that makes no sense raises `Rejection`."""

from datetime import date

from msgspec.structs import replace

from engine.commands import OpenMarket
from engine.config import MarketConfig, Reference
from engine.config_checks import check_config, check_product
from engine.products.catalogue import CATALOGUE
from engine.times import on
from engine.values import Price

DEFAULT_DAY = date(2012, 5, 21)


class Setup:
    def __init__(self) -> None:
        self._day = DEFAULT_DAY
        self._holidays: set[date] = set()
        self._terms = dict(CATALOGUE)
        self._listed: set[str] = set()
        self._references: dict[str, Reference] = {}

    def start_on(self, day: date) -> None:
        check_config(MarketConfig(), day)
        self._day = day

    def add_holiday(self, day: date) -> None:
        self._holidays.add(day)

    def set_reference(self, product: str, name: str, price: Price) -> None:
        self._listed.add(product)
        self._references.pop(name, None)  # the later line wins, so it goes last
        self._references[name] = Reference(name, price)
        check_config(self._config(), self._day)

    def set_term(self, product: str, field: str, value: int | bool) -> None:
        self._terms[product] = replace(self._terms[product], **{field: value})
        check_product(self._terms[product])

    def opening(self) -> OpenMarket:
        return OpenMarket(on(self._day), self._config())

    def _config(self) -> MarketConfig:
        return MarketConfig(
            products=tuple(terms for code, terms in self._terms.items() if code in self._listed),
            references=tuple(self._references.values()),
            holidays=tuple(sorted(self._holidays)),
        )
