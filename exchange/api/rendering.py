from typing import Any

from msgspec import json
from rest_framework.negotiation import BaseContentNegotiation
from rest_framework.renderers import BaseRenderer


class StructRenderer(BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(
        self, data: Any, accepted_media_type: Any = None, renderer_context: Any = None
    ) -> bytes:
        return json.encode(data)


class AlwaysJson(BaseContentNegotiation):
    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type
