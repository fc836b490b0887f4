"""What everyone in a session may see."""

from rest_framework.request import Request
from rest_framework.response import Response

from engine.terms import Kind
from exchange import gateway, models
from exchange.api.base import SessionRoute
from exchange.api.paging import History, Paging, page, page_of_rows
from exchange.api.schema import operation, page_of
from exchange.host.messages import FindInstruments
from exchange.refusals import Refused
from exchange.wire import frames, from_tables, views
from exchange.wire.inputs import Name, symbol_from


class ProductQuery(Paging, frozen=True):
    product: Name | None = None
    kind: Kind | None = None
    search: Name | None = None


class SymbolQuery(History, frozen=True):
    symbol: Name | None = None

    def filters(self) -> dict[str, str]:
        return {"symbol": symbol_from(self.symbol)} if self.symbol else {}


class Instruments(SessionRoute):
    @operation("market_instruments", page_of(views.Instrument), query=ProductQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The listed contracts, by kind, product and nearest month first.

        Spreads are left out unless `kind` asks for them or `search` finds them. Each word of
        `search` must be in the symbol, the product's name or the kind.
        """
        asked = self.query(ProductQuery)
        product, start = asked.product and asked.product.upper(), asked.cursor or 0
        wanted = FindInstruments(product, asked.kind, asked.search or "", start, asked.limit + 1)
        found = gateway.wait(gateway.post(self.access.session_id, wanted))
        more = len(found) > asked.limit
        return page(request, found[: asked.limit], start + asked.limit if more else None)


class ContractRoute(SessionRoute):
    def handle_exception(self, exc: Exception) -> Response:
        response = super().handle_exception(exc)
        if isinstance(exc, Refused) and exc.code == "unknown_instrument":
            response.status_code = 404
        return response


class Instrument(ContractRoute):
    @operation("market_instrument", views.Instrument)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """One contract."""
        return Response(self.stream(frames.INSTRUMENT + symbol_from(symbol), views.Instrument))


class Book(ContractRoute):
    @operation("market_book", views.Book)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """The public book, to the session's depth."""
        return Response(self.stream(frames.BOOK + symbol_from(symbol), views.Book))


class Trades(SessionRoute):
    @operation("market_trades", page_of(views.Trade), query=SymbolQuery)
    def get(self, request: Request, slug: str) -> Response:
        """Time and sales."""
        asked = self.query(SymbolQuery)
        rows = models.Trade.objects.filter(session_id=self.access.session_id, **asked.filters())
        return page_of_rows(request, rows, asked, from_tables.trade, key="number")


class Settlements(SessionRoute):
    @operation("market_settlements", page_of(views.Settlement), query=SymbolQuery)
    def get(self, request: Request, slug: str) -> Response:
        """Each day's settlement prices."""
        asked = self.query(SymbolQuery)
        rows = models.Settlement.objects.filter(session_id=self.access.session_id)
        rows = rows.filter(**asked.filters())
        return page_of_rows(request, rows, asked, from_tables.settlement, key="id")
