"""Products, option chains, spreads and quotes."""

from rest_framework.request import Request
from rest_framework.response import Response

from exchange import dealing, gateway, queries
from exchange.api.base import SessionRoute
from exchange.api.market import ContractRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.host.messages import ReadPreview
from exchange.permissions import Permission
from exchange.wire import board_views, frames, from_board, views
from exchange.wire.inputs import symbol_from
from exchange.wire.spread_inputs import NewQuoteRequest, NewQuotes, NewSpread


class Products(SessionRoute):
    @operation("board_products", page_of(board_views.Product), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Each product's specification, months and strikes."""
        return page_of_list(request, queries.products(self.access.session_id), self.query(Paging))


class Chain(ContractRoute):
    @operation("board_chain", board_views.Chain)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """An option month, such as OKLIM2, with implied volatility and Greeks."""
        return Response(self.stream(frames.CHAIN + symbol_from(symbol), board_views.Chain))


class Matrix(ContractRoute):
    @operation("board_matrix", board_views.Matrix)
    def get(self, request: Request, slug: str, product: str) -> Response:
        """A future's months and calendars, with real and implied prices."""
        return Response(self.stream(frames.MATRIX + symbol_from(product), board_views.Matrix))


class Strategies(SessionRoute):
    @operation("board_strategies", page_of(board_views.Strategy), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """The strategies that the exchange names."""
        return page_of_list(request, from_board.named_strategies(), self.query(Paging))


class Spreads(SessionRoute):
    @operation("board_spreads", page_of(board_views.ListedSpread), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """The spreads that dealers have made."""
        spreads = self.stream(frames.SPREADS, board_views.Spreads).spreads
        return page_of_list(request, spreads, self.query(Paging))

    dealing_methods = ("POST",)

    @operation("board_list_spread", {201: views.Instrument, 200: views.Instrument}, body=NewSpread)
    def post(self, request: Request, slug: str) -> Response:
        """List a spread. Legs that are listed already give that spread, with 200 for 201."""
        listed = gateway.wait(dealing.define_spread(self.access, self.body(NewSpread)))
        return Response(listed.instrument, 200 if listed.repeated else 201)


class SpreadPreview(SessionRoute):
    only_asks = True

    @operation("board_preview", board_views.Preview, body=NewSpread)
    def post(self, request: Request, slug: str) -> Response:
        """A spread's name, fair value, Greeks and payoff. Nothing is listed."""
        asked = ReadPreview(*self.body(NewSpread).asked())
        return Response(gateway.wait(gateway.post(self.access.session_id, asked)))


class Quotes(SessionRoute):
    needs_for = {"POST": Permission.DEALER}
    dealing_methods = ("POST",)

    @operation("board_quote", views.QuoteOrders, body=NewQuotes)
    def post(self, request: Request, slug: str) -> Response:
        """Set bids and offers in many options at once. It gives the orders that it changed."""
        accepted = gateway.wait(dealing.mass_quote(self.access, self.body(NewQuotes)))
        return Response(views.QuoteOrders(accepted.orders))


class QuoteRequests(SessionRoute):
    needs_for = {"POST": Permission.DEALER}
    dealing_methods = ("POST",)

    @operation("board_requests", page_of(board_views.QuoteRequest), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Today's last 50 requests for quote, oldest first."""
        requests = self.stream(frames.REQUESTS, board_views.QuoteRequests).requests
        return page_of_list(request, requests, self.query(Paging))

    @operation("board_request_quote", {201: views.Instrument}, body=NewQuoteRequest)
    def post(self, request: Request, slug: str) -> Response:
        """Ask the whole market for a quote."""
        accepted = gateway.wait(dealing.request_quote(self.access, self.body(NewQuoteRequest)))
        return Response(accepted.instrument, 201)
