"""A market's public state as programs and the terminal see it."""

from itertools import islice

from engine.book.levels import BookSide
from engine.instrument import Instrument
from engine.values import format_money, format_price
from exchange.wire import views
from exchange.wire.text import price_text


def instrument(contract: Instrument) -> views.Instrument:
    product, today, limits = contract.product, contract.today, contract.limits
    decimals = product.decimals
    band, opening = contract.venue.band(contract), contract.venue.indicative(contract)
    bid, ask = contract.bids.best, contract.asks.best

    def text(price: int | None) -> str | None:
        return price_text(price, decimals)

    return views.Instrument(
        symbol=contract.symbol,
        product=product.code,
        name=product.name,
        venue=product.venue,
        currency=product.currency,
        month=f"{contract.month.first_day:%Y-%m}",
        last_day=contract.last_day,
        tick=format_price(product.tick),
        decimals=decimals,
        point_value=format_money(product.point_value),
        max_quantity=product.max_quantity,
        phase=contract.phase,
        reference=format_price(contract.reference, decimals),
        lower_limit=text(limits.lower if limits else None),
        upper_limit=text(limits.upper if limits else None),
        band_low=format_price(band.lower, decimals),
        band_high=format_price(band.upper, decimals),
        bid=text(bid.price if bid else None),
        bid_quantity=bid.shown if bid else 0,
        ask=text(ask.price if ask else None),
        ask_quantity=ask.shown if ask else 0,
        last=text(today.last),
        last_quantity=today.last_quantity,
        change=text(None if today.last is None else today.last - contract.reference),
        open=text(today.open),
        high=text(today.high),
        low=text(today.low),
        volume=today.volume,
        vwap=text(today.vwap),
        open_interest=contract.positions.open_interest,
        settlement=text(today.settlement),
        mark=format_price(contract.mark, decimals),
        indicative_price=text(opening.price if opening else None),
        indicative_volume=opening.volume if opening else 0,
    )


def book(contract: Instrument, sequence: int, depth: int) -> views.Book:
    decimals = contract.product.decimals

    def levels(side: BookSide) -> list[views.Level]:
        return [
            views.Level(format_price(level.price, decimals), level.shown, len(level.queue))
            for level in islice(side.levels(), depth)
        ]

    return views.Book(contract.symbol, sequence, levels(contract.bids), levels(contract.asks))
