from csp.decorators import csp_update
from django.urls import URLPattern, URLResolver, include, path, re_path
from django.views.decorators.http import require_safe
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from exchange.api import board, control, errors, funds, market, moving, orders, sessions, venues
from exchange.permissions import Permission, states

in_session: list[URLPattern | URLResolver] = [
    path("", sessions.Session.as_view()),
    path("control/", control.SessionControl.as_view()),
    path("export/", moving.Export.as_view()),
    path("instruments/", market.Instruments.as_view()),
    path("instruments/<str:symbol>/", market.Instrument.as_view()),
    path("books/<str:symbol>/", market.Book.as_view()),
    path("trades/", market.Trades.as_view()),
    path("settlements/", market.Settlements.as_view()),
    path("orders/", orders.Orders.as_view()),
    path("orders/<int:id>/", orders.Order.as_view()),
    path("orders/<int:id>/deactivate/", orders.Deactivation.as_view()),
    path("orders/<int:id>/activate/", orders.Activation.as_view()),
    path("stocks/", venues.Stocks.as_view()),
    path("overview/", venues.Overview.as_view()),
    path("auctions/<str:symbol>/", venues.Auction.as_view()),
    path("accounts/", venues.Accounts.as_view()),
    path("accounts/<str:account>/keep-orders/", venues.KeepOrders.as_view()),
    path("duties/", venues.Duties.as_view()),
    path("fills/", orders.Fills.as_view()),
    path("positions/", orders.Positions.as_view()),
    path("ledger/", orders.Ledger.as_view()),
    path("funds/", funds.Funds.as_view()),
    path("risk/", funds.Risk.as_view()),
    path("orders/cost/", funds.Cost.as_view()),
    path("exercises/", funds.Exercises.as_view()),
    path("deliveries/", funds.Deliveries.as_view()),
    path("deliveries/tender/", funds.EarlyTenders.as_view()),
    path("deliveries/<int:id>/tender/", funds.Tenders.as_view()),
    path("fixings/", funds.Fixings.as_view()),
    path("corporate-actions/", funds.CorporateActions.as_view()),
    path("", include("exchange.api.statements")),
    path("", include("exchange.api.broker")),
    path("", include("exchange.api.charts")),
    path("", include("exchange.api.requests")),
    path("", include("exchange.api.deciding")),
    path("", include("exchange.api.interventions")),
    path("", include("exchange.api.why")),
    path("", include("exchange.api.deals")),
    path("", include("exchange.api.lines")),
    path("", include("exchange.api.marks")),
    path("", include("exchange.api.roster")),
    path("", include("exchange.api.desk")),
    path("", include("exchange.api.audit")),
    path("csv/", include("exchange.api.csv_routes")),
    path("room/", include("exchange.api.room")),
    path("", include("exchange.api.branches")),
    path("", include("exchange.api.viewing")),
    path("", include("exchange.api.lesson_seat")),
    path("products/", board.Products.as_view()),
    path("chains/<str:symbol>/", board.Chain.as_view()),
    path("matrices/<str:product>/", board.Matrix.as_view()),
    path("strategies/", board.Strategies.as_view()),
    path("spreads/", board.Spreads.as_view()),
    path("spreads/preview/", board.SpreadPreview.as_view()),
    path("quotes/", board.Quotes.as_view()),
    path("quote-requests/", board.QuoteRequests.as_view()),
]

anyone = states(Permission.ANYONE)
with_inline_styles = csp_update({"style-src": ["'self'", "'unsafe-inline'"]})

urlpatterns = [
    path("v1/sessions/", sessions.Sessions.as_view()),
    path("v1/sessions/<slug:slug>/", include(in_session)),
    path("v1/sessions/<slug:slug>/clearing/", include("exchange.api.clearing")),
    path("v1/", include("exchange.api.library")),
    path("v1/imports/", moving.Imports.as_view()),
    path("v1/practice/", include("exchange.api.practice")),
    path("v1/", include("exchange.api.drills")),
    path("v1/preferences/", include("exchange.api.preferences")),
    path("v1/tokens/", include("exchange.api.tokens")),
    path("schema/", anyone(require_safe(SpectacularAPIView.as_view())), name="schema"),
    path(
        "docs/",
        anyone(with_inline_styles(require_safe(SpectacularSwaggerSplitView.as_view()))),
        name="api-docs",
    ),
    re_path(r"^v1/", errors.no_route),
]
