"""An instructor's socket to a dealer's screen, as it is now."""

from exchange.access import Access
from exchange.refusals import Refused
from exchange.replay.seats import read_only, seated, watched_seat
from terminal.socket import admission, requests
from terminal.socket.consumer import TerminalConsumer


class WatchConsumer(TerminalConsumer):
    """It has the seat's streams, and refuses every request."""

    own_screen = False

    def admit(self) -> tuple[int, Access] | int:
        admitted = super().admit()
        if isinstance(admitted, int):
            return admitted
        user_id, access = admitted
        try:
            seat = watched_seat(access, self.scope["url_route"]["kwargs"]["seat"])
        except Refused:
            return admission.NOT_IN_SESSION
        return user_id, seated(access, seat)

    def _request(self, request: requests.Request) -> None:
        self._refuse(read_only(), request.id)
