"""What can be traded off the market, and buying-in."""

from typing import Annotated

from django.urls import path
from django.utils.translation import gettext as _
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response

from engine.commands import CapBuyingIn, Command, StartBuyingIn, WithdrawBuyingIn
from engine.operations.reasons import LONGEST_REASON
from exchange import gateway
from exchange.api.base import SessionRoute
from exchange.api.market import ContractRoute
from exchange.api.schema import operation
from exchange.host.messages import NOW, ReadBuyingIn, ReadDeals
from exchange.operations import operating
from exchange.permissions import Permission
from exchange.refusals import Refused, not_found
from exchange.wire.deal_views import BuyingIns, DealOffer
from exchange.wire.inputs import PRINTABLE, AccountName, Input, Lots, Name, lots_from, symbol_from

CLIENT_ID = "buy-in:"  # keeps its client ids apart from those of the same user's orders


class DealQuery(Struct, frozen=True):
    account: AccountName | None = None


class BuyingInAction(Input, frozen=True, kw_only=True):
    """`reason` goes to the audit trail. A repeated `client_id` does nothing more."""

    reason: Annotated[str, Meta(max_length=LONGEST_REASON, pattern=PRINTABLE)] = ""
    client_id: Annotated[str, Meta(min_length=1, max_length=48, pattern=PRINTABLE)] | None = None


class NewBuyingIn(BuyingInAction, frozen=True):
    """Board lots of a stock, which the exchange buys at the account's cost."""

    account: AccountName
    symbol: Name
    shares: Lots


class BuyingInCap(BuyingInAction, frozen=True):
    """Whether its bid stays within 25% above the market."""

    capped: bool = True


class Deals(ContractRoute):
    needs = Permission.DEALER

    @operation("deals_terms", DealOffer, query=DealQuery)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """How the caller may trade a contract off the market, and with whom."""
        read = ReadDeals(self.access.account(self.query(DealQuery).account), symbol_from(symbol))
        return Response(gateway.wait(gateway.post(self.access.session_id, read)))


class BuyingInRoute(SessionRoute):
    def cases(self) -> BuyingIns:
        read = ReadBuyingIn(None if self.access.operates else self.access.accounts)
        return gateway.wait(gateway.post(self.access.session_id, read))


class BuyingInList(BuyingInRoute):
    @operation("deals_buying_in", BuyingIns)
    def get(self, request: Request, slug: str) -> Response:
        """What the exchange is buying in, and the last 100 that have ended."""
        return Response(self.cases())


class OperatorRoute(BuyingInRoute):
    needs = Permission.OPERATOR

    def act(self, command: Command, account: str | None, said: BuyingInAction) -> Response:
        if account in self.access.accounts and not self.access.instructs:
            raise Refused("forbidden", _("Another operator must act on your own buying-in."))
        once = said.client_id and CLIENT_ID + said.client_id
        operating.send(self.access, command, said.reason, once)
        return Response(self.cases())

    def defaulter(self, number: int) -> str | None:
        for case in self.cases().buying_in:
            if case.id == number:
                return case.account
        raise not_found(_("There is no such buying-in."))


class Starting(OperatorRoute):
    @operation("deals_start_buying_in", BuyingIns, body=NewBuyingIn)
    def post(self, request: Request, slug: str) -> Response:
        """Start a buying-in by hand."""
        asked = self.body(NewBuyingIn)
        symbol, shares = symbol_from(asked.symbol), lots_from(asked.shares)
        return self.act(StartBuyingIn(NOW, asked.account, symbol, shares), asked.account, asked)


class Capping(OperatorRoute):
    @operation("deals_cap_buying_in", BuyingIns, body=BuyingInCap)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Cap a buying-in's bid, or lift the cap."""
        asked = self.body(BuyingInCap) if self._body else BuyingInCap()
        return self.act(CapBuyingIn(NOW, id, asked.capped), self.defaulter(id), asked)


class Withdrawing(OperatorRoute):
    @operation("deals_withdraw_buying_in", BuyingIns, body=BuyingInAction)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Withdraw a buying-in. What it has bought stays bought."""
        said = self.body(BuyingInAction) if self._body else BuyingInAction()
        return self.act(WithdrawBuyingIn(NOW, id), self.defaulter(id), said)


urlpatterns = [
    path("deals/<str:symbol>/", Deals.as_view()),
    path("buying-in/", BuyingInList.as_view()),
    path("operator/buying-in/", Starting.as_view()),
    path("operator/buying-in/<int:id>/cap/", Capping.as_view()),
    path("operator/buying-in/<int:id>/withdraw/", Withdrawing.as_view()),
]
