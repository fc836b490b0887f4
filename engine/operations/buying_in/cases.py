"""Beginning, changing and ending a buying-in. `bidding` then brings its board into line."""

from msgspec.structs import replace

from engine.clearing.records import CorporateAction, House
from engine.events import BuyingInChanged
from engine.operations.buying_in.records import BuyingIn, BuyingInState
from engine.products.stocks import BOARD_LOT
from engine.state import MarketState
from engine.terms import CancelReason

ENDED_KEPT = 100


def in_board_lots(shares: int) -> int:
    """There is no buying-in of an odd lot."""
    return max(shares, 0) // BOARD_LOT * BOARD_LOT


def begin(
    market: MarketState, house: House, account: str, symbol: str, shares: int, by_hand: bool = False
) -> None:
    house.last_buying_in_id += 1
    case = BuyingIn(house.last_buying_in_id, symbol, account, shares, shares, market.time)
    keep(market, house, replace(case, by_hand=by_hand))


def after_failure(
    market: MarketState, house: House, account: str, symbol: str, failed: int, lacking: int
) -> None:
    """For the shares that it still lacks, and that no earlier buying-in is bidding for."""
    own = (e for e in house.buying_in.values() if (e.account, e.symbol) == (account, symbol))
    wanted = sum(each.left for each in own if not each.by_hand)
    if shares := in_board_lots(min(failed, lacking - wanted)):
        begin(market, house, account, symbol, shares)


def keep(market: MarketState, house: House, case: BuyingIn) -> None:
    if case.state is BuyingInState.OPEN:
        house.buying_in[case.id] = case
    else:
        del house.buying_in[case.id]
        house.bought_in = [*house.bought_in[1 - ENDED_KEPT :], case]
    market.events.append(BuyingInChanged(market.time, case))


def end(market: MarketState, house: House, case: BuyingIn, state: BuyingInState) -> None:
    if case.order_id is not None and (bid := market.orders.get(case.order_id)) is not None:
        market.cancel(bid, CancelReason.BUYING_IN, f"The buying-in was {state}.")
    keep(market, house, replace(case, state=state, left=0, order_id=None))


def go_ex(market: MarketState, house: House, action: CorporateAction) -> None:
    """What is left becomes the new shares, and is bid afresh from the stock's new price."""
    for case in [each for each in house.buying_in.values() if each.symbol == action.symbol]:
        left = in_board_lots(case.left * action.new // action.old)
        if left:
            shares = case.shares + left - case.left
            keep(market, house, replace(case, shares=shares, left=left, price=None))
        else:
            end(market, house, case, BuyingInState.WITHDRAWN)
