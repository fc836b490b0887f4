"""The line that gives an account its terms."""

from typing import Any

from engine.account_terms import (
    AccountClass,
    AccountTerms,
    BrokerLimits,
    Duty,
    DutyKind,
    Exemption,
    Holding,
    ShortSelling,
)
from engine.script.words import Words, one_of

_LOT_LIMITS = ("order-size", "net-position")
LIMITS = (*_LOT_LIMITS, "order-value", "day-loss")
_TERMS = ["cash", "broker", "owner", "holds", "short", "duty", "limit", "exempt", "stopped"]
_TERMS += ["role", "for-clients"]


def read_limit(key: str, words: Words) -> int:
    return words.whole("a number of lots") if key in _LOT_LIMITS else words.money()


def read_account(words: Words) -> tuple[str, AccountTerms, tuple[Holding, ...]]:
    name, holdings = words.account().upper(), []
    terms: dict[str, Any] = {"duties": (), "exemptions": ()}
    limits: dict[str, Any] = {}
    if words.peek() in tuple(AccountClass):
        terms["account_class"] = words.choice(AccountClass)
    while words:
        if words.peek() not in _TERMS:
            raise words.unexpected(f"one class ({one_of(AccountClass)}), then {one_of(_TERMS)}")
        match words.keyword(_TERMS):
            case "cash":
                terms["cash"] = words.money()
            case "broker":
                terms["broker"] = words.name("a broker").upper()
            case "owner":
                terms["owner"] = words.account().upper()
            case "holds":
                shares = words.whole("a number of shares")
                holdings.append(Holding(words.symbol("a stock's symbol"), shares))
            case "short":
                terms["short"] = words.choice(ShortSelling)
            case "duty":
                terms["duties"] += (Duty(words.symbol("a product"), words.choice(DutyKind)),)
            case "limit":
                key = words.keyword(LIMITS)
                limits[key.replace("-", "_")] = read_limit(key, words)
            case "exempt":
                lots = words.whole("a number of lots")
                terms["exemptions"] += (Exemption(words.symbol("a product"), lots),)
            case "stopped":
                terms["stopped"] = True
            case "role":
                terms["role"] = words.name("a role").lower()
            case "for-clients":
                terms["for_clients"] = True
    broker_limits = BrokerLimits(**limits) if limits else None
    return name, AccountTerms(**terms, limits=broker_limits), tuple(holdings)
