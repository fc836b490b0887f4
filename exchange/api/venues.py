"""Stocks, the market at a glance, auctions, and accounts' standing."""

from rest_framework.request import Request
from rest_framework.response import Response

from exchange import dealing, gateway, queries
from exchange.api.base import SessionRoute
from exchange.api.market import ContractRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.wire import frames, venue_views
from exchange.wire.inputs import symbol_from


class Stocks(SessionRoute):
    @operation("market_stocks", page_of(venue_views.StockQuote), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Each stock's normal board, in brief."""
        return page_of_list(request, queries.stocks(self.access.session_id), self.query(Paging))


class Overview(SessionRoute):
    @operation("market_overview", venue_views.Overview)
    def get(self, request: Request, slug: str) -> Response:
        """The index, movers, most active, halts and notices."""
        return Response(queries.overview(self.access.session_id))


class Auction(ContractRoute):
    @operation("market_auction", venue_views.Auction)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """The coming auction, or today's last, worked out under each venue's rule."""
        return Response(self.stream(frames.AUCTION + symbol_from(symbol), venue_views.Auction))


class Accounts(SessionRoute):
    @operation("orders_accounts", page_of(venue_views.Standing), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """The caller's accounts, with their terms and any market maker's record."""
        standings = [
            self.stream(frames.STANDING + each, venue_views.Standing)
            for each in self.access.accounts
        ]
        return page_of_list(request, standings, self.query(Paging))


class KeepOrders(SessionRoute):
    dealing_methods = ("POST",)

    @operation("orders_keep", venue_views.Standing)
    def post(self, request: Request, slug: str, account: str) -> Response:
        """Keep an account's orders active, though its site has failed."""
        gateway.wait(dealing.keep_orders(self.access, account))
        name = self.access.account(account)
        return Response(self.stream(frames.STANDING + name, venue_views.Standing))


class Duties(SessionRoute):
    @operation("market_duties", page_of(venue_views.DutyMonth), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Market makers' duties by month: everyone's for the instructor, and a dealer's own."""
        access = self.access
        rows = queries.duties(access.session_id)
        own = [row for row in rows if access.instructs or row.account in access.accounts]
        return page_of_list(request, own, self.query(Paging))
