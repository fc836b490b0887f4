"""What everyone in a session may see."""

from rest_framework.request import Request
from rest_framework.response import Response

from exchange import control, gateway, models
from exchange.api.base import SessionRoute
from exchange.api.paging import History, Paging, page_of_list, page_of_rows
from exchange.api.schema import operation, page_of
from exchange.host.messages import ReadBook
from exchange.refusals import Refused
from exchange.wire import from_tables, views
from exchange.wire.inputs import Name, symbol_from


class ProductQuery(Paging, frozen=True):
    product: Name | None = None


class SymbolQuery(History, frozen=True):
    symbol: Name | None = None

    def filters(self) -> dict[str, str]:
        return {"symbol": symbol_from(self.symbol)} if self.symbol else {}


class Instruments(SessionRoute):
    @operation("market_instruments", page_of(views.Instrument), query=ProductQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The listed contracts, by product and nearest month first."""
        asked = self.query(ProductQuery)
        listed = control.instruments(self.access.session_id)
        if asked.product:
            listed = [each for each in listed if each.product == asked.product.upper()]
        return page_of_list(request, listed, asked)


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
        return Response(control.instruments(self.access.session_id, symbol_from(symbol))[0])


class Book(ContractRoute):
    @operation("market_book", views.Book)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """The public book, to the session's depth."""
        asked = ReadBook(symbol_from(symbol))
        return Response(gateway.wait(gateway.post(self.access.session_id, asked)))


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
