"""The simulated traders of a session, and their turn to act."""

from collections.abc import Callable, Iterator
from itertools import islice

from engine.blotter import Blotter
from engine.bots import maker, noise, option_maker, stocks
from engine.bots.sight import Family
from engine.commands import CancelOrder, DealerCommand, SetAccount
from engine.state import MarketState
from engine.times import Time

PREFIX = "bot:"
ACCOUNTS = (maker.ACCOUNT, maker.SPREADS_ACCOUNT, noise.ACCOUNT, stocks.MAKER, stocks.NOISE)
STOCKS_TURN = "stocks from "
HANDFUL = 6

_BOTS: list[tuple[str, Callable[[Family, int, Time], Iterator[DealerCommand]]]] = [
    (maker.ACCOUNT, maker.quote),
    (maker.SPREADS_ACCOUNT, maker.quote_spreads),
    (maker.ACCOUNT, option_maker.quote),
    (noise.ACCOUNT, noise.trade),
]


def turns(market: MarketState) -> list[str]:
    """Each future's code, and a name for each handful of stocks."""
    return [*market.futures, *(f"{STOCKS_TURN}{n}" for n in range(0, len(market.stocks), HANDFUL))]


def act(
    market: MarketState, blotter: Blotter, turn: str, seed: int, time: Time
) -> Iterator[DealerCommand | SetAccount]:
    """Apply each command before taking the next: a bot looks at the market when it comes to act."""
    if turn.startswith(STOCKS_TURN):
        first = int(turn.removeprefix(STOCKS_TURN))
        handful = list(islice(market.stocks.values(), first, first + HANDFUL))
        yield from stocks.act(market, blotter, handful, seed, time)
    elif any(month.phase in maker.QUOTED_PHASES for month in market.months_of(turn)):
        for account, bot in _BOTS:
            yield from bot(Family(market, blotter, account, turn), seed, time)


def withdraw(market: MarketState, blotter: Blotter, time: Time) -> Iterator[DealerCommand]:
    """Cancel what the bots have left in the market, as soon as its phase lets them."""
    for account in ACCOUNTS:
        for order in blotter.orders_of(account):
            instrument = market.instruments[order.symbol]
            if instrument.venue.entry(instrument).cancel:
                yield CancelOrder(time, account, order.id)
