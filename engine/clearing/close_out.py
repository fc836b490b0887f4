"""Closing an account's positions in the market, when it has not met its margin call."""

from contextlib import suppress

from engine.broker.changes import end_all_of
from engine.clearing.calls import lift_if_met, positions_of, set_deadline_timer, shortfall
from engine.clearing.outlook import closable
from engine.clearing.records import House
from engine.commands import PlaceOrder
from engine.instrument import Instrument
from engine.matching.implied import best_price
from engine.orders import enter_admitted
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CONTINUOUS_PHASES, CancelReason, Kind, Side, Validity
from engine.values import Price, Quantity, is_priced, money_of

LABEL = "close-out"
MOST_ORDERS = 200  # in one contract at one try


def run_deadlines(market: MarketState) -> None:
    house = market.house
    assert house is not None
    for account, call in sorted(house.calls.items()):
        # Later tries wait for a price, since each has the whole margin to work out.
        again = (
            house.rules.close_out and call.deadline < market.time and _can_trade(market, account)
        )
        if call.deadline == market.time or again:
            lift_if_met(market, house, [account])
            if house.rules.close_out and account in house.calls:
                _close_out(market, house, account)
                lift_if_met(market, house, [account])
    set_deadline_timer(market, house)


def _can_trade(market: MarketState, account: str) -> bool:
    held = positions_of(market, account)
    return any(_best_way_out(each, closable(market, account, each)) is not None for each in held)


def _best_way_out(contract: Instrument, held: int) -> Price | None:
    book = contract.bids if held > 0 else contract.asks
    return best_price(contract, book) if contract.phase in CONTINUOUS_PHASES else None


def _close_out(market: MarketState, house: House, account: str) -> None:
    """Shares go last, since they may be the cover of a call."""
    held = [each for each in positions_of(market, account) if each.phase in CONTINUOUS_PHASES]
    detail = "The margin call was not met by its deadline, so the positions are being closed."
    if held:  # or these very trades would fire its stops, and open the position again
        end_all_of(market, account, detail)
    for order in market.orders_of(account) if held else ():
        market.withdraw(order, CancelReason.MARGIN_CALL, detail)
    for contract in sorted(held, key=lambda each: each.kind is Kind.STOCK):
        with suppress(Rejection):  # such as for the price band: it is tried again
            for _ in range(MOST_ORDERS):
                if not _take_best_price(market, house, account, contract):
                    break


def _take_best_price(market: MarketState, house: House, account: str, contract: Instrument) -> bool:
    """Whether anything traded. Shares that it owns are sold only as far as the call needs."""
    held = closable(market, account, contract)
    side = Side.SELL if held > 0 else Side.BUY
    lots = min(abs(held), contract.max_quantity) // contract.lot * contract.lot
    price = _best_way_out(contract, held)
    if not lots or price is None:
        return False
    limit = price if is_priced(price) else contract.mark
    if contract.kind is Kind.STOCK and held > 0:
        if (short := shortfall(market, house, account)) <= 0:
            return False
        per_lot = money_of(contract.lot * limit, contract.product.point_value)
        lots = min(lots, -(-short // per_lot) * contract.lot)
    asked = PlaceOrder(
        market.time,
        account,
        contract.symbol,
        side,
        Quantity(lots),
        limit,
        validity=Validity.FAK,
        label=LABEL,
    )
    enter_admitted(market, contract, contract.venue.admit_order(market, contract, asked), asked)
    return closable(market, account, contract) != held
