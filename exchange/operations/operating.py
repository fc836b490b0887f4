"""An operator's commands on their way to the market, whichever route they came by."""

from concurrent.futures import Future

from engine.commands import Command
from exchange import gateway
from exchange.access import Access
from exchange.host.messages import Accepted, Submit
from exchange.permissions import Permission


def post(
    access: Access, command: Command, reason: str = "", client_id: str | None = None
) -> Future[Accepted]:
    """A student's own accounts go with it, so that the host keeps them out of their own case."""
    access.require(Permission.OPERATOR)
    submit = Submit(access.user, command, client_id, access.interests, reason=reason)
    return gateway.post(access.session_id, submit)


def send(
    access: Access, command: Command, reason: str = "", client_id: str | None = None
) -> Accepted:
    """Returns once it is done, or raises `Refused`."""
    return gateway.wait(post(access, command, reason, client_id))
