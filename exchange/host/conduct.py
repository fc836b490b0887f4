"""What is asked of whoever sends a command, which the market can't know."""

from engine.commands import CapBuyingIn, Command, DecideRequest, Intervene, StartBuyingIn
from engine.market import Market
from engine.operations.interventions.records import DeclareHoliday, FixPrice
from engine.operations.reasons import LONGEST_REASON
from engine.rejection import Rejection
from exchange.host.messages import Submit
from exchange.refusals import Refused, invalid


def check_conduct(market: Market, message: Submit) -> None:
    if (length := len(message.reason)) > LONGEST_REASON:
        raise invalid(f"A reason has at most {LONGEST_REASON} characters, not {length:,}.")
    command = message.command
    if isinstance(command, DecideRequest):
        request = market.operations.requests.get(command.request_id)
        if request and (own := [each for each in message.accounts if each in request.parties]):
            raise _interested(f"{own[0]} is a party to request {request.id}", "decide it")
    elif isinstance(command, Intervene | StartBuyingIn | CapBuyingIn):
        for symbol in _priced_by(market, command):
            for account in (each for each in message.accounts if _holds(market, each, symbol)):
                raise _interested(f"{account} has a position that {symbol} moves", "do this")


def _priced_by(market: Market, command: Command) -> list[str]:
    """The contracts in which it sets a price that a holder is paid."""
    match command:
        case Intervene(measure=FixPrice(symbol=symbol)) | StartBuyingIn(symbol=symbol):
            return [symbol]
        case Intervene(measure=DeclareHoliday(values=values)):
            return [symbol for symbol, _ in values]
        case CapBuyingIn(buying_in_id=number) if market.house and number in market.house.buying_in:
            return [market.house.buying_in[number].symbol]
    return []


def _holds(market: Market, account: str, symbol: str) -> bool:
    """A future's price also moves its other months and its options."""
    try:
        priced = market.instrument(symbol)
    except Rejection:  # the market will say why
        return False
    family = (each for each in market.instruments.values() if each.family == priced.family)
    return any(
        each.positions.of(account).quantity for each in ([priced] if priced.stock else family)
    )


def _interested(interest: str, deed: str) -> Refused:
    detail = f"Your account {interest}, so another operator or the instructor must {deed}."
    return Refused("forbidden", detail)
