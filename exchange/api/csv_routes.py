"""Whole tables as CSV, for Power Query and pandas."""

from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Any, ClassVar, TypeVar

from django.db.models import Model, QuerySet
from django.http import StreamingHttpResponse
from django.urls import path
from drf_spectacular.utils import extend_schema_view
from msgspec import Struct
from rest_framework.request import Request

from engine.terms import Kind
from exchange import accounts, gateway, models, queries
from exchange.api import authentication, charts
from exchange.api.base import SessionRoute
from exchange.api.orders import accounts_of
from exchange.api.schema import download
from exchange.host.messages import FindInstruments
from exchange.permissions import Permission
from exchange.reports import files, streamed_csv
from exchange.reports.streamed_csv import Chunks, from_list, from_rows
from exchange.wire import chart_views, from_tables, views
from exchange.wire.inputs import AccountName, Name, symbol_from

M = TypeVar("M", bound=Model)

CONTRACTS_AT_ONCE = 100  # the host works them out, between orders
_NESTED = ("ticks", "order_types", "entry", "stock", "option", "spread", "valuation")
_INSTRUMENT = [
    *(each for each in views.Instrument.__struct_fields__ if each not in _NESTED),
    *(f"option.{each}" for each in views.OptionTerms.__struct_fields__),
    *(f"valuation.{each}" for each in views.Valuation.__struct_fields__),
]


class BySymbol(Struct, frozen=True):
    symbol: Name | None = None


class ByAccount(BySymbol, frozen=True):
    account: AccountName | None = None


class ByProduct(Struct, frozen=True):
    product: Name | None = None
    kind: Kind | None = None


class ByInterval(Struct, frozen=True):
    interval: charts.Interval = "1m"


class CsvRoute(SessionRoute):
    """Only these take Basic: a browser sends that unasked, so it must not be able to write."""

    authentication_classes = [
        authentication.TokenAuthentication,
        authentication.CookieAuthentication,
        authentication.TokenAsPassword,
    ]
    table: ClassVar[str]
    columns: ClassVar[Sequence[str]]
    filters: ClassVar[type[Struct]] = BySymbol

    def get_authenticate_header(self, request: Request) -> str:
        return 'Basic realm="Lantai: the password is an API token"'

    def get(self, request: Request, slug: str, **place: str) -> StreamingHttpResponse:
        chunks = self.chunks(self.query(self.filters))
        return streamed_csv.response(f"{slug}-{self.table}.csv", self.columns, chunks)

    def chunks(self, asked: Any) -> Chunks:
        raise NotImplementedError

    def rows(self, model: type[M], asked: BySymbol) -> QuerySet[M]:
        rows = model._default_manager.filter(session_id=self.access.session_id)
        return rows.filter(symbol=symbol_from(asked.symbol)) if asked.symbol else rows


class AccountCsv(CsvRoute):
    filters = ByAccount

    def accounts(self, named: str | None) -> Iterable[str]:
        return accounts_of(self.access, named)

    def own(self, model: type[M], asked: ByAccount) -> QuerySet[M]:
        return self.rows(model, asked).filter(account__in=self.accounts(asked.account))


class Orders(AccountCsv):
    """Orders, live and finished, oldest first."""

    table, columns = "orders", views.Order.__struct_fields__

    def chunks(self, asked: ByAccount) -> Chunks:
        return from_rows(self.own(models.Order, asked).order_by("number"), from_tables.order)


class Fills(AccountCsv):
    """Fills, oldest first."""

    table, columns = "fills", views.Fill.__struct_fields__

    def chunks(self, asked: ByAccount) -> Chunks:
        return from_rows(self.own(models.Fill, asked).order_by("number", "id"), from_tables.fill)


class Ledger(AccountCsv):
    """Payments made and received, oldest first."""

    table, columns = "ledger", views.LedgerEntry.__struct_fields__

    def chunks(self, asked: ByAccount) -> Chunks:
        rows = self.own(models.LedgerEntry, asked).order_by("id")
        return from_rows(rows, from_tables.ledger_entry)


class Positions(AccountCsv):
    """Positions, with those that are flat again."""

    table, columns = "positions", views.Position.__struct_fields__

    def chunks(self, asked: ByAccount) -> Chunks:
        marks = queries.marks(self.access.session_id)
        rows = self.own(models.Position, asked).order_by("id")
        return from_rows(rows, lambda row: from_tables.position(row, marks.get(row.symbol)))


class WholeClass(AccountCsv):
    needs = Permission.INSTRUCTOR

    def accounts(self, named: str | None) -> Iterable[str]:
        session = models.Session.objects.get(id=self.access.session_id)
        found = session.accounts.all() if named is None else accounts.named(session, [named])
        return [each.name for each in found]


class Trades(CsvRoute):
    """Time and sales, oldest first, with no names."""

    table, columns = "trades", views.Trade.__struct_fields__

    def chunks(self, asked: BySymbol) -> Chunks:
        return from_rows(self.rows(models.Trade, asked).order_by("number"), from_tables.trade)


class Settlements(CsvRoute):
    """Each day's settlement prices."""

    table, columns = "settlements", views.Settlement.__struct_fields__

    def chunks(self, asked: BySymbol) -> Chunks:
        rows = self.rows(models.Settlement, asked).order_by("id")
        return from_rows(rows, from_tables.settlement)


class Instruments(CsvRoute):
    """The listed contracts and their prices. Spreads and odd lots come only by `kind`."""

    table, columns, filters = "instruments", _INSTRUMENT, ByProduct

    def chunks(self, asked: ByProduct) -> Chunks:
        product = asked.product and asked.product.upper()
        for start in count(0, CONTRACTS_AT_ONCE):  # an empty one ends the file
            wanted = FindInstruments(product, asked.kind, "", start, CONTRACTS_AT_ONCE)
            yield gateway.wait(gateway.post(self.access.session_id, wanted))


class Candles(CsvRoute, charts.HistoryRoute):
    """All of a contract's candles, oldest first."""

    table, columns, filters = "candles", chart_views.Candle.__struct_fields__, ByInterval

    def chunks(self, asked: ByInterval) -> Chunks:
        history = self.history(symbol_from(self.kwargs["symbol"]))
        query = charts.CandleQuery(asked.interval)
        end, newest_first = query.end, []
        while bars := history.bars(query.width, end, streamed_csv.AT_ONCE):
            newest_first += [charts.candle(bar, history.decimals or 0) for bar in reversed(bars)]
            end = bars[0].start
        return from_list(newest_first[::-1])


def _view(route: type[CsvRoute], whole_class: bool = False) -> Callable[..., Any]:
    name = f"csv_class_{route.table}" if whole_class else f"csv_{route.table}"
    about = f"{route.__doc__} Of the whole class." if whole_class else route.__doc__
    made: Any = type(name, (WholeClass, route) if whole_class else (route,), {"__doc__": about})
    described = extend_schema_view(get=download(name, files.CSV, route.filters))(made)
    view: Callable[..., Any] = described.as_view()
    return view


_OF_ACCOUNTS = (Orders, Fills, Positions, Ledger)

urlpatterns = [
    *(path(f"{e.table}/", _view(e)) for e in (*_OF_ACCOUNTS, Trades, Settlements, Instruments)),
    *(path(f"class/{e.table}/", _view(e, whole_class=True)) for e in _OF_ACCOUNTS),
    path("candles/<str:symbol>/", _view(Candles)),
]
