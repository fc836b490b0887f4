"""A scenario's bots, each checked against its market."""

import re
from collections import Counter

from msgspec.structs import replace

from engine.bots import cast as kinds
from engine.bots.cast import MOST_BOTS, MOST_WATCHED, Bot, Cast
from engine.bots.contracts import CALENDARS, EVERY_STOCK, contracts_of
from engine.bots.crowd import PREFIX, accounts_of
from engine.bots.values import INDEX_FUTURE
from engine.clearing.opening import house_of
from engine.clearing.outlook import Asked
from engine.clearing.position_limits import check_position_limits
from engine.instrument import Instrument
from engine.lesson.transfers import CLIENTS
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import Kind, Side
from engine.times import MINUTE
from exchange.scenarios.converting import sound
from exchange.scenarios.fair_values import values_of
from exchange.scenarios.faults import Faults, Wrong, under
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.stage import Stage
from exchange.scenarios.symbols import symbol_in

_NEEDS: dict[type, tuple[Kind, str]] = {
    kinds.Stops: (Kind.FUTURE, "a future"),
    kinds.Holder: (Kind.STOCK, "a stock"),
    kinds.IndexArbitrageur: (Kind.FUTURE, INDEX_FUTURE),
    kinds.CalendarArbitrageur: (Kind.FUTURE, "a future"),
    kinds.OptionArbitrageur: (Kind.OPTION, "an option, such as OKLI"),
}


def cast_of(scenario: Scenario, stage: Stage, faults: Faults) -> Cast:
    values, bots, watched = values_of(scenario, stage, faults), list[Bot](), 0
    for number, written in sound(scenario.bots):
        with faults.at("bots", number):
            if sum(each.count for each in bots) + written.count > MOST_BOTS:
                raise Wrong(f"A scenario has at most {MOST_BOTS} bots in all.", "count")
            bot, contracts = _bot(written, stage)
            _check_name(bot, bots)
            if (total := watched + _watched(bot, contracts)) > MOST_WATCHED:
                raise Wrong(
                    f"The bots trade at most {MOST_WATCHED:,} contracts in all, counting each copy "
                    f"and each level of a maker, and this makes {total:,}. Lower a count, months "
                    "or levels."
                )
            watched = total
            bots.append(bot)
    return Cast(values, tuple(bots), stage.start)


def _watched(bot: Bot, contracts: list[Instrument]) -> int:
    """It bounds the work of one turn, for which every dealer on the server waits."""
    levels = bot.levels if isinstance(bot, kinds.Maker) and not contracts[0].product.option else 1
    return bot.count * len(contracts) * levels


def _check_name(bot: Bot, earlier: list[Bot]) -> None:
    if PREFIX + bot.name == CLIENTS:
        raise Wrong("The market uses this name itself. Choose another.", "name")
    if bot.name and any(each.name == bot.name for each in earlier):
        raise Wrong(f"Another bot is called {bot.name}.", "name")
    used = Counter(each for _, accounts in accounts_of([*earlier, bot]) for each in accounts)
    if shared := [account for account, times in used.items() if times > 1]:
        raise Wrong(f"Another bot has the account {shared[0]}. Change a name.", "name")


def _bot(bot: Bot, stage: Stage) -> tuple[Bot, list[Instrument]]:
    with under("trades"):
        trades = _trades(stage.market, bot.trades)
        contracts = _contracts(stage, bot, trades)
    if isinstance(bot, kinds.Maker) and contracts[0].series and len(contracts) > 1:
        _check_fits_limits(stage.market, bot, contracts)
    if bot.from_minute * MINUTE >= stage.end - stage.start:
        minutes = (stage.end - stage.start) // MINUTE
        raise Wrong(f"The lesson ends after {minutes:,} minutes. Make it earlier.", "from-minute")
    if bot.until_minute <= bot.from_minute:
        raise Wrong("It must leave later than it comes.", "until-minute")
    return replace(bot, trades=trades), contracts


def _check_fits_limits(market: MarketState, bot: kinds.Maker, series: list[Instrument]) -> None:
    """A mass quote is taken whole or not at all, so it would never show a price."""
    lots = min(bot.size, bot.most, series[0].max_quantity)
    asked = [Asked(each, side, lots, each.reference) for each in series for side in Side]
    try:
        check_position_limits(market, house_of(market), PREFIX, asked)
    except Rejection:
        raise Wrong(
            f"Its quotes in {len(series)} series would together pass a position limit. Lower its "
            "size or months, or raise the limit.",
            "size",
        ) from None


def _trades(market: MarketState, written: str) -> str:
    name = written.upper()
    if name in market.products or name in market.chains or name == EVERY_STOCK:
        return name
    if found := re.fullmatch(r"(\S+) CALENDARS?", name):
        return found[1] + CALENDARS
    return symbol_in(market, written, chains=True)


def _contracts(stage: Stage, bot: Bot, trades: str) -> list[Instrument]:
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
    return contracts
