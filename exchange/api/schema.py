"""Describes structs in the OpenAPI schema, so that one definition serves the wire and the docs."""

from collections.abc import Callable
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import msgspec
from django.core.exceptions import ImproperlyConfigured
from drf_spectacular.drainage import set_override
from drf_spectacular.extensions import OpenApiSerializerExtension
from drf_spectacular.plumbing import ResolvedComponent
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema

from exchange.wire.views import Refusal

F = TypeVar("F", bound=Callable[..., Any])
Shape = type[msgspec.Struct]

_REFERENCE = "#/components/schemas/{name}"

_described = WeakKeyDictionary[object, dict[str, dict[str, Any]]]()  # by build, and then by name


class StructExtension(OpenApiSerializerExtension):  # type: ignore[no-untyped-call]
    target_class = "msgspec.Struct"
    match_subclasses = True

    def get_name(self, auto_schema: Any, direction: Any) -> str:
        """The registry keeps the first type of each name, and would give it for any other."""
        set_override(self.target, "suppress_collision_warning", True)  # `page_of` makes equal ones
        known = _described.setdefault(auto_schema.registry, {})
        for name, schema in self._components().items():
            # Within one struct, msgspec tells namesakes apart by their modules.
            if not name.isidentifier() or known.setdefault(name, schema) != schema:
                raise ImproperlyConfigured(
                    f"Two types in the API are named {name}. {self.target.__module__}."
                    f"{self.target.__name__} is or holds one of them. Rename one."
                )
        return str(self.target.__name__)

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        components = self._components()
        own = components.pop(self.target.__name__)
        for name, schema in components.items():
            component = ResolvedComponent(name, ResolvedComponent.SCHEMA, schema, name)  # type: ignore[no-untyped-call]
            auto_schema.registry.register_on_missing(component)
        return own

    def _components(self) -> dict[str, dict[str, Any]]:
        return msgspec.json.schema_components([self.target], ref_template=_REFERENCE)[1]


def operation(
    name: str,
    gives: Shape | dict[int, Shape],
    body: Shape | None = None,
    query: Shape | None = None,
) -> Callable[[F], F]:
    responses = gives if isinstance(gives, dict) else {200: gives}
    return extend_schema(
        operation_id=name,
        request=body,
        responses={**responses, "4XX": Refusal, 503: Refusal},
        parameters=_parameters(query) if query else None,
        tags=[name.split("_")[0]],
    )


def download(name: str, content_type: str, query: Shape) -> Callable[[F], F]:
    return extend_schema(
        operation_id=name,
        responses={(200, content_type): OpenApiTypes.BINARY, "4XX": Refusal, 503: Refusal},
        parameters=_parameters(query),
        tags=[name.split("_")[0]],
    )


def page_of(shape: Shape) -> Shape:
    results: Any = list[shape]  # type: ignore[valid-type]
    return msgspec.defstruct(f"{shape.__name__}Page", [("results", results), ("next", str | None)])


def _parameters(query: Shape) -> list[OpenApiParameter]:
    parameters = []
    for field in msgspec.structs.fields(query):
        [schema], named = msgspec.json.schema_components([field.type], ref_template="{name}")
        schema = next(each for each in schema.get("anyOf", [schema]) if each != {"type": "null"})
        parameters.append(OpenApiParameter(field.name, named.get(schema.get("$ref", ""), schema)))
    return parameters
