"""The lines that set a case up."""

import re
from collections.abc import Callable

from engine import terms
from engine.products.catalogue import CATALOGUE, family_of
from engine.products.product import Style
from engine.products.stocks import INDEX
from engine.script.account_lines import read_account
from engine.script.errors import ScriptError
from engine.script.rule_lines import PRODUCT_RULES, read_edit
from engine.script.statements import Setting
from engine.script.stock_lines import read_stock
from engine.script.words import Words, one_of, quote
from engine.settings import OPTION_SETTINGS
from engine.values import PRICE_SCALE, Unfit


def _date(words: Words) -> Setting:
    day = words.date()
    return Setting(lambda setup: setup.start_on(day), rank=0)


def _holiday(words: Words) -> Setting:
    day, london = words.date(), words.accept("london")
    return Setting(lambda setup: setup.add_holiday(day, london), rank=0)


def _reference(words: Words) -> Setting:
    name = words.symbol("a product or a contract")
    if name == INDEX:
        close = words.exact_price()
        return Setting(lambda setup: setup.set_index(close), rank=0)
    first = re.split("[ :-]", name)[0]
    code = _known(first if family_of(first) or not first[-1].isdigit() else first[:-2], name)
    price = words.exact_price()
    return Setting(lambda setup: setup.set_reference(code, name, price))


def _set(words: Words) -> Setting:
    if words.accept("interest-rate"):
        rate = words.percent()
        return Setting(lambda setup: setup.set_interest_rate(rate))
    if edit := read_edit(words):
        return Setting(lambda setup: setup.edit_rules(edit), rank=2)
    match words.ahead(2):
        case ["stocks", _]:
            words.symbol()
            words.keyword([terms.Setting.SELF_MATCH])
            guarded = words.switch()
            return Setting(lambda setup: setup.guard_stocks(guarded))
        case [_, "pre-market" | "per-dealer"]:
            code, key = words.symbol("a product"), words.keyword(["pre-market", "per-dealer"])
            value = words.switch() if key == "pre-market" else words.whole("a number")
            field, known = key.replace("-", "_"), _known(code, code)
            return Setting(lambda setup: setup.set_hkats_term(known, field, value))
        case [_, "reserve-band" | "settlement-band" as key]:
            code = words.symbol("a product")
            words.keyword([key])
            value = words.whole("a multiple") if key == "reserve-band" else words.switch()
            field, future = key.replace("-", "_"), family_of(_known(code, code))[0].code
            return Setting(lambda setup: setup.set_band_term(future, field, value))
        case [_, "style"]:
            code, style = words.symbol("a product"), words.after("style").choice(Style)
            option = family_of(_known(code, code))[-1].code
            return Setting(lambda setup: setup.set_style(option, style))
    term = read_setting(words)
    return Setting(lambda setup: setup.set_term(*term))


def read_setting(words: Words) -> tuple[str, terms.Setting, int | Unfit]:
    """An option's own settings can also be given under its future's code."""
    code = words.symbol("a product")
    family = family_of(_known(code, code))
    if words.peek() not in tuple(terms.Setting):
        raise words.unexpected(one_of([*terms.Setting, *PRODUCT_RULES]))
    setting = words.choice(terms.Setting)
    if setting is terms.Setting.SELF_MATCH:
        return code, setting, PRICE_SCALE * words.switch()
    if setting in OPTION_SETTINGS:
        return family[-1].code, setting, words.percent()
    what = "a number of lots" if setting is terms.Setting.MAX_QUANTITY else "a number of ticks"
    return code, setting, words.whole(what) * PRICE_SCALE


def _stock(words: Words) -> Setting:
    stock = read_stock(words)
    return Setting(lambda setup: setup.add_stock(stock))


def _account(words: Words) -> Setting:
    account = read_account(words)
    return Setting(lambda setup: setup.add_account(*account), rank=2)


def _known(code: str, name: str) -> str:
    if not family_of(code):
        raise ScriptError(
            f"Found {quote(name)}, expected {one_of(CATALOGUE)}, "
            "or F or O and a stock's three letters."
        )
    return code


SETUP_LINES: dict[str, Callable[[Words], Setting]] = {
    "date": _date,
    "holiday": _holiday,
    "reference": _reference,
    "set": _set,
    "stock": _stock,
    "account": _account,
}
