from csp.decorators import csp_update
from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from exchange.api import errors, market, orders, sessions

in_session = [
    path("", sessions.Session.as_view()),
    path("control/", sessions.SessionControl.as_view()),
    path("instruments/", market.Instruments.as_view()),
    path("instruments/<str:symbol>/", market.Instrument.as_view()),
    path("books/<str:symbol>/", market.Book.as_view()),
    path("trades/", market.Trades.as_view()),
    path("settlements/", market.Settlements.as_view()),
    path("orders/", orders.Orders.as_view()),
    path("orders/<int:id>/", orders.Order.as_view()),
    path("fills/", orders.Fills.as_view()),
    path("positions/", orders.Positions.as_view()),
]

with_inline_styles = csp_update({"style-src": ["'self'", "'unsafe-inline'"]})

urlpatterns = [
    path("v1/sessions/", sessions.Sessions.as_view()),
    path("v1/sessions/<slug:slug>/", include(in_session)),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", with_inline_styles(SpectacularSwaggerSplitView.as_view()), name="api-docs"),
    re_path(r"^v1/", errors.no_route),
]
