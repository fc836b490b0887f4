"""Adjusting a stock's futures and options on an ex-date, so that nobody gains or loses."""

from fractions import Fraction

from msgspec.structs import replace

from engine.activation import activate
from engine.clearing.final_values import to_step
from engine.clearing.margin import shares_in
from engine.clearing.moves import adjust, holders, tell
from engine.clearing.records import House, MoveReason
from engine.events import ContractAdjusted, StrikesListed
from engine.instrument import Instrument
from engine.lookup import series_contract
from engine.options.chain import Chain, Series
from engine.options.valuation import value_to_tick
from engine.products.product import Product
from engine.products.stocks import SEN, STOCKS
from engine.spreads.spread import reference_of_legs
from engine.state import MarketState
from engine.terms import CancelReason, Kind
from engine.values import Money, Price, money_of

REASON = MoveReason.CORPORATE_ACTION


def products_on(market: MarketState, house: House, stock: str) -> list[Product]:
    """A future and its options go together, whichever of them names the stock."""
    linked = {code for code, rules in house.rules.products.items() if rules.underlying == stock}
    families = {each.family for each in market.config.products if each.code in linked}
    return [each for each in market.config.products if each.family in families]


def adjust_contracts(market: MarketState, house: House, stock: str, ratio: Fraction) -> None:
    """Prices and strikes are multiplied by the ratio, and lots divided by it.

    A product keeps its new size in the months that are listed later, so calendars stay one for one.
    """
    products = products_on(market, house, stock)
    families = {each.family for each in products}
    contracts = [each for each in market.instruments.values() if each.family in families]
    for order in (order for each in contracts for order in each.orders()):
        detail = f"The contract was adjusted for a corporate action of {stock}."
        market.cancel(order, CancelReason.CORPORATE_ACTION, detail)
    for product in products:
        shares = to_step(product.point_value / ratio / STOCKS.point_value, 1)
        size, point_value = f"{shares:,} shares of {stock}", Money(shares * STOCKS.point_value)
        market.change_product(replace(product, point_value=point_value, size=size))
    for future in (each for each in contracts if each.kind is Kind.FUTURE):
        _adjust_future(market, house, future, ratio)
    for chain in [each for each in market.chains.values() if each.product.family in families]:
        _adjust_chain(market, house, chain, ratio)
    for spread in (each for each in contracts if each.legs):
        _restate(market, spread, reference_of_legs(spread))


def _adjust_future(market: MarketState, house: House, future: Instrument, ratio: Fraction) -> None:
    """What rounding changes in a lot's value goes into its cost, so it brings no variation."""
    old = future.reference
    before = money_of(old, future.positions.point_value)
    _restate(market, future, to_step(old * ratio, future.product.tick))
    gain = money_of(future.reference, future.product.point_value) - before
    for account, lots in holders(future).items():
        adjust(market, account, future, 0, lots * gain)
        text = (
            f"A lot is now {shares_in(future):,} shares, and its price went from "
            f"{future.show(old)} to {future.show(future.reference)}."
        )
        tell(house, account, REASON, future.symbol, lots, text)


def _adjust_chain(market: MarketState, house: House, chain: Chain, ratio: Fraction) -> None:
    """Every position leaves its series before any joins one: a new strike may be an old one."""
    strikes = {each: to_step(each * ratio, SEN) for each in chain.strikes}
    used = [
        (e, e.series) for e in market.instruments.values() if e.series and e.series.chain is chain
    ]
    moving = []
    for option, series in used:
        for account, lots in holders(option).items():
            cost = option.positions.of(account).cost
            told = house.record(account).instructions.pop(option.symbol, None)
            new = Series(chain, series.right, strikes[series.strike])
            moving.append((account, option.symbol, new, lots, cost, told))
            adjust(market, account, option, -lots, -cost)
        value = value_to_tick(market, series, chain.future.reference, market.reference_time)
        _restate(market, option, value)
    chain.strikes = sorted(set(strikes.values()))
    market.events.append(StrikesListed(market.time, chain.symbol, tuple(chain.strikes)))
    for account, symbol, series, lots, cost, told in moving:
        option = series_contract(market, series)
        activate(market, option)
        adjust(market, account, option, lots, cost)
        if told is not None:
            house.record(account).instructions[option.symbol] = told
        text = f"It became {option.symbol}, on {shares_in(option):,} shares a lot."
        tell(house, account, REASON, symbol, lots, text)


def _restate(market: MarketState, contract: Instrument, reference: Price) -> None:
    point_value, contract.reference = contract.product.point_value, reference
    contract.positions.resize(point_value)
    market.events.append(ContractAdjusted(market.time, contract.symbol, point_value, reference))
