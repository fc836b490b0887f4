"""A session's products and stocks. They can change only before it starts."""

from django.db import transaction
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response

from engine.products.catalogue import CATALOGUE
from exchange.api.base import MAX_SCENARIO_BODY, Route
from exchange.api.instructing import InstructorRoute
from exchange.api.listed import listing_from, shown_listing, shown_stock, stock_from
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.drafting import listings, stock_listings
from exchange.drafting.draft import check_draft
from exchange.drafting.preview import preview
from exchange.models import Listing, StockListing
from exchange.refusals import invalid, not_found
from exchange.setup import market_config
from exchange.wire import board_views
from exchange.wire.draft_shapes import (
    ListedProduct,
    ListedStocks,
    ListingTerms,
    NewStock,
    NewStocks,
)


class Catalogue(Route):
    @operation("listings_catalogue", page_of(ListedProduct), query=Paging)
    def get(self, request: Request) -> Response:
        """The products that a session can list, at their usual prices."""
        usual = [shown_listing(listings.usual(code)) for code in CATALOGUE]
        return page_of_list(request, usual, self.query(Paging))


class ListingRoute(InstructorRoute):
    def find(self, code: str) -> Listing | None:
        return next((e for e in self.session.listings.all() if e.product == code.upper()), None)

    def listing(self, code: str) -> Listing:
        if (found := self.find(code)) is None:
            raise not_found("This session lists no such product.")
        return found

    def proposed(self, code: str) -> tuple[Listing, list[Listing]]:
        """The listing in the body, and what the session would have with it."""
        old, new = self.find(code), listing_from(code, self.body(ListingTerms))
        if new.product != code.upper() and (old is None or self.find(new.product)):
            raise invalid(
                f"`terms.code` is {new.product}. Use the path's, or rename to a free one."
            )
        return new, listings.with_listing(self.session, old.product if old else None, new)


class Listings(ListingRoute):
    @operation("listings_list", page_of(ListedProduct), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """The products that the session starts with."""
        shown = list(map(shown_listing, self.session.listings.all()))
        return page_of_list(request, shown, self.query(Paging))


class OneListing(ListingRoute):
    @operation("listings_get", ListedProduct)
    def get(self, request: Request, slug: str, product: str) -> Response:
        """One product, as the session starts with it."""
        return Response(shown_listing(self.listing(product)))

    @operation("listings_put", ListedProduct, body=ListingTerms)
    def put(self, request: Request, slug: str, product: str) -> Response:
        """List a product, or replace its prices and terms."""
        with transaction.atomic():
            check_draft(self.session)
            new, whole = self.proposed(product)
            listings.store(self.session, whole)
        return Response(shown_listing(new))

    @operation("listings_remove", ListedProduct)
    def delete(self, request: Request, slug: str, product: str) -> Response:
        """Take a product out. It gives the product as it last was."""
        with transaction.atomic():
            gone = self.listing(product)
            check_draft(self.session)
            listings.store(self.session, list(self.session.listings.exclude(id=gone.id)))
        return Response(shown_listing(gone))


class ListingPreview(ListingRoute):
    only_asks = True

    @operation("listings_preview", board_views.Product, body=ListingTerms)
    def post(self, request: Request, slug: str, product: str) -> Response:
        """The months, strikes and limits that it would have on the first day. Nothing is saved."""
        new, whole = self.proposed(product)
        market_config(self.session, whole)
        return Response(preview(self.session, whole, new.product))


class StocksRoute(InstructorRoute):
    max_body = MAX_SCENARIO_BODY

    def listed(self) -> Response:
        return Response(ListedStocks(list(map(shown_stock, self.session.stocks.all()))))

    def stock(self, symbol: str) -> StockListing:
        for each in self.session.stocks.all():
            if each.symbol == symbol.upper():
                return each
        raise not_found("This session lists no such stock.")

    def checked(self, sent: list[NewStock]) -> list[StockListing]:
        rows, codes = list(map(stock_from, sent)), stock_listings.product_codes(self.session)
        if len({each.symbol for each in rows}) < len(rows):
            raise invalid("`stocks`: A symbol is in the list twice.")
        for each in rows:
            stock_listings.check(each, codes)
        return rows


class Stocks(StocksRoute):
    @operation("listings_stocks", ListedStocks)
    def get(self, request: Request, slug: str) -> Response:
        """The stocks that the session starts with."""
        return self.listed()

    @operation("listings_add_stocks", ListedStocks, body=NewStocks)
    def post(self, request: Request, slug: str) -> Response:
        """Add or replace stocks: all of them, or none."""
        new = self.body(NewStocks)
        with transaction.atomic():
            stock_listings.store(self.session, self.checked(new.stocks))
            if new.companies:
                stock_listings.add_companies(self.session)
        return self.listed()

    @operation("listings_remove_stocks", ListedStocks)
    def delete(self, request: Request, slug: str) -> Response:
        """Take every stock out."""
        stock_listings.remove(self.session, None)
        return self.listed()


class OneStock(StocksRoute):
    @operation("listings_replace_stock", ListedStocks, body=NewStock)
    def put(self, request: Request, slug: str, symbol: str) -> Response:
        """Replace a stock's terms, and perhaps its symbol."""
        old = self.stock(symbol).symbol
        stock_listings.store(self.session, self.checked([self.body(NewStock)]), old)
        return self.listed()

    @operation("listings_remove_stock", ListedStocks)
    def delete(self, request: Request, slug: str, symbol: str) -> Response:
        """Take a stock out."""
        stock_listings.remove(self.session, self.stock(symbol).symbol)
        return self.listed()


urlpatterns = [
    path("listings/", Listings.as_view()),
    path("listings/<str:product>/", OneListing.as_view()),
    path("listings/<str:product>/preview/", ListingPreview.as_view()),
    path("stock-listings/", Stocks.as_view()),
    path("stock-listings/<str:symbol>/", OneStock.as_view()),
]
