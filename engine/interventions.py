"""The instructor's quick commands to one contract or one product, which take no reason."""

from collections.abc import Callable
from typing import TypeVar

from engine import commands
from engine.events import ContractDelisted, Noticed
from engine.instrument import Instrument
from engine.lookup import find
from engine.operations.interventions.in_force import stoppages_of
from engine.operations.interventions.prices import fix_price
from engine.operations.interventions.records import FixPrice, ResumeTrading
from engine.operations.interventions.scopes import outright
from engine.operations.interventions.taking import intervene
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.terms import CancelReason, NoticeKind, RejectCode

C = TypeVar("C")
OfStock = TypeVar("OfStock", commands.Announce, commands.FreezePrice)
Handler = Callable[[MarketState, C], None]


def halt_contract(market: MarketState, command: commands.HaltContract) -> None:
    check_under_way(market, "has nothing to halt")
    instrument = outright(market, command.symbol)
    instrument.venue.halt(market, instrument)
    if command.announced:
        _announce(market, instrument.symbol, f"{instrument.symbol} is {instrument.phase}.")


def reopen_contract(market: MarketState, command: commands.ReopenContract) -> None:
    check_under_way(market, "has nothing to reopen")
    instrument = outright(market, command.symbol)
    if stoppages_of(market, instrument):
        intervene(market, commands.Intervene(market.time, ResumeTrading(instrument.symbol)))
    else:
        instrument.venue.reopen(market, instrument)
        if command.announced:
            _announce(market, instrument.symbol, f"The operator is reopening {instrument.symbol}.")


def fix_settlement(market: MarketState, command: commands.FixSettlement) -> None:
    check_under_way(market, "has nothing to settle")
    plan = fix_price(market, FixPrice(command.symbol, command.price))
    plan.carry_out()
    if command.announced:
        _announce(market, plan.subject, plan.text)


def _announce(market: MarketState, subject: str, text: str) -> None:
    """HKATS has its own words for a suspension."""
    if not any(isinstance(each, Noticed) and each.subject == subject for each in market.events):
        market.notify(NoticeKind.INTERVENTION, subject, text)


def delete_spread(market: MarketState, command: commands.DeleteSpread) -> None:
    check_under_way(market, "has no spread to delete")
    spread = find(market, command.symbol)
    if not spread.user_defined:
        detail = f"Only a spread that a dealer made can be deleted, and {spread.symbol} is not one."
        raise Rejection(RejectCode.SETTING, detail)
    for order in spread.orders():
        market.cancel(order, CancelReason.SPREAD_DELETED, "The operator deleted the spread.")
    del market.instruments[spread.symbol]
    for request in [each for each in market.requests if each.symbol == spread.symbol]:
        market.requests.remove(request)
    market.events.append(ContractDelisted(market.time, spread.symbol))


def declare_unusual(market: MarketState, command: commands.DeclareUnusual) -> None:
    check_under_way(market, "has no conditions to declare")
    code = command.product
    if code not in market.products or market.products[code].duty is None:
        raise Rejection(RejectCode.SETTING, f"{code} is no product with market makers' duties.")
    if command.unusual == (code in market.unusual):
        detail = f"Conditions in {code} are {'unusual' if command.unusual else 'normal'} already."
        raise Rejection(RejectCode.SETTING, detail)
    market.unusual = [each for each in market.unusual if each != code] + [code] * command.unusual
    now = "unusual: market makers owe nothing" if command.unusual else "normal again"
    market.notify(NoticeKind.UNUSUAL, code, f"Conditions in {code} are {now}.")


def under_way(handler: Handler[C]) -> Handler[C]:
    def checked(market: MarketState, command: C) -> None:
        check_under_way(market, "takes no such command")
        handler(market, command)

    return checked


def of_stock(handler: Callable[[MarketState, Instrument, OfStock], None]) -> Handler[OfStock]:
    """The handler is given the stock's normal board."""

    def found(market: MarketState, command: OfStock) -> None:
        stock = find(market, command.symbol).stock
        if stock is None:
            raise Rejection(RejectCode.SETTING, f"{command.symbol} is no stock.")
        handler(market, market.instruments[stock.terms.symbol], command)

    return under_way(found)
