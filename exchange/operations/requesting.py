"""What parties and the operator do about requests, whichever route it came by."""

from concurrent.futures import Future

from engine import commands
from exchange import gateway
from exchange.access import Access
from exchange.host.messages import NOW, Accepted, Submit
from exchange.throttle import Kind, throttle
from exchange.wire.request_inputs import NewDecision, NewRequest, NewReview


def make(access: Access, asked: NewRequest, client_id: str | None) -> Future[Accepted]:
    account = access.account(asked.account)
    command = commands.MakeRequest(NOW, account, asked.terms.record(), asked.reason)
    return _submit(access, command, client_id, access.accounts)


def answer(
    access: Access, number: int, agrees: bool, reason: str, client_id: str | None
) -> Future[Accepted]:
    command = commands.AnswerRequest(NOW, access.account(), number, agrees, reason)
    return _submit(access, command, client_id, access.accounts)


def withdraw(access: Access, number: int, reason: str, client_id: str | None) -> Future[Accepted]:
    command = commands.WithdrawRequest(NOW, access.account(), number, reason)
    return _submit(access, command, client_id, access.accounts)


def start_review(access: Access, asked: NewReview, client_id: str | None) -> Future[Accepted]:
    command = commands.StartReview(NOW, asked.trade_id, asked.reason)
    return _submit(access, command, client_id, access.interests)


def decide(
    access: Access, number: int, decision: NewDecision, client_id: str | None
) -> Future[Accepted]:
    command = commands.DecideRequest(NOW, number, decision.record())
    return _submit(access, command, client_id, access.interests)


def set_deciding(access: Access, automatic: bool, client_id: str | None) -> Future[Accepted]:
    return _submit(access, commands.SetDeciding(NOW, automatic), client_id, access.interests)


def _submit(
    access: Access, command: commands.Command, client_id: str | None, accounts: tuple[str, ...]
) -> Future[Accepted]:
    throttle.count(access.user, Kind.OTHER)
    return gateway.post(access.session_id, Submit(access.user, command, client_id, accounts))
