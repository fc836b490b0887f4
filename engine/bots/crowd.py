"""The simulated traders of a session, and their turn to act."""

from collections.abc import Iterator

from engine.blotter import Blotter
from engine.bots import maker, noise
from engine.bots.sight import look
from engine.commands import CancelOrder, OrderCommand
from engine.state import MarketState
from engine.terms import Phase
from engine.times import Time

PREFIX = "bot:"
BOTS = {maker.ACCOUNT: maker.quote, noise.ACCOUNT: noise.trade}


def act(market: MarketState, blotter: Blotter, seed: int, time: Time) -> Iterator[OrderCommand]:
    """Apply each command before taking the next: a bot looks at the market when its turn comes."""
    for account, bot in BOTS.items():
        for product in market.config.products:
            months = [look(month, blotter, account) for month in market.months_of(product.code)]
            yield from bot(months, product.code, seed, time)


def withdraw(market: MarketState, blotter: Blotter, time: Time) -> Iterator[OrderCommand]:
    """Cancel what the bots have left in the market, as soon as its phase lets them."""
    for account in BOTS:
        for order in blotter.orders_of(account):
            if market.instruments[order.symbol].phase not in (Phase.NO_CANCEL, Phase.CLOSED):
                yield CancelOrder(time, account, order.id)
