"""Cancelling many orders at once, and getting out of a position."""

from contextlib import suppress

from engine.account_terms import ShortSelling
from engine.activation import activate
from engine.broker.changes import end, save
from engine.broker.placing import new_broker_order, trading
from engine.broker.records import Branch, BrokerKind
from engine.broker.sending import closable
from engine.clearing import checks
from engine.clearing.outlook import Asked
from engine.commands import CancelAll, Flatten
from engine.instrument import Instrument
from engine.lookup import find
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CONTINUOUS_PHASES, CancelReason, Kind, OrderStatus, RejectCode, Side


def cancel_all(market: MarketState, command: CancelAll) -> None:
    """What its phase keeps from being cancelled stays. It is refused only if nothing goes."""
    symbol = None if command.symbol is None else find(market, command.symbol).symbol
    before, refusal = len(market.events), _cancel(market, command.account, symbol, command.side)
    if refusal is not None and len(market.events) == before:
        raise refusal


def flatten(market: MarketState, command: Flatten) -> None:
    """The position is as it is when this arrives, so a second one finds nothing to do."""
    account = command.account
    instrument = trading(market, account, command.symbol)
    if instrument.legs:
        detail = f"{instrument.symbol} is held as its legs: flatten each of those."
        raise Rejection(RejectCode.ORDER_TYPE, detail)
    held = instrument.positions.of(account).quantity
    side = Side.SELL if held > 0 else Side.BUY
    if not (lots := closable(instrument, account, side)):
        what = "board lot" if held else "position"
        raise Rejection(RejectCode.QUANTITY, f"{account} has no {what} in {instrument.symbol}.")
    if instrument.phase not in CONTINUOUS_PHASES:
        raise instrument.venue.forbidden(instrument, "market orders")
    if command.reverse and held > 0 and not _may_sell_short(market, account, instrument):
        detail = f"{account} can't sell {instrument.symbol} short at the market. Flatten it."
        raise Rejection(RejectCode.SHORT_SALE, detail)
    now = Branch(side, fired_by=instrument.last_or_reference)
    kind, lots = (BrokerKind.REVERSE, 2 * lots) if command.reverse else (BrokerKind.FLATTEN, lots)
    if command.reverse:
        _check_account(market, account, Asked(instrument, now.side, lots, instrument.mark))
    activate(market, instrument)  # an idle odd-lot board has the stock's holdings
    _cancel(market, account, instrument.symbol, None)
    save(market, new_broker_order(market, account, instrument, kind, lots, (now,)))


def _check_account(market: MarketState, account: str, wanted: Asked) -> None:
    """As it would stand once its other orders in the contract were cancelled."""
    if market.house is not None:
        instrument = wanted.instrument
        going = [
            Asked.of(instrument, each, -1)
            for each in market.orders_of(account)
            if each.symbol == instrument.symbol and each.id not in instrument.inactive
        ]
        checks.check_account(market, market.house, account, [wanted, *going])


def _may_sell_short(market: MarketState, account: str, instrument: Instrument) -> bool:
    """Asked first, or a reverse that must fail would still take the position's stops away."""
    stock, terms = instrument.stock, market.accounts.get(account)
    if stock is None or terms is None:
        return True
    suspended = stock.short_from is not None and market.day < stock.short_from
    allowed = terms.short not in (None, ShortSelling.RSS) and instrument.kind is Kind.STOCK
    return allowed and stock.terms.shortable and not suspended


def _cancel(
    market: MarketState, account: str, symbol: str | None, side: Side | None
) -> Rejection | None:
    """A bracket is on its entry's side until that fills. It returns why any order had to stay."""
    refusal = None
    for held in market.broker.of(account):
        entry = market.orders.get(held.entry) if held.entry and not held.armed else None
        sides = [entry.side] if entry else [each.side for each in held.branches]
        if symbol in (None, held.symbol) and side in (None, *sides):
            with suppress(Rejection):  # its orders on the exchange say why, below
                if held.exchange_orders:
                    _admit_cancellation(market, held.symbol)
                end(market, held, OrderStatus.CANCELLED, "You cancelled it.")
    for order in market.orders_of(account):
        if symbol in (None, order.symbol) and side in (None, order.side):
            try:
                _admit_cancellation(market, order.symbol)
            except Rejection as rejection:
                refusal = rejection
            else:
                market.withdraw(order, CancelReason.REQUESTED, None)
    return refusal


def _admit_cancellation(market: MarketState, symbol: str) -> None:
    instrument = market.instruments[symbol]
    instrument.venue.admit_cancellation(instrument)
