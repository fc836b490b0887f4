"""Settlement and reference prices that the operator fixes."""

from math import gcd

from msgspec.structs import replace

from engine.activation import activate
from engine.clearing.rules import FinalValue
from engine.config_checks import check_price
from engine.events import ReferenceFixed, SettlementFixed
from engine.instrument import Instrument
from engine.operations.interventions.in_force import operators_limits
from engine.operations.interventions.plan import Plan, untimely
from engine.operations.interventions.records import FixPrice
from engine.operations.interventions.scopes import outright, scope_of
from engine.products.stocks import SEN, check_stock_price
from engine.spreads.spread import reference_of_legs
from engine.state import MarketState
from engine.terms import RejectCode
from engine.values import Price, Unfit
from engine.venues.moving_limits import count_passed


def fix_price(market: MarketState, measure: FixPrice, reason: str = "") -> Plan:
    return (_reference if measure.reference else _settlement)(market, measure)


def check_settlement_price(
    market: MarketState, contract: Instrument, asked: Price | Unfit, final: bool
) -> Price:
    product = contract.product
    rules = market.house.rules.products[product.code] if market.house else None
    if rules and rules.final_value is FinalValue.STOCK_VWAP and final:
        product = replace(product, tick=gcd(product.tick, SEN))  # its final value is to the sen
    return check_price(product, asked, "A settlement price", RejectCode.TICK)


def set_settlement(market: MarketState, contract: Instrument, price: Price) -> None:
    if contract.stock is None:
        activate(market, contract)
        contract.today.fixed_settlement = price
    else:
        contract.stock.next_reference = price
    market.events.append(SettlementFixed(market.time, contract.positions.symbol, price))


def _settlement(market: MarketState, measure: FixPrice) -> Plan:
    """A stock has no settlement price to fix, so for one this sets the next reference price."""
    contract = outright(market, measure.symbol)
    if contract.stock is not None:
        price, what = check_stock_price(contract.stock.terms, measure.price), "next reference price"
    elif market.settles_at is None:
        raise untimely(
            f"No settlement is still to come on {market.day}, so there is no price to fix."
        )
    else:
        final, what = contract.last_day == market.day, "settlement price today"
        price = check_settlement_price(market, contract, measure.price, final)
    symbol = contract.positions.symbol
    text = f"{symbol}'s {what} is fixed at {contract.show(price)}."
    return Plan(symbol, text, lambda: set_settlement(market, contract, price))


def _reference(market: MarketState, measure: FixPrice) -> Plan:
    """Its limits and band move with it, so it is only for a contract that has yet to trade."""
    scope = scope_of(market, outright(market, measure.symbol).symbol)
    contract, boards = scope.contract, scope.outrights(market)
    assert contract is not None
    traded = any(each.today.last is not None or each.today.close_set for each in boards)
    if traded or market.settles_at is None or market.time >= contract.ends_at:
        raise untimely(
            f"A reference price is fixed before the day's first trade and its close, and it is too "
            f"late for {contract.symbol}. Change its limits, or fix its settlement price."
        )
    if contract.stock is not None:
        price = check_stock_price(contract.stock.terms, measure.price)
    else:
        price = check_price(contract.product, measure.price, "A reference price", RejectCode.TICK)
    if (own := operators_limits(market, contract)) is not None and own.clamp(price) != price:
        raise untimely(f"{contract.show(price)} is outside the limits that the operator has set.")
    limited = contract.series is None
    limits = own or (scope.venue.usual_limits(market, contract, price) if limited else None)

    def carry_out() -> None:
        activate(market, contract)
        for board in scope.outrights(market):
            board.reference = price
            market.events.append(ReferenceFixed(market.time, board.symbol, price))
        for spread in market.instruments.values():
            if contract in spread.parts:
                spread.reference = reference_of_legs(spread)
        if limited:
            scope.venue.follow_limits(market, [contract])

    text = f"{contract.symbol}'s reference price today is fixed at {contract.show(price)}."
    orders = count_passed(market, {contract: limits}) if limited else 0
    return Plan(contract.symbol, text, carry_out, orders)
