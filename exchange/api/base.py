"""What every route shares: the caller, their session, and reading their input."""

from collections.abc import Mapping
from typing import Any, ClassVar, TypeVar, cast

from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.views import APIView

from exchange import queries, tokens
from exchange.access import Access, access_to
from exchange.api.rendering import AlwaysJson
from exchange.models import User
from exchange.permissions import Permission
from exchange.refusals import Refused
from exchange.throttle import Kind, throttle
from exchange.wire.reading import read_json, read_query

T = TypeVar("T")

MAX_BODY = 64 * 1024
MAX_SCENARIO_BODY = 1024 * 1024  # a whole file, with room for JSON's escapes


class Route(APIView):
    """It states who may use it in `needs`, and in `needs_for` if a method asks for more."""

    needs: ClassVar[Permission] = Permission.SIGNED_IN
    needs_for: ClassVar[Mapping[str, Permission]] = {}
    content_negotiation_class = AlwaysJson
    # The methods that `exchange.dealing` counts against the throttle, as orders.
    dealing_methods: tuple[str, ...] = ()
    only_asks = False  # its POST changes nothing, so a read-only token may send it
    max_body = MAX_BODY

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        self._body = request._request.body  # before the CSRF check can use it up
        super().initial(request, *args, **kwargs)
        writes = request.method not in SAFE_METHODS and not self.only_asks
        if writes and tokens.is_read_only(request.auth):
            raise tokens.cannot_write()
        if (size := len(self._body)) > self.max_body:
            detail = f"A body has at most {self.max_body:,} bytes, and this has {size:,}."
            raise Refused("too_large", detail)
        if request.method not in self.dealing_methods:
            throttle.count(self.user.username, Kind.OTHER)

    @classmethod
    def needed(cls, method: str | None) -> Permission:
        return cls.needs_for.get(method or "", cls.needs)

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def body(self, shape: type[T]) -> T:
        """It is read as JSON whatever its content type, which curl's `-d` gets wrong."""
        return read_json(self._body, shape)

    def query(self, shape: type[T]) -> T:
        return read_query(self.request.query_params.dict(), shape)


class SessionRoute(Route):
    needs = Permission.MEMBER
    access: Access

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.access = access_to(self.user, kwargs["slug"])
        self.access.require(self.needed(request.method))

    def stream(self, name: str, shape: type[T]) -> T:
        return queries.stream(self.access.session_id, name, shape)
