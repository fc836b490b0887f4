"""The market maker's mass quotes, around fair value, in options and their spreads."""

from collections.abc import Iterator

from engine.bots.maker import ACCOUNT, QUOTED_PHASES
from engine.bots.sight import Family, OptionSight
from engine.commands import MassQuote, Quote
from engine.quotes import MAX_QUOTES
from engine.terms import Side
from engine.times import Time
from engine.values import Price, Quantity

LOTS = 10
PREMIUM_PERCENT = 1


def quote(family: Family, seed: int, time: Time) -> Iterator[MassQuote]:
    wanted = (_quote(each) for each in family.options() if each.contract.phase in QUOTED_PHASES)
    quotes = [each for each in wanted if each is not None]
    for first in range(0, len(quotes), MAX_QUOTES):
        yield MassQuote(time, ACCOUNT, tuple(quotes[first : first + MAX_QUOTES]))


def _quote(option: OptionSight) -> Quote | None:
    """None while the last quote is near enough, which spares the journal."""
    contract, tick = option.contract, option.contract.tick
    edge = tick + 2 * option.risk + option.premiums * PREMIUM_PERCENT // 100
    lots = min(max(LOTS, contract.requested), contract.max_quantity)
    sides: dict[Side, tuple[Quantity, Price | None]] = {}
    stands = True
    for side in Side:
        low, high = contract.allowed[side]
        wanted = side.sign * ((side.sign * option.value - edge) // tick * tick)
        price = min(wanted, high) if side is Side.BUY else max(wanted, low)
        old = next((order for order in contract.orders if order.side is side), None)
        if low <= price <= high:
            sides[side] = (Quantity(lots), Price(price))
            least = min(max(LOTS // 2, contract.requested), lots)
            full = old is not None and old.quantity - old.filled >= least
            stands &= old is not None and full and abs(old.price - price) <= edge // 2
        else:
            sides[side] = (Quantity(0), None)
            stands &= old is None
    return None if stands else Quote(contract.symbol, *sides[Side.BUY], *sides[Side.SELL])
