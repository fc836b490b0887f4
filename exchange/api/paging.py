"""Lists, a page at a time. A page starts after a row, so new rows never shift it."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, Literal, TypeVar

from django.db.models import Model, QuerySet
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

M = TypeVar("M", bound=Model)

MAX_LIMIT = 1000


class Paging(Struct, frozen=True):
    limit: Annotated[int, Meta(ge=1, le=MAX_LIMIT)] = 200
    cursor: Annotated[int, Meta(ge=0, le=2**53, description="As given in `next`.")] | None = None


class History(Paging, frozen=True):
    first: Literal["oldest", "newest"] = "oldest"


def page_of_rows(
    request: Request, rows: QuerySet[M], asked: History, show: Callable[[M], Any], key: str
) -> Response:
    order, beyond = (key, "gt") if asked.first == "oldest" else (f"-{key}", "lt")
    if asked.cursor is not None:
        rows = rows.filter(**{f"{key}__{beyond}": asked.cursor})
    found = list(rows.order_by(order)[: asked.limit + 1])
    shown = found[: asked.limit]
    cursor = getattr(shown[-1], key) if len(found) > asked.limit else None
    return page(request, list(map(show, shown)), cursor)


def page_of_list(request: Request, items: Sequence[Any], asked: Paging) -> Response:
    start = asked.cursor or 0
    end = start + asked.limit
    return page(request, items[start:end], end if end < len(items) else None)


def page(request: Request, results: Sequence[Any], cursor: int | None) -> Response:
    url = request.build_absolute_uri()
    following = None if cursor is None else replace_query_param(url, "cursor", cursor)
    return Response({"results": results, "next": following})
