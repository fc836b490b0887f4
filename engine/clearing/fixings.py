"""Figures from outside the market: exchange rates, gold, KLIBOR and bond yields."""

from engine.clearing.bonds import basket_yield, check_eligible
from engine.clearing.records import Fixing, House
from engine.clearing.rules import HOME_CURRENCY, FinalValue
from engine.commands import SetBasket, SetFixing
from engine.events import FixingSet
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import RejectCode
from engine.values import PRICE_SCALE, Money, Price, divide, format_price

GOLD = "GOLD"  # US dollars a troy ounce
KLIBOR = "KLIBOR"  # per cent
DOLLAR = "USD"
# Round rates of about May 2012, until the session is given others. Any other currency is at par.
USUAL_RATES = {DOLLAR: Price(31_000), "HKD": Price(4000)}
_MOST = {GOLD: 100_000, KLIBOR: 50}
_MOST_RATE = 1000
_MOST_YIELD = 50


def rate_of(house: House, currency: str) -> Price:
    """The ringgit that one unit buys. A rate stands until the next."""
    fixing = house.observed.fixings.get(currency + HOME_CURRENCY)
    return fixing.value if fixing else USUAL_RATES.get(currency, Price(PRICE_SCALE))


def in_ringgit(house: House, currency: str, amount: int) -> Money:
    if currency == HOME_CURRENCY:
        return Money(amount)
    return Money(divide(amount * rate_of(house, currency), PRICE_SCALE))


def fixing_names(market: MarketState, house: House) -> dict[str, int]:
    """Those that this market can be given, each with the most that it can be."""
    currencies = {*USUAL_RATES, *(each.currency for each in market.config.products)}
    rates = {each + HOME_CURRENCY: _MOST_RATE for each in sorted(currencies - {HOME_CURRENCY})}
    return rates | _MOST | dict.fromkeys(_bond_futures(house), _MOST_YIELD)


def set_fixing(market: MarketState, house: House, command: SetFixing) -> None:
    name, value, known = command.name, command.value, fixing_names(market, house)
    if name not in known:
        raise _refuse(f"{name} is no fixing. There are: {', '.join(known)}.")
    if isinstance(value, str) or not 0 < value <= known[name] * PRICE_SCALE:
        raise _refuse(
            f"{name} is above 0 and at most {known[name]:,}, with at most 4 decimals, "
            f"not {format_price(value)}."
        )
    house.observed.fixings[name] = Fixing(value, market.day)
    market.events.append(FixingSet(market.time, name, value))


def set_basket(market: MarketState, house: House, command: SetBasket) -> None:
    if command.product not in _bond_futures(house):
        known = ", ".join(_bond_futures(house)) or "none"
        raise _refuse(f"{command.product} is no bond future. This market has: {known}.")
    rules = house.rules.products[command.product]
    if rules.eligible_only and (months := market.months_of(command.product)):
        check_eligible(command.bonds, months[0].month, rules.years)
    fixed = SetFixing(command.time, command.product, basket_yield(command.bonds, market.day))
    set_fixing(market, house, fixed)


def _bond_futures(house: House) -> list[str]:
    products = house.rules.products.items()
    return [code for code, rules in products if rules.final_value is FinalValue.BOND]


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)
