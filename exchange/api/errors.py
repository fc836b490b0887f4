"""Every failure of the API has one shape: `{"code", "detail"}`."""

import logging
from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.db import DataError, OperationalError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework.exceptions import APIException
from rest_framework.response import Response
from rest_framework.views import exception_handler

from exchange.permissions import Permission, states
from exchange.refusals import Refused, invalid, storage_failed, unstorable
from exchange.wire.views import Refusal

logger = logging.getLogger(__name__)


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, OperationalError):
        logger.error("The API could not use the database: %s", error)
        error = storage_failed(error)
    if isinstance(error, DataError):
        error = unstorable()
    if isinstance(error, SuspiciousOperation):
        error = invalid("The request has too many fields, or a header that is not allowed.")
    if isinstance(error, Refused):
        headers = {"Retry-After": "1"} if error.status in (429, 503) else None
        return Response(Refusal(str(error.code), error.detail), error.status, headers=headers)
    response = exception_handler(error, context)
    if response is not None and isinstance(error, APIException):
        response.data = Refusal(error.default_code, str(error.detail))
    return response


@states(Permission.ANYONE)
@csrf_exempt
def no_route(request: HttpRequest) -> JsonResponse:
    hint = "" if request.path.endswith("/") else " Each one ends with a slash."
    detail = f"There is no such route. /api/docs/ lists them.{hint}"
    return JsonResponse({"code": "not_found", "detail": detail}, status=404)
