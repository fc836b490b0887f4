"""Tendering oil during its delivery month, before the contract's last day."""

from engine.clearing.delivery import check_weight, deliver, notify_pair, tender
from engine.clearing.exercise import assign
from engine.clearing.moves import holders, lots_text, move
from engine.clearing.records import EarlyTender, House, MoveReason
from engine.commands import Tender
from engine.events import TenderAnnounced
from engine.instrument import Instrument
from engine.lookup import find
from engine.products.product import Settles
from engine.rejection import Rejection
from engine.state import MarketState
from engine.steps import StepKind
from engine.terms import Kind, RejectCode


def why_not_early(market: MarketState, house: House, future: Instrument) -> str | None:
    """None if a tender would be carried out at today's settlement."""
    is_oil = future.kind is Kind.FUTURE and future.product.settles is Settles.DELIVERY
    if not is_oil or not house.rules.products[future.product.code].tonnes:
        return "it is not delivered by tender"
    if market.day < future.month.first_day:
        return f"its delivery month starts on {future.month.first_day}"
    if market.day >= future.last_day:
        return "it expires today, and what is left open gets a delivery notice tonight"
    if not any(step.kind is StepKind.SETTLEMENT for step in market.steps):
        return f"no settlement is still to come on {market.day}"
    return None


def take_tender(market: MarketState, house: House, command: Tender) -> None:
    (_announce if command.symbol else tender)(market, house, command)


def _announce(market: MarketState, house: House, command: Tender) -> None:
    """It takes the place of the account's last one in that contract, and no lots withdraws it."""
    future, account = find(market, command.symbol), command.account
    if why := why_not_early(market, house, future):
        raise Rejection(RejectCode.DELIVERY, f"{future.symbol} can't be tendered now: {why}.")
    short = max(-future.positions.of(account).quantity, 0)
    lots = short if command.lots is None else command.lots
    if isinstance(lots, str) or not 0 <= lots <= short or (command.lots is None and not short):
        raise Rejection(
            RejectCode.DELIVERY,
            f"{account} is short {lots_text(short)} of {future.symbol}, so it can't tender "
            f"{lots or 'any'}.",
        )
    tonnes = check_weight(house.rules.products[future.product.code].tonnes, command.tonnes)
    tenders = house.record(account).tenders
    tenders.pop(future.symbol, None)
    if lots:
        tenders[future.symbol] = EarlyTender(lots, tonnes)
    market.events.append(TenderAnnounced(market.time, account, future.symbol, lots, tonnes))


def deliver_early(market: MarketState, house: House) -> None:
    """At the day's settlement price, to the buyers pro rata, for the lots that are still short."""
    for seller in sorted(name for name, record in house.accounts.items() if record.tenders):
        record = house.record(seller)
        tenders, record.tenders = record.tenders, {}
        for symbol, told in sorted(tenders.items()):
            if (future := market.instruments.get(symbol)) is None:
                continue  # a holiday took the day's settlement, and the contract has expired
            lots = min(told.lots, -future.positions.of(seller).quantity)
            if lots > 0 and house.rules.products[future.product.code].tonnes:
                _deliver_to_buyers(market, house, future, seller, lots, told.tonnes)


def _deliver_to_buyers(
    market: MarketState, house: House, future: Instrument, seller: str, total: int, tonnes: int
) -> None:
    long = {account: lots for account, lots in holders(future).items() if lots > 0}
    move(market, seller, future, total, future.mark, MoveReason.DELIVERY)
    for buyer, lots in assign(long, total).items():
        if lots:
            move(market, buyer, future, -lots, future.mark, MoveReason.DELIVERY)
            delivery = notify_pair(market, house, future, buyer, seller, lots, market.day)
            deliver(market, house, delivery, lots, tonnes)
