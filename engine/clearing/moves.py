"""Moving a position without a trade, and telling its account why."""

from engine.clearing.records import House, Move, MoveReason
from engine.events import PositionAdjusted, PositionMoved
from engine.instrument import Instrument
from engine.state import MarketState
from engine.values import Money, Price


def move(
    market: MarketState,
    account: str,
    contract: Instrument,
    lots: int,
    price: Price,
    reason: MoveReason,
) -> None:
    if lots:
        contract.positions.grant(account, lots, price)
        market.events.append(
            PositionMoved(market.time, account, contract.symbol, lots, price, reason)
        )


def adjust(market: MarketState, account: str, contract: Instrument, lots: int, cost: int) -> None:
    contract.positions.adjust(account, lots, cost)
    market.events.append(PositionAdjusted(market.time, account, contract.symbol, lots, Money(cost)))


def tell(house: House, account: str, reason: MoveReason, symbol: str, lots: int, text: str) -> None:
    """On its next statement."""
    house.record(account).moves.append(Move(reason, symbol, lots, text))


def lots_text(lots: int) -> str:
    return f"{abs(lots):,} lot{'s' * (abs(lots) != 1)}"


def holders(contract: Instrument) -> dict[str, int]:
    """Each account's lots, in order of name."""
    positions = sorted(contract.positions.by_account.items())
    return {account: each.quantity for account, each in positions if each.quantity}
