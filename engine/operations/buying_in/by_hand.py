"""What the operator does by hand."""

from msgspec.structs import replace

from engine.clearing.records import House
from engine.commands import CapBuyingIn, StartBuyingIn, WithdrawBuyingIn
from engine.lesson.transfers import CLIENTS
from engine.lookup import find
from engine.operations.buying_in.cases import begin, end, keep
from engine.operations.buying_in.records import BuyingIn, BuyingInState
from engine.operations.reasons import refusal
from engine.products.stocks import BOARD_LOT, MOST_GIVEN
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import Kind, RejectCode

MOST_BY_HAND = 100  # open at once


def start(market: MarketState, house: House, command: StartBuyingIn) -> None:
    """It buys them all, whatever the account holds."""
    stock, account, shares = find(market, command.symbol), command.account, command.shares
    if stock.kind is not Kind.STOCK:
        raise refusal(f"A buying-in is under a stock's own symbol, not {stock.symbol}.")
    if account not in (*market.accounts, CLIENTS):
        raise refusal(f"This session has no account named {account[:160]!r}.")
    if isinstance(shares, str) or not 0 < shares <= MOST_GIVEN or shares % BOARD_LOT:
        detail = f"A buying-in is of multiples of {BOARD_LOT} up to {MOST_GIVEN:,}, not {shares}."
        raise Rejection(RejectCode.QUANTITY, detail)
    if sum(each.by_hand for each in house.buying_in.values()) >= MOST_BY_HAND:
        raise refusal(f"{MOST_BY_HAND} that were started by hand are open, which is the most.")
    begin(market, house, account, stock.symbol, shares, by_hand=True)


def cap(market: MarketState, house: House, command: CapBuyingIn) -> None:
    case = _open(house, command.buying_in_id)
    if case.capped == command.capped:
        raise refusal(f"Buying-in {case.id} is {'not ' * (not case.capped)}capped already.")
    keep(market, house, replace(case, capped=command.capped))


def withdraw(market: MarketState, house: House, command: WithdrawBuyingIn) -> None:
    end(market, house, _open(house, command.buying_in_id), BuyingInState.WITHDRAWN)


def _open(house: House, number: int) -> BuyingIn:
    if number not in house.buying_in:
        raise refusal(f"No buying-in {number} is open.")
    return house.buying_in[number]
