"""A session as one file, to keep or to take to another site."""

from io import BytesIO
from typing import Annotated

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response

from exchange.api.base import Route
from exchange.api.instructing import InstructorRoute
from exchange.api.schema import download, operation
from exchange.keeping import transfers
from exchange.keeping.importing import ImportedSession
from exchange.keeping.limits import LARGEST_REQUEST
from exchange.permissions import Permission
from exchange.refusals import Refused


class ImportChoices(Struct, frozen=True):
    slug: Annotated[str, Meta(description="By default its own, numbered if taken.")] | None = None
    same_people: Annotated[
        bool, Meta(description="Your students of the same user names get the accounts.")
    ] = False


class Export(InstructorRoute):
    @download("sessions_export", transfers.CONTENT_TYPE, Struct)
    def get(self, request: Request, slug: str) -> FileResponse:
        """The session, with its people and its whole history, and no password or token."""
        return transfers.download(self.session)


class Imports(Route):
    needs = Permission.STAFF
    max_body = LARGEST_REQUEST

    @extend_schema(request={transfers.CONTENT_TYPE: OpenApiTypes.BINARY})
    @operation("sessions_import", {201: ImportedSession}, query=ImportChoices)
    def post(self, request: Request) -> Response:
        """Make a session of your own from an export of up to 16 MB, which is the body."""
        if not self.user.is_instructor:
            raise Refused("forbidden", "Only an instructor can import a session.")
        asked, data = self.query(ImportChoices), self._body
        made = transfers.upload(BytesIO(data), len(data), self.user, asked.slug, asked.same_people)
        return Response(made, 201)
