"""What every trade does to its two accounts, whether or not orders made it."""

from engine.clearing.fees import charge_lots
from engine.clearing.ledger import pay_premium
from engine.instrument import Instrument
from engine.state import MarketState
from engine.values import Price


def novate(
    market: MarketState, contract: Instrument, buyer: str, seller: str, lots: int, price: Price
) -> None:
    """Positions, premium and fees. A share's fees go by the order, so its caller notes those."""
    contract.positions.trade(buyer, seller, lots, price)
    if contract.series is not None:
        pay_premium(market, contract, buyer, seller, lots, price)
    if contract.stock is None and market.house is not None:
        charge_lots(market, market.house, contract, buyer, seller, lots, price)
