"""The simulated traders of a session, and their turns to act."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from engine.account_terms import AccountClass, AccountTerms, Holding
from engine.blotter import Blotter
from engine.book.order import Order
from engine.bots import arbitrage, holder, maker, noise, option_maker, stops, takers
from engine.bots import cast as kinds
from engine.bots.answers import answer_requests
from engine.bots.cast import Bot, Cast, Maker, Noise
from engine.bots.contracts import EVERY_STOCK
from engine.bots.desk import Desk, Moment
from engine.bots.dice import uniform
from engine.bots.values import Values
from engine.commands import CancelOrder, DealerCommand, SetAccount
from engine.products.stocks import ODD_LOT
from engine.state import MarketState
from engine.times import MINUTE, SECOND, Time

PREFIX = "bot:"
TURN = 2 * SECOND
LONGEST_SPAN = MINUTE  # nothing is made up for a longer wait, such as a skip
HANDFUL = 6  # stocks in one turn
SHARES_HELD = 100_000_000


def _quote(desk: Desk, bot: Maker) -> Iterator[DealerCommand]:
    in_options = any(each.product.option for each in desk.contracts[:1])
    return option_maker.quote(desk, bot) if in_options else maker.quote(desk, bot)


_ACTS: dict[type, Callable[[Desk, Any], Iterator[DealerCommand]]] = {
    kinds.Maker: _quote,
    kinds.Noise: noise.trade,
    kinds.Value: takers.trade_value,
    kinds.Momentum: takers.follow_trend,
    kinds.Informed: takers.trade_ahead,
    kinds.LargeOrder: takers.work_order,
    kinds.Stops: stops.leave_row,
    kinds.Holder: holder.sell_to_exchange,
    kinds.IndexArbitrageur: arbitrage.against_index,
    kinds.CalendarArbitrageur: arbitrage.between_months,
    kinds.OptionArbitrageur: arbitrage.across_options,
}


class Trader(Struct, frozen=True):
    """It looks at the market once in each `period`, `offset` into it."""

    bot: Bot
    accounts: tuple[str, ...]
    period: int
    offset: int
    in_stocks: bool


class Crowd:
    """It holds only what follows from the cast, so a new one carries on exactly as the old."""

    def __init__(self, market: MarketState, cast: Cast, seed: int) -> None:
        self.cast, self._seed = cast, seed
        handfuls = {symbol: str(number // HANDFUL) for number, symbol in enumerate(market.stocks)}
        turns: dict[str, list[Trader]] = {}
        for bot, accounts in _by_contract(market, cast):
            handful = handfuls.get(bot.trades.removesuffix(ODD_LOT))
            period = getattr(bot, "every", 1) * SECOND
            offset = int(period * uniform(f"{seed}:{accounts[0]}:{bot.trades}", 0))
            in_stocks = handful is not None or isinstance(bot, kinds.IndexArbitrageur)
            trader = Trader(bot, accounts, period, offset, in_stocks)
            turns.setdefault(handful or _family(market, bot.trades), []).append(trader)
        self.turns = list(turns.values())  # one product's bots, or a handful of stocks'
        self.accounts = {e for turn in self.turns for trader in turn for e in trader.accounts}

    def act(
        self,
        market: MarketState,
        blotter: Blotter,
        turn: Iterable[Trader],
        time: Time,
        span: int = TURN,
    ) -> Iterator[DealerCommand | SetAccount]:
        """Apply each command before taking the next. `span` is the time since they last acted."""
        yield from answer_requests(market, PREFIX, time)
        span, age = min(span, LONGEST_SPAN), time - self.cast.starts_at
        values = Values(market, self.cast, self._seed)
        moment = Moment(market, blotter, values, self._seed, time, span, age)
        for trader in turn:
            bot = trader.bot
            if bot.until_minute < kinds.LAST_MINUTE and age >= bot.until_minute * MINUTE:
                yield from _leave(moment, trader)
            elif (since := age - bot.from_minute * MINUTE) >= 0:
                hurried = since < span and isinstance(bot, Maker)
                if hurried or (time + trader.offset) % trader.period < span:
                    yield from _give_shares(market, trader, time) if trader.in_stocks else ()
                    yield from _ACTS[type(bot)](Desk(moment, bot, trader.accounts[0]), bot)

    def strays(self, market: MarketState) -> list[Order]:
        """The orders of bots that are no longer in the cast. It looks through every order."""
        bots = (each for each in market.orders.values() if each.account.startswith(PREFIX))
        return [each for each in bots if each.account not in self.accounts]


def withdraw(market: MarketState, orders: list[Order], time: Time) -> Iterator[CancelOrder]:
    """Those that are still live, and in a phase that lets them be cancelled."""
    for order in orders:
        contract = market.instruments.get(order.symbol)
        if contract and order.id in market.orders and contract.venue.entry(contract).cancel:
            yield CancelOrder(time, order.account, order.id)


def accounts_of(bots: Iterable[Bot]) -> Iterator[tuple[Bot, tuple[str, ...]]]:
    """Accounts are numbered within each kind: bot:maker-1, bot:noise-1, bot:noise-2."""
    seen = Counter[str]()
    for bot in bots:
        name = bot.name or str(bot.__struct_config__.tag)
        for _ in range(bot.count):
            seen[name] += 1
            account = PREFIX + (name if bot.name and bot.count == 1 else f"{name}-{seen[name]}")
            yield bot, (account, account + noise.RESTING) if isinstance(bot, Noise) else (account,)


def _by_contract(market: MarketState, cast: Cast) -> Iterator[tuple[Bot, tuple[str, ...]]]:
    for bot, accounts in accounts_of(cast.bots):
        for trades in market.stocks if bot.trades == EVERY_STOCK else (bot.trades,):
            yield replace(bot, trades=trades), accounts


def _family(market: MarketState, trades: str) -> str:
    codes = (code for code in market.products if trades.startswith(code))
    code = max(codes, key=len, default=None)
    return trades if code is None else market.products[code].family


def _give_shares(market: MarketState, trader: Trader, time: Time) -> Iterator[SetAccount]:
    """They sell only what they hold, like anyone else, so they start with plenty."""
    for account in trader.accounts:
        if account not in market.accounts:
            holdings = tuple(Holding(symbol, SHARES_HELD) for symbol in market.stocks)
            yield SetAccount(time, account, AccountTerms(AccountClass.PROPRIETARY), holdings)


def _leave(moment: Moment, trader: Trader) -> Iterator[CancelOrder]:
    """It keeps its position."""
    for account in trader.accounts:
        orders = [moment.market.orders[each.id] for each in moment.blotter.orders_of(account)]
        yield from withdraw(moment.market, orders, moment.time)
