"""The schema knows a type by its name alone."""

from enum import StrEnum

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.urls import path
from drf_spectacular.generators import SchemaGenerator
from msgspec import defstruct

from exchange.api.base import Route
from exchange.api.schema import operation, page_of

ONE, OTHER = defstruct("Twin", [("lots", int)]), defstruct("Twin", [("price", str)])


def holding(name, *shapes):
    return defstruct(name, [(f"part{n}", each) for n, each in enumerate(shapes)])


def schema_of(*shapes):
    def route(number, shape):
        get = operation(f"test_{number}", shape)(lambda self, request: None)
        return path(f"{number}/", type("Given", (Route,), {"get": get}).as_view())

    routes = [route(*each) for each in enumerate(shapes)]
    return SchemaGenerator(patterns=routes).get_schema(public=True)["components"]["schemas"]


@pytest.mark.parametrize(
    "shapes",
    [
        (ONE, OTHER),
        (ONE, holding("Outer", OTHER)),
        (holding("Outer", ONE), OTHER),
        (holding("First", ONE), holding("Second", OTHER)),
        (holding("Both", ONE, OTHER),),
        (ONE, holding("Outer", StrEnum("Twin", ["buy"]))),
    ],
)
def test_two_types_with_one_name_fail_the_build(shapes):
    with pytest.raises(ImproperlyConfigured, match="Twin"):
        schema_of(*shapes)


def test_one_type_may_be_used_many_times():
    built = schema_of(ONE, page_of(ONE), page_of(ONE), holding("Outer", ONE))
    assert built.keys() == {"Twin", "TwinPage", "Outer", "Refusal"}
