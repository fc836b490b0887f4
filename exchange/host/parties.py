"""Which of a sender's accounts acts in a request, and when an operator is too close to a trade."""

from msgspec.structs import replace

from engine.commands import AnswerRequest, Command, StartReview, WithdrawRequest
from exchange import models
from exchange.host.writer import Writer
from exchange.refusals import Refused


def in_capacity(writer: Writer, command: Command, accounts: tuple[str, ...]) -> Command:
    """The command, from whichever of `accounts` is the party. Raises `Refused`."""
    if isinstance(command, StartReview) and not _traders(writer, command).isdisjoint(accounts):
        detail = f"You are a party to trade {command.trade_id}, so ask for its review as a dealer."
        raise Refused("forbidden", detail)
    if not isinstance(command, AnswerRequest | WithdrawRequest):
        return command
    request = writer.market.operations.requests.get(command.request_id)
    if request is None:
        return command
    first = request.waits_for if isinstance(command, AnswerRequest) else request.asker
    own = next((each for each in (first, *request.parties) if each in accounts), None)
    return replace(command, account=own or command.account)


def _traders(writer: Writer, command: StartReview) -> set[str]:
    unwritten = (e for _, e in writer.changes.trades if e.trade_id == command.trade_id)
    rows = models.Trade.objects.filter(session_id=writer.session_id, number=command.trade_id)
    sides = [
        *((each.buyer, each.seller) for each in unwritten),
        *rows.values_list("buyer", "seller"),
    ]
    return {name for both in sides for name in both}
