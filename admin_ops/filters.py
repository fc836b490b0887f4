"""The filters beside admin's lists."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.contrib.admin import SimpleListFilter
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from admin_ops.site import user_of
from engine.bots.crowd import PREFIX as BOT
from engine.terms import LedgerKind, OrderStatus, SessionStatus, Side
from exchange.access import taught_by
from exchange.models import Session
from exchange.wire.inputs import symbol_from

Choices = list[tuple[str, str]]


def chosen_session(request: HttpRequest) -> Session | None:
    number = request.GET.get(BySession.parameter_name, "")
    if not (number.isascii() and number.isdigit() and len(number) < 19):
        return None
    return taught_by(user_of(request)).filter(id=int(number)).first()


def _named(values: Iterable[str]) -> Choices:
    return [(str(value), value.replace("-", " ").capitalize()) for value in values]


class Filter(SimpleListFilter):
    """A value that it doesn't offer matches nothing, and never reaches the database."""

    parameter_name: str
    offered: Choices = []

    def lookups(self, request: HttpRequest, model_admin: Any) -> Choices:
        return self.offered

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        value = self.value()
        if value is None:
            return queryset
        if value not in dict(self.lookup_choices):
            return queryset.none()
        return queryset.filter(self.condition(value))

    def condition(self, value: str) -> Q:
        return Q(**{self.parameter_name: value})


class BySession(Filter):
    title = parameter_name = "session"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Choices:
        chosen = chosen_session(request)
        listed = Q(practice_of=None) | Q(id=chosen.id if chosen else 0)
        return [(str(each.id), each.name) for each in taught_by(user_of(request)).filter(listed)]


class BySymbol(Filter):
    """Typed, since a session can have hundreds: one symbol, or the start of several."""

    title = parameter_name = "symbol"
    template = "admin_ops/symbol_filter.html"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Choices:
        rows = model_admin.get_queryset(request).order_by()
        if session := chosen_session(request):
            rows = rows.filter(session=session)
        return sorted((each, each) for each in rows.values_list("symbol", flat=True).distinct())

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        typed = symbol_from(self.value() or "")
        symbols = dict(self.lookup_choices)
        if not typed:
            return queryset
        if typed in symbols:
            return queryset.filter(symbol=typed)
        known = any(symbol.startswith(typed) for symbol in symbols)
        return queryset.filter(symbol__startswith=typed) if known else queryset.none()

    def choices(self, changelist: Any) -> Iterator[Any]:
        """The rest of the query, for the form to send again."""
        return iter([pair for pair in changelist.params.items() if pair[0] != self.parameter_name])


class BySide(Filter):
    title = parameter_name = "side"
    offered = _named(Side)
    horizontal = True


class ByAggressor(BySide):
    title = parameter_name = "aggressor"


class ByOrderStatus(Filter):
    title = parameter_name = "status"
    offered = _named(OrderStatus)


class ByLedgerKind(Filter):
    title = parameter_name = "kind"
    offered = _named(LedgerKind)


class BySessionStatus(Filter):
    title = parameter_name = "status"
    offered = [("draft", "Not started"), *_named(list(SessionStatus)[1:])]

    def condition(self, value: str) -> Q:
        return Q(progress=None) if value == SessionStatus.DRAFT else Q(progress__status=value)


class ByKind(Filter):
    """Students' private practices are listed only when they are asked for."""

    title = parameter_name = "kind"
    offered = [("practice", "Students’ practice")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(practice_of__isnull=self.value() != "practice")

    def choices(self, changelist: Any) -> Iterator[Any]:
        everything, *rest = super().choices(changelist)
        return iter([{**everything, "display": "Classes"}, *rest])


class SelfTrades(Filter):
    title, parameter_name = "self trade", "self"
    offered = [("yes", "Yes"), ("no", "No")]
    horizontal = True

    def condition(self, value: str) -> Q:
        return Q(self_trade=value == "yes")


class Bots(Filter):
    title, parameter_name = "account", "bots"
    offered = [("hide", "Dealers"), ("only", "Bots")]
    horizontal = True
    of_bots = Q(account__startswith=BOT)

    def condition(self, value: str) -> Q:
        return ~self.of_bots if value == "hide" else self.of_bots


class BotTrades(Bots):
    """A trade between a dealer and a bot is a dealer's."""

    of_bots = Q(buyer__startswith=BOT, seller__startswith=BOT)


class ByRole(Filter):
    title = parameter_name = "role"
    offered = [("instructor", "Instructors"), ("dealer", "Dealers")]

    def condition(self, value: str) -> Q:
        return Q(is_staff=value == "instructor")
