"""The simulated traders of a session, and their turn to act."""

from collections.abc import Callable, Iterator

from engine.blotter import Blotter
from engine.bots import maker, noise, option_maker
from engine.bots.sight import Family
from engine.commands import CancelOrder, DealerCommand
from engine.state import MarketState
from engine.terms import Phase
from engine.times import Time

PREFIX = "bot:"
ACCOUNTS = (maker.ACCOUNT, maker.SPREADS_ACCOUNT, noise.ACCOUNT)

_BOTS: list[tuple[str, Callable[[Family, int, Time], Iterator[DealerCommand]]]] = [
    (maker.ACCOUNT, maker.quote),
    (maker.SPREADS_ACCOUNT, maker.quote_spreads),
    (maker.ACCOUNT, option_maker.quote),
    (noise.ACCOUNT, noise.trade),
]


def act(
    market: MarketState, blotter: Blotter, code: str, seed: int, time: Time
) -> Iterator[DealerCommand]:
    """In one future and its options. Apply each command before taking the next, since a bot looks
    at the market when its turn comes.
    """
    if any(month.phase in maker.QUOTED_PHASES for month in market.months_of(code)):
        for account, bot in _BOTS:
            yield from bot(Family(market, blotter, account, code), seed, time)


def withdraw(market: MarketState, blotter: Blotter, time: Time) -> Iterator[DealerCommand]:
    """Cancel what the bots have left in the market, as soon as its phase lets them."""
    for account in ACCOUNTS:
        for order in blotter.orders_of(account):
            if market.instruments[order.symbol].phase not in (Phase.NO_CANCEL, Phase.CLOSED):
                yield CancelOrder(time, account, order.id)
