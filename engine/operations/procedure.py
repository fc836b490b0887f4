"""What differs between kinds of request."""

from abc import ABC, abstractmethod

from msgspec.structs import replace

from engine.operations.records import Advice, Decision, Request, RequestState
from engine.state import MarketState


class Procedure(ABC):
    """Each method returns the request as it then is, or raises `Rejection` and changes nothing."""

    @abstractmethod
    def admit(self, market: MarketState, request: Request) -> Request:
        """With its summary, its parties, and whom it waits for until when. It changes nothing."""

    @abstractmethod
    def advise(self, market: MarketState, request: Request) -> Advice:
        """It changes nothing, and never raises."""

    @abstractmethod
    def carry_out(self, market: MarketState, request: Request, decision: Decision) -> Request:
        """Any of the advice's choices but a refusal."""

    def opened(self, market: MarketState, request: Request) -> None:
        """Told once it is admitted."""
        return

    def overtaken(self, market: MarketState, request: Request) -> str | None:
        """Why it lapses, if the decision just made on another leaves it no point."""
        return None

    def needs_operator(self, market: MarketState, request: Request) -> bool:
        """If not, the rule decides, in any session."""
        return True

    def may_withdraw(self, request: Request, account: str) -> bool:
        return account == request.asker

    def answered(self, market: MarketState, request: Request, agrees: bool) -> Request:
        if agrees:
            return replace(request, state=RequestState.DECIDING, deadline=None, outcome="")
        return replace(request, state=RequestState.DECLINED, outcome="The other side declined.")

    def overdue(self, market: MarketState, request: Request) -> Request:
        """Its deadline has come. It never raises."""
        return replace(request, state=RequestState.LAPSED, outcome="Its deadline passed.")
