"""Requests as a party or the operator sees them."""

from typing import Literal, cast

from engine.operations import records
from engine.operations.procedures import PROCEDURES
from engine.operations.records import WAITING, Request, RequestState
from engine.values import Unfit, format_money, format_price
from exchange import models
from exchange.models.requests import OPERATOR
from exchange.wire import request_views as views
from exchange.wire.text import optional_time, price_text, time_text

Whose = Literal["you", "party", "operator"]


def stored(row: models.Request | models.RequestStep, account: str) -> views.MarketRequest:
    return request(row.record, account, row.decimals, row.time)


def request(asked: Request, account: str, decimals: int, updated_at: int) -> views.MarketRequest:
    anonymous = account != OPERATOR and not isinstance(
        asked.terms, records.Deal | records.Reallocation
    )

    def named(name: str) -> str | None:
        return name if name and (name == account or not anonymous) else None

    def whose(name: str) -> Whose:
        return "operator" if not name else "you" if name == account else "party"

    waiting = asked.state in WAITING
    procedure = PROCEDURES.get(type(asked.terms))
    may_withdraw = bool(
        waiting and account and procedure and procedure.may_withdraw(asked, account)
    )
    waits_for = "" if asked.state is RequestState.DECIDING else asked.waits_for
    return views.MarketRequest(
        id=asked.id,
        account=account or None,
        kind=cast(views.RequestKind, asked.terms.__struct_config__.tag),
        state=asked.state,
        symbol=asked.symbol,
        summary=asked.summary,
        reason=asked.reason,
        outcome=asked.outcome,
        terms=_terms(asked.terms, decimals),
        asked_by=whose(asked.asker),
        waits_on=whose(waits_for) if waiting else None,
        asker=named(asked.asker),
        waits_for=named(waits_for),
        parties=[each for each in asked.parties if named(each)],
        may_withdraw=may_withdraw,
        asked_at=time_text(asked.asked_at),
        updated_at=time_text(updated_at),
        deadline=optional_time(asked.deadline),
        advice=advice(asked.advice, decimals) if asked.advice else None,
        decision=_decision(asked.decision, decimals) if asked.decision else None,
    )


def advice(given: records.Advice, decimals: int) -> views.RequestAdvice:
    prices = (given.fair_value, given.low, given.high, given.price)
    shown = (price_text(each, decimals) for each in prices)
    return views.RequestAdvice(given.text, given.ruling, list(given.choices), *shown)


def step(row: models.RequestStep, account: str) -> views.RequestStep:
    asked, by = row.record, row.sender if account == OPERATOR else None
    return views.RequestStep(time_text(row.time), asked.state, asked.outcome, by)


def _decision(made: records.Decision, decimals: int) -> views.RequestDecision:
    price, fair_value = _price(made.price, decimals), _price(made.fair_value, decimals)
    return views.RequestDecision(made.ruling, price, fair_value, made.reason, made.by_rule)


def _terms(terms: records.Terms, decimals: int) -> views.RequestTerms:
    """A request that was admitted has no number that is unfit."""
    match terms:
        case records.Review(trade_id):
            return views.RequestTerms(trade_id)
        case records.Agreement(trade_id, price, quantity):
            return views.RequestTerms(trade_id, _price(price, decimals), cast(int | None, quantity))
        case records.Claim(trade_id, amount):
            return views.RequestTerms(trade_id, amount=format_money(cast(int, amount)))
        case records.Reallocation(trade_id, to_account):
            return views.RequestTerms(trade_id, to_account=to_account)
    legs = [
        views.RequestLeg(e.symbol, e.side, cast(int, e.quantity), format_price(e.price, decimals))
        for e in terms.legs
    ]
    deal = views.RequestTerms(other=terms.other, legs=legs)
    if isinstance(terms, records.RelatedExchange):
        deal.basis, deal.related, deal.details = terms.basis, terms.related, terms.details
    return deal


def _price(price: int | Unfit | None, decimals: int) -> str | None:
    return None if price is None else format_price(price, decimals)
