"""Turns a refusal or a failed write, in any page, into a page that says why."""

import logging

from django.db import DataError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from exchange.refusals import Refused, storage_failed, unstorable

logger = logging.getLogger(__name__)


class RefusalMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, OperationalError):
            logger.error("%s could not use the database: %s", request.path, error)
            error = storage_failed(error)
        if isinstance(error, DataError):
            error = unstorable()
        if not isinstance(error, Refused):
            return None
        return render(request, "refused.html", {"detail": error.detail}, status=error.status)
