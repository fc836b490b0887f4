"""The lines with which an account is limited, stopped and freed."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from engine.account_terms import UNDECLARED, AccountTerms, BrokerLimits
from engine.commands import SetAccount
from engine.script.account_lines import LIMITS, read_limit
from engine.script.answers import NONE
from engine.script.stage import Stage
from engine.script.statements import Action
from engine.script.words import Words


def _changing(account: str, change: Callable[[AccountTerms], AccountTerms]) -> Action:
    def command(stage: Stage) -> SetAccount:
        terms = stage.market.accounts.get(account, UNDECLARED)
        return SetAccount(stage.now, account, change(terms))

    return Action(command)


def _stop(words: Words) -> Action:
    account = words.account().upper()
    if by_officer := words.accept("by"):
        words.keyword(["risk-officer"])
    reason = words.rest() if words.accept("because") else ""
    stop: dict[str, Any] = {"stopped_by_officer": by_officer, "stop_reason": reason}
    return _changing(account, lambda terms: replace(terms, stopped=True, **stop))


def _unstop(words: Words) -> Action:
    free: dict[str, Any] = {"stopped": False, "stopped_by_officer": False, "stop_reason": ""}
    return _changing(words.account().upper(), lambda terms: replace(terms, **free))


def _limit(words: Words) -> Action:
    account = words.account().upper()
    changes: dict[str, Any] = {}
    while words or not changes:
        key = words.keyword(LIMITS)
        changes[key.replace("-", "_")] = None if words.accept(NONE) else read_limit(key, words)

    def change(terms: AccountTerms) -> AccountTerms:
        limits = replace(terms.limits or BrokerLimits(), **changes)
        return replace(terms, limits=None if limits == BrokerLimits() else limits)

    return _changing(account, change)


RISK_LINES: dict[str, Callable[[Words], Action]] = {
    "stop": _stop,
    "unstop": _unstop,
    "broker-limit": _limit,
}
