"""Answers to questions about a market's public state."""

from engine.market import Market
from engine.rejection import Rejection
from exchange.host.messages import Listed, ReadBook, ReadInstruments
from exchange.refusals import Refused
from exchange.wire import from_market, views


def answer(
    message: ReadInstruments | ReadBook, market: Market, sequence: int, depth: int
) -> Listed | views.Book | Refused:
    if message.symbol is None:
        return Listed(sequence, list(map(from_market.instrument, market.instruments.values())))
    try:
        instrument = market.instrument(message.symbol)
    except Rejection as rejection:
        return Refused(rejection.code, rejection.detail)
    if isinstance(message, ReadBook):
        return from_market.book(instrument, sequence, depth)
    return Listed(sequence, [from_market.instrument(instrument)])
