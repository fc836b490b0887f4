"""A lesson's fat finger: an order at a mistyped price, sent in each dealer's name."""

from contextlib import suppress

from engine.commands import MistypeOrder, PlaceOrder
from engine.instrument import Instrument
from engine.lesson.news import refusal
from engine.lesson.transfers import CLIENTS, outright
from engine.orders import enter_admitted
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.terms import OPEN, Kind, SessionStatus, Side, Validity
from engine.values import OrderId, Price, Quantity, is_priced

LABEL = "mistyped"
_BOTS = "bot:"


def mistype(market: MarketState, command: MistypeOrder) -> None:
    """No credit or limit is checked (house rule). If the contract is not open, nothing is sent."""
    check_under_way(market, "has no orders to mistype")
    contract = outright(market, command.symbol)
    check_slip(contract, command.quantity, command.ticks)
    if contract.phase is not OPEN or market.status is not SessionStatus.RUNNING:
        return
    side = command.side
    usual = _usual_price(contract, side)
    wrong = contract.bounds.clamp(Price(usual + side.sign * command.ticks * contract.product.tick))
    for account, terms in list(market.accounts.items()):
        own = not (terms.for_clients or terms.stopped or account.startswith(_BOTS))
        if own and command.to.includes(account, terms):
            with suppress(Rejection):
                _sweep(market, contract, account, side, command.quantity, (usual, wrong))


def check_slip(contract: Instrument, lots: int, ticks: int) -> None:
    if contract.kind is not Kind.FUTURE:
        raise refusal(f"Only an order in a future can be mistyped, and {contract.symbol} is none.")
    if not 1 <= lots <= contract.max_quantity // 2:
        most = contract.max_quantity // 2
        raise refusal(f"A mistyped order is for 1 to {most:,} lots, not {lots:,}.")
    if not 1 <= ticks < contract.product.band:
        raise refusal(
            f"A price {ticks:,} ticks away must be inside the price band, which is "
            f"{contract.product.band:,} ticks. Widen the product's band."
        )


def _usual_price(contract: Instrument, side: Side) -> Price:
    if (best := contract.opposite[side].best_limit) is not None:
        return best
    beside = contract.sides[side].best_limit or contract.last_or_reference
    return contract.bounds.clamp(Price(beside + side.sign * contract.product.tick))


def _sweep(
    market: MarketState,
    contract: Instrument,
    account: str,
    side: Side,
    lots: int,
    prices: tuple[Price, Price],
) -> None:
    """It takes what the bots show, rests at its own price, and is hit there for `lots`.

    Some of it always trades at the usual price first, so each dealer's error has that fair value.
    """
    usual, wrong = prices
    if not _shown_by_bots(contract, side, wrong):
        _send(market, contract, CLIENTS, side.other, 1, usual)
    quantity = min(lots + _shown_by_bots(contract, side, wrong), contract.max_quantity)
    number = _send(market, contract, account, side, quantity, wrong)
    if (resting := market.orders.get(number)) is not None:
        _send(market, contract, CLIENTS, side.other, resting.remaining, wrong, Validity.FAK)


def _shown_by_bots(contract: Instrument, side: Side, price: Price) -> int:
    levels = (each for each in contract.opposite[side].levels_to(price) if is_priced(each.price))
    orders = (order for level in levels for order in level.queue.values())
    return sum(each.remaining for each in orders if each.account.startswith(_BOTS))


def _send(
    market: MarketState,
    contract: Instrument,
    account: str,
    side: Side,
    lots: int,
    price: Price,
    validity: Validity = Validity.DAY,
) -> OrderId:
    order = (account, contract.symbol, side, Quantity(lots), price)
    label = None if account == CLIENTS else LABEL
    asked = PlaceOrder(market.time, *order, validity=validity, label=label)
    admitted = contract.venue.admit_order(market, contract, asked)
    enter_admitted(market, contract, admitted, asked)
    return admitted.id
