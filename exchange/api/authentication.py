from typing import Any, cast

from drf_spectacular.authentication import BasicScheme, SessionScheme
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from knox import auth
from rest_framework.authentication import BasicAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from exchange.models import User


class TokenAuthentication(auth.TokenAuthentication):  # type: ignore[misc]
    def authenticate_credentials(self, token: bytes) -> tuple[User, Any]:
        if not token.isalnum():  # knox fails on bytes that aren't text
            raise AuthenticationFailed("Invalid token.")
        return cast(tuple[User, Any], super().authenticate_credentials(token))


class CookieAuthentication(SessionAuthentication):
    def enforce_csrf(self, request: Request) -> None:
        """On Django's own request, which looks for the token without parsing a JSON body."""
        super().enforce_csrf(cast(Request, request._request))


class TokenAsPassword(BasicAuthentication):
    """Power Query keeps a Basic password out of the workbook, and a header in it."""

    def authenticate_credentials(
        self, userid: str, password: str, request: Request | None = None
    ) -> tuple[User, Any]:
        try:
            return TokenAuthentication().authenticate_credentials(password.strip().encode())
        except AuthenticationFailed:
            raise AuthenticationFailed("The password must be one of your API tokens.") from None


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = TokenAuthentication
    name = "token"
    priority = 1

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        how = "`Token`, a space, and a token from the profile page or `lantai token USER`."
        return {"type": "apiKey", "in": "header", "name": "Authorization", "description": how}


class PasswordScheme(BasicScheme):  # type: ignore[no-untyped-call]
    target_class = "exchange.api.authentication.TokenAsPassword"
    name = "tokenAsPassword"


class CookieScheme(SessionScheme):  # type: ignore[no-untyped-call]
    target_class = "exchange.api.authentication.CookieAuthentication"
