"""What is asked of whoever sends a command, which the market can't know."""

from engine.commands import DecideRequest
from engine.market import Market
from engine.operations.reasons import LONGEST_REASON
from exchange.host.messages import Submit
from exchange.refusals import Refused, invalid


def check_conduct(market: Market, message: Submit) -> None:
    if (length := len(message.reason)) > LONGEST_REASON:
        raise invalid(f"A reason has at most {LONGEST_REASON} characters, not {length:,}.")
    if isinstance(message.command, DecideRequest):
        request = market.operations.requests.get(message.command.request_id)
        if request and (own := [each for each in message.accounts if each in request.parties]):
            raise Refused(
                "forbidden",
                f"Your account {own[0]} is a party to request {request.id}, "
                "so another operator or the instructor must decide it.",
            )
