"""What can be wrong with a cast, beyond the bounds of its settings."""

from collections.abc import Iterator

from msgspec import Struct

from engine.bots import cast as kinds
from engine.bots.cast import MOST_BOTS, Bot, Cast, FairValue
from engine.bots.contracts import CALENDARS, EVERY_STOCK, contracts_of
from engine.bots.values import INDEX_FUTURE, Values
from engine.lesson.news import underlyings
from engine.products.stocks import INDEX
from engine.state import MarketState
from engine.terms import Kind, OrderType


class CastFault(Struct, frozen=True):
    """`table` is `values` or `bots`, and `number` counts from 0 within it."""

    table: str
    number: int
    key: str
    detail: str


def faults(market: MarketState, cast: Cast) -> Iterator[CastFault]:
    """In a market that has just opened."""
    for number, value in enumerate(cast.values):
        for key, detail in _value_faults(market, cast, value, cast.values[:number]):
            yield CastFault("values", number, key, detail)
    for number, bot in enumerate(cast.bots):
        for key, detail in _bot_faults(market, bot, cast.bots[:number]):
            yield CastFault("bots", number, key, detail)


def _value_faults(
    market: MarketState, cast: Cast, value: FairValue, earlier: tuple[FairValue, ...]
) -> Iterator[tuple[str, str]]:
    known = underlyings(market)
    for key, name in (("underlying", value.underlying), ("follows", value.follows)):
        if name not in known and (name or key == "underlying"):
            yield key, f"{name} has no fair value. These have: {', '.join(known)}."
    if any(each.underlying == value.underlying for each in earlier):
        yield "underlying", f"{value.underlying}'s fair value is given twice."
    if value.follows in known and _follows_itself(market, cast, value.underlying):
        yield "follows", f"{value.underlying} would follow itself, by way of {value.follows}."


def _follows_itself(market: MarketState, cast: Cast, start: str) -> bool:
    """Whatever follows the index, but for a stock, follows the stocks that make it up."""
    ties, follows = Values(market, cast, 0), {e.underlying: e.follows for e in cast.values}
    waiting, seen = [start], set[str]()
    while waiting:
        name = waiting.pop()
        leaders = [leader] if (leader := follows.get(name) or ties.tie(name)) else []
        if leader == INDEX and name not in market.stocks:
            leaders += [each.symbol for each in market.config.stocks if each.in_index]
        waiting += [each for each in leaders if each not in seen]
        seen.update(leaders)
    return start in seen


def _bot_faults(
    market: MarketState, bot: Bot, earlier: tuple[Bot, ...]
) -> Iterator[tuple[str, str]]:
    if 0 <= MOST_BOTS - sum(each.count for each in earlier) < bot.count:
        yield "count", f"A scenario has at most {MOST_BOTS} bots."
    if bot.until_minute <= bot.from_minute:
        yield "until-minute", f"It must leave after it comes, at minute {bot.from_minute:g}."
    if bot.name and any(each.name == bot.name for each in earlier):
        yield "name", f"Another bot is called {bot.name}."
    if detail := _cannot_trade(market, bot):
        yield "trades", detail


def _cannot_trade(market: MarketState, bot: Bot) -> str | None:
    trades = next(iter(market.stocks), "") if bot.trades == EVERY_STOCK else bot.trades
    contracts = contracts_of(market, trades, bot.months)
    if not contracts:
        if trades.removesuffix(CALENDARS) in market.futures and bot.months < 2:
            return "A calendar needs two months, and `months` is 1."
        names = [*market.products, *[EVERY_STOCK] * bool(market.stocks)]
        return (
            f"{bot.trades} is not listed. Name a contract, a stock, or one of {', '.join(names)}."
        )
    first = contracts[0]
    match bot:
        case kinds.Stops() if OrderType.STOP not in first.venue.order_types(first):
            return f"{first.symbol} takes no stop orders."
        case kinds.CalendarArbitrageur() if first.kind is not Kind.FUTURE or len(contracts) < 2:
            return "It trades a future's code, such as FCPO, in two months or more."
        case kinds.OptionArbitrageur() if first.kind is not Kind.OPTION or len(contracts) < 2:
            return "It trades an option's code or month, such as OKLI or OKLIM2."
        case kinds.IndexArbitrageur() if first.kind is not Kind.FUTURE or not (
            first.family == INDEX_FUTURE and market.index and market.index.start
        ):
            return f"It trades {INDEX_FUTURE}, in a session that has stocks in the index."
    return None
