"""Who holds which role. No rule asks: the market keeps them so that its journal has each change."""

from engine.commands import SetRole
from engine.state import MarketState


def set_role(market: MarketState, command: SetRole) -> None:
    role = (command.person, command.broker)
    others = [each for each in market.operations.roles if each != role]
    market.operations.roles = [*others, role] if command.held else others
