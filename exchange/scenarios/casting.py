"""A scenario's bots and fair values, with their names and times put on its market."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from engine.bots import cast as kinds
from engine.bots.cast import MOST_BOTS, Bot, Cast, FairValue
from engine.bots.contracts import CALENDARS, EVERY_STOCK, contracts_of
from engine.bots.crowd import PREFIX
from engine.bots.values import INDEX_FUTURE
from engine.lesson.transfers import CLIENTS
from engine.state import MarketState
from engine.terms import Kind
from engine.times import MINUTE, Time
from engine.values import MAX_PRICE, Price, format_price
from exchange.scenarios.converting import sound
from exchange.scenarios.faults import Faults, Wrong, under
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.stage import Stage
from exchange.scenarios.symbols import symbol_in, underlying_in

_NEEDS: dict[type, tuple[Kind, str]] = {
    kinds.Stops: (Kind.FUTURE, "a future"),
    kinds.IndexArbitrageur: (Kind.FUTURE, INDEX_FUTURE),
    kinds.CalendarArbitrageur: (Kind.FUTURE, "a future"),
    kinds.OptionArbitrageur: (Kind.OPTION, "an option, such as OKLI"),
}


def cast_of(scenario: Scenario, stage: Stage, faults: Faults) -> Cast:
    values: dict[str, FairValue] = {}
    for number, written in sound(scenario.values):
        with faults.at("values", number):
            value = _value(written, stage)
            if value.underlying in values:
                raise Wrong(f"{value.underlying} has a fair value already.", "underlying")
            values[value.underlying] = value
            if value.underlying in _leaders(value, values):
                raise Wrong(f"{value.underlying} would end up following itself.", "follows")
    bots: list[Bot] = []
    for number, bot in sound(scenario.bots):
        with faults.at("bots", number):
            if sum(each.count for each in bots) + bot.count > MOST_BOTS:
                raise Wrong(f"A scenario has at most {MOST_BOTS} bots in all.", "count")
            if bot.name and any(each.name == bot.name for each in bots):
                raise Wrong(f"Another bot is called {bot.name}.", "name")
            bots.append(_bot(bot, stage))
    return Cast(tuple(values.values()), tuple(bots), stage.start)


def _value(value: FairValue, stage: Stage) -> FairValue:
    with under("underlying"):
        underlying = underlying_in(stage.market, value.underlying)
    with under("follows"):
        follows = value.follows and underlying_in(stage.market, value.follows)
    return replace(value, underlying=underlying, follows=follows, path=_path(value, stage))


def _leaders(value: FairValue, values: dict[str, FairValue]) -> Iterator[str]:
    name = value.follows
    for _ in values:
        yield name
        name = values[name].follows if name in values else ""


def _path(value: FairValue, stage: Stage) -> tuple[tuple[Time, Price], ...]:
    path: list[tuple[Time, Price]] = []
    for number, (when, price) in enumerate(value.path):
        time = stage.time_of(when)
        if path and time <= path[-1][0]:
            raise Wrong("Each time must be later than the one before it.", "path", number)
        if not 0 < price <= MAX_PRICE:
            raise Wrong(
                f"A price is above 0 and at most {format_price(MAX_PRICE)}.", "path", number
            )
        path.append((time, price))
    return tuple(path)


def _bot(bot: Bot, stage: Stage) -> Bot:
    with under("trades"):
        trades = _trades(stage.market, bot.trades)
        _check_suits(stage, bot, trades)
    if PREFIX + bot.name == CLIENTS:
        raise Wrong("The market uses this name itself. Choose another.", "name")
    if bot.from_minute * MINUTE >= stage.end - stage.start:
        minutes = (stage.end - stage.start) // MINUTE
        raise Wrong(f"The lesson ends after {minutes:,} minutes. Make it earlier.", "from-minute")
    if bot.until_minute <= bot.from_minute:
        raise Wrong("It must leave later than it comes.", "until-minute")
    return replace(bot, trades=trades)


def _trades(market: MarketState, written: str) -> str:
    name = written.upper()
    if name in market.products or name in market.chains or name == EVERY_STOCK:
        return name
    if found := re.fullmatch(r"(\S+) CALENDARS?", name):
        return found[1] + CALENDARS
    return symbol_in(market, written, chains=True)


def _check_suits(stage: Stage, bot: Bot, trades: str) -> None:
    market = stage.market
    every = list(market.stocks.values())
    contracts = every if trades == EVERY_STOCK else contracts_of(market, trades, bot.months)
    if not contracts:
        raise Wrong(f"The scenario lists no {trades} for it to trade.")
    kind, wanted = _NEEDS.get(type(bot), (contracts[0].kind, ""))
    if contracts[0].kind is not kind:
        raise Wrong(f"This kind of bot trades {wanted}.")
    if isinstance(bot, kinds.CalendarArbitrageur | kinds.OptionArbitrageur) and len(contracts) < 2:
        raise Wrong("It needs two contracts or more. Name a product, such as FCPO or OKLI.")
    if isinstance(bot, kinds.IndexArbitrageur):
        indexed = any(each.in_index for each in stage.config.stocks)
        if contracts[0].family != INDEX_FUTURE or not indexed:
            raise Wrong(f"It trades {INDEX_FUTURE}, and needs an index with stocks in it.")
