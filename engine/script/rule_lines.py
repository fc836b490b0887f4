"""The `set` and `change` lines that edit how a market is cleared."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from engine.account_terms import AccountClass
from engine.clearing.rules import Broker, ClearingRules, FeeTier, FinalValue, Scheme
from engine.products.catalogue import family_of
from engine.script.answers import NONE
from engine.script.errors import ScriptError
from engine.script.words import Words, one_of, quote

Edit = Callable[[ClearingRules], ClearingRules]
_Value = Callable[[Words], object]


def _or_none(read: _Value) -> _Value:
    return lambda words: None if words.accept(NONE) else read(words)


def _whole(what: str) -> _Value:
    return lambda words: words.whole(f"a number of {what}")


def _tiers(words: Words) -> tuple[FeeTier, ...]:
    tiers = []
    for item in [] if words.accept(NONE) else words.items():
        fee = item.money("a fee, as in 1 below 5")
        item.keyword(["below"])
        tiers.append(FeeTier(item.exact_price(), fee))
        item.end_of_item()
    return tuple(tiers)


_OWN_RULES: dict[str, _Value] = {
    "trading-fee": Words.money,
    "clearing-fee": Words.money,
    "fee-tiers": _tiers,
    "maker-fee": _or_none(Words.money),
    "exercise-fee": Words.money,
    "settlement-fee": Words.money,
    "final-value": lambda words: words.choice(FinalValue),
    "underlying": lambda words: words.symbol("a stock or a product"),
    "years": _whole("years"),
    "tonnes": _whole("tonnes"),
    "averages-last-day": Words.switch,
    "eligible-only": Words.switch,
    "limit-exercise": Words.switch,
    "bar-exercise": Words.switch,
    "free-float": _or_none(_whole("shares")),
    "closing-only": Words.switch,
}
# An option has these from its future.
_FUTURE_RULES: dict[str, _Value] = {
    "scan-range": _or_none(Words.money),
    "scan-percent": Words.percent,
    "spread-charge": _or_none(Words.money),
    "spot-charge": Words.money,
    "month-limit": _or_none(_whole("lots")),
    "spot-limit": _or_none(_whole("lots")),
}
PRODUCT_RULES = (*_OWN_RULES, *_FUTURE_RULES, "position-limit")
_SETTINGS: dict[str, _Value] = {
    "fine-excess": Words.switch,
    "fine": Words.money,
    "close-out": Words.switch,
    "call-minutes": _whole("minutes"),
    "volatility-range": Words.percent,
    "short-option-minimum": Words.percent,
    "short-share-margin": Words.percent,
    "share-days": _whole("business days"),
    "share-clearing-fee": Words.percent,
    "most-share-clearing-fee": Words.money,
    "stamp-duty": Words.money,
    "most-stamp-duty": Words.money,
    "short-accounts-apart": Words.switch,
    "least-direct-fee": Words.money,
    "buying-in": Words.switch,
}


def read_edit(words: Words) -> Edit | None:
    """None, with nothing read, if the line is about something other than clearing."""
    if words.peek() in _SUBJECTS:
        return _SUBJECTS[words.keyword(_SUBJECTS)](words)
    match words.ahead(2):
        case [_, key] if key in PRODUCT_RULES:
            return _product_rule(words)
    return None


def _product_rule(words: Words) -> Edit:
    code, key = words.symbol("a product"), words.keyword(PRODUCT_RULES)
    if key == "position-limit":
        return partial(_with_limit, code, _or_none(_whole("lots"))(words))
    change = {key.replace("-", "_"): (_OWN_RULES | _FUTURE_RULES)[key](words)}
    return lambda rules: _with_terms(
        rules, _listed(rules, code) if key in _OWN_RULES else _future_of(rules, code), **change
    )


def _with_limit(code: str, limit: object, rules: ClearingRules) -> ClearingRules:
    """It is then the product's only limit."""
    if rules.products[_listed(rules, code)].limit is None:
        code = _future_of(rules, code)
    return _with_terms(rules, code, limit=limit, month_limit=None, spot_limit=None)


def _with_terms(rules: ClearingRules, code: str, **terms: object) -> ClearingRules:
    return replace(rules, products=rules.products | {code: replace(rules.products[code], **terms)})


def _listed(rules: ClearingRules, code: str) -> str:
    if code not in rules.products:
        listed = one_of(rules.products) if rules.products else "none"
        raise ScriptError(
            f'Found {quote(code)}, expected a product that a "reference" line has listed: {listed}.'
        )
    return code


def _future_of(rules: ClearingRules, code: str) -> str:
    return family_of(_listed(rules, code))[0].family


def _setting(words: Words) -> Edit:
    key = words.keyword(_SETTINGS)
    change = {key.replace("-", "_"): _SETTINGS[key](words)}
    return lambda rules: replace(rules, **change)


def _broker(words: Words) -> Edit:
    name = words.name("a broker").upper()
    words.keyword(["brokerage"])
    broker = Broker(name, words.percent())
    if words.accept("min"):
        broker = replace(broker, least_brokerage=words.money())
    return lambda rules: replace(
        rules, brokers=(*(each for each in rules.brokers if each.name != name), broker)
    )


def _scheme(words: Words) -> Edit:
    """It goes first, so that of two for one account the later line wins."""
    head, colon, tail = words.rest().partition(":")
    if not colon:
        raise ScriptError(
            'Found no ":", expected "scheme NAME: PRODUCT CLASS scratch N day N outright N".'
        )
    name, terms = head.strip(), Words(tail)
    added = () if terms.accept(NONE) else (_scheme_terms(name, terms),)
    terms.end()

    def edit(rules: ClearingRules) -> ClearingRules:
        others = [each for each in rules.schemes if each.name.casefold() != name.casefold()]
        if not added and len(others) == len(rules.schemes):
            known = one_of([quote(each.name) for each in others] or ["none"])
            raise ScriptError(f"Found {quote(name)}, expected the name of a scheme: {known}.")
        for each in added:
            _listed(rules, each.product)
        return replace(rules, schemes=(*added, *others))

    return edit


def _scheme_terms(name: str, words: Words) -> Scheme:
    product, classes = words.symbol("a product"), [words.choice(AccountClass)]
    while words.peek() in tuple(AccountClass):
        classes.append(words.choice(AccountClass))
    scratch, day, outright = (words.after(key).money() for key in ("scratch", "day", "outright"))
    first_day = words.date() if words.accept("from") else None
    last_day = words.date() if words.accept("to") else None
    return Scheme(name, product, tuple(classes), scratch, day, outright, first_day, last_day)


_SUBJECTS = {"clearing": _setting, "broker": _broker, "scheme": _scheme}
