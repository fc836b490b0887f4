"""Mass quotes, and requests for quote."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.activation import activate
from engine.book.order import Order
from engine.clearing import checks
from engine.clearing.outlook import Asked
from engine.commands import MassQuote, PlaceOrder, Quote, RequestQuote
from engine.duties.measure import note_request
from engine.events import QuoteRequested
from engine.instrument import Instrument
from engine.lookup import find
from engine.orders import arrive, record_amendment, record_order, reduce_in_place
from engine.rejection import Rejection
from engine.session import check_running
from engine.state import MarketState
from engine.terms import CancelReason, RejectCode, Side
from engine.values import OrderId, Quantity
from engine.venues.checks import check_quantity

MAX_QUOTES = 200


def mass_quote(market: MarketState, command: MassQuote) -> None:
    """Every quote is checked before any is set, so one bad quote rejects them all."""
    check_running(market, "takes no quotes")
    if not 1 <= len(command.quotes) <= MAX_QUOTES:
        detail = f"A mass quote has 1 to {MAX_QUOTES} quotes, not {len(command.quotes)}."
        raise Rejection(RejectCode.QUOTE, detail)
    admitted: dict[str, tuple[Instrument, dict[Side, Order]]] = {}
    for quote in command.quotes:
        instrument = find(market, quote.symbol)
        if instrument.symbol in admitted:
            raise Rejection(RejectCode.QUOTE, f"{instrument.symbol} is quoted twice.")
        admitted[instrument.symbol] = instrument, _admit(market, instrument, command.account, quote)
    asked = [e for each in admitted.values() for e in _changes(market, command.account, *each)]
    checks.admit_orders(market, command.account, asked)
    for instrument, sides in admitted.values():
        _replace(market, instrument, command.account, sides)


def request_quote(market: MarketState, command: RequestQuote) -> None:
    check_running(market, "takes no requests for quote")
    instrument = find(market, command.symbol)
    instrument.venue.admit_request(instrument)
    quantity = None
    if command.quantity is not None:
        quantity = check_quantity(command.quantity, instrument.max_quantity)
    activate(market, instrument)
    request = QuoteRequested(market.time, instrument.symbol, quantity, command.side)
    market.requests.append(request)
    market.events.append(request)
    note_request(market, instrument.symbol, command.account)


def _admit(
    market: MarketState, instrument: Instrument, account: str, quote: Quote
) -> dict[Side, Order]:
    if instrument.product.option is None:
        detail = f"A mass quote is for options and their spreads, and {instrument.symbol} is not."
        raise Rejection(RejectCode.ORDER_TYPE, detail)
    asked = {Side.BUY: (quote.bid_quantity, quote.bid), Side.SELL: (quote.ask_quantity, quote.ask)}
    try:
        sides = {
            side: instrument.venue.admit_order(
                market,
                instrument,
                PlaceOrder(market.time, account, instrument.symbol, side, quantity, price),
            )
            for side, (quantity, price) in asked.items()
            if quantity or price is not None
        }
    except Rejection as rejection:
        raise Rejection(rejection.code, f"In {instrument.symbol}: {rejection.detail}") from None
    if any(_last_quote(market, instrument, account, side) for side in Side):
        instrument.venue.admit_cancellation(instrument)
    if len(sides) == 2 and sides[Side.BUY].price >= sides[Side.SELL].price:
        bid, ask = (instrument.show(sides[side].price) for side in Side)
        detail = f"In {instrument.symbol}: the bid, {bid}, must be below the offer, {ask}."
        raise Rejection(RejectCode.QUOTE, detail)
    return sides


def _changes(
    market: MarketState, account: str, instrument: Instrument, sides: dict[Side, Order]
) -> Iterator[Asked]:
    """A side that only shrinks asks for nothing new."""
    for side in Side:
        old, new = _last_quote(market, instrument, account, side), sides.get(side)
        if old and new and old.price == new.price and new.remaining <= old.remaining:
            yield Asked(instrument, side, new.remaining - old.remaining, old.price)
            continue
        if new is not None:
            yield Asked.of(instrument, new)
        if old is not None:
            yield Asked.of(instrument, old, -1)


def _last_quote(
    market: MarketState, instrument: Instrument, account: str, side: Side
) -> Order | None:
    order = market.orders.get(instrument.quotes.get((account, side), OrderId(0)))
    return order if order is not None and order.quote else None


def _replace(
    market: MarketState, instrument: Instrument, account: str, sides: dict[Side, Order]
) -> None:
    """Both old sides leave before a new one enters, so that a quote never trades with itself.

    A side keeps its order id, and keeps its place if its price stays and it doesn't grow.
    """
    entering = []
    for side in Side:
        old, new = _last_quote(market, instrument, account, side), sides.get(side)
        if old is not None and new is None:
            market.cancel(old, CancelReason.REQUESTED)
        elif old is None and new is not None:
            activate(market, instrument)
            new = replace(new, id=OrderId(market.last_order_id + 1), quote=True)
            instrument.quotes[account, side] = new.id
            record_order(market, new)
            entering.append(new)
        elif old and new and (old.price, old.remaining) != (new.price, new.remaining):
            total = Quantity(old.filled + new.remaining)
            new = replace(old, price=new.price, quantity=total, remaining=new.remaining)
            kept_place = new.price == old.price and new.remaining < old.remaining
            record_amendment(market, new, kept_place, old)
            if kept_place:
                reduce_in_place(instrument, old, new)
            else:
                market.take_off_book(old)
                market.orders[new.id] = new
                entering.append(new)
    for order in entering:
        arrive(market, instrument, order)
