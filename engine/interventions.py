"""What the operator can do to one contract or one product."""

from collections.abc import Callable
from math import gcd
from typing import TypeVar

from msgspec.structs import replace

from engine import commands
from engine.activation import activate
from engine.clearing.rules import FinalValue
from engine.config_checks import check_price
from engine.events import ContractDelisted, SettlementFixed
from engine.instrument import Instrument
from engine.lookup import find
from engine.products.stocks import SEN, check_stock_price
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.steps import StepKind
from engine.terms import CancelReason, NoticeKind, RejectCode

C = TypeVar("C")
OfStock = TypeVar("OfStock", commands.Announce, commands.FreezePrice)
Handler = Callable[[MarketState, C], None]


def halt_contract(market: MarketState, command: commands.HaltContract) -> None:
    check_under_way(market, "has nothing to halt")
    instrument = _outright(market, command.symbol)
    instrument.venue.halt(market, instrument)


def reopen_contract(market: MarketState, command: commands.ReopenContract) -> None:
    check_under_way(market, "has nothing to reopen")
    instrument = _outright(market, command.symbol)
    instrument.venue.reopen(market, instrument)


def fix_settlement(market: MarketState, command: commands.FixSettlement) -> None:
    """A stock has no settlement price to fix, so for one this sets the next reference price."""
    check_under_way(market, "has nothing to settle")
    instrument = _outright(market, command.symbol)
    if (stock := instrument.stock) is not None:
        stock.next_reference = check_stock_price(stock.terms, command.price)
        market.events.append(SettlementFixed(market.time, stock.terms.symbol, stock.next_reference))
        return
    if not any(step.kind is StepKind.SETTLEMENT for step in market.steps):
        detail = f"No settlement is still to come on {market.day}, so there is no price to fix."
        raise Rejection(RejectCode.PHASE, detail)
    product = instrument.product
    rules = market.house.rules.products[product.code] if market.house else None
    if rules and rules.final_value is FinalValue.STOCK_VWAP and instrument.last_day == market.day:
        product = replace(product, tick=gcd(product.tick, SEN))  # its final value is to the sen
    price = check_price(product, command.price, "A settlement price", RejectCode.TICK)
    activate(market, instrument)
    instrument.today.fixed_settlement = price
    market.events.append(SettlementFixed(market.time, instrument.symbol, price))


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


def _outright(market: MarketState, symbol: str) -> Instrument:
    instrument = find(market, symbol)
    if instrument.legs:
        detail = f"{instrument.symbol} is a spread, and follows its legs: name one of those."
        raise Rejection(RejectCode.PHASE, detail)
    return instrument
