"""Every message, and every answer that the gateway promises, must cross between processes."""

import typing
from datetime import date, datetime, time

import pytest
from msgspec import Struct, inspect, msgpack

from engine.terms import RejectCode, Side
from exchange import gateway
from exchange.cluster import codec
from exchange.host import messages
from exchange.refusals import Refused
from tests.exchange.host.rig import Rig, order

PLAIN = {
    inspect.AnyType: "any",
    inspect.BoolType: True,
    inspect.BytesType: b"\0",
    inspect.DateTimeType: datetime(2012, 5, 21, 9),
    inspect.DateType: date(2012, 5, 21),
    inspect.FloatType: float("inf"),
    inspect.IntType: 2**70,
    inspect.NoneType: None,
    inspect.StrType: "Aina ’ 林",
    inspect.TimeType: time(8, 45),
}


def samples(shape):
    """Values of an annotation, which between them take each branch of each union."""
    origin, parts = typing.get_origin(shape), typing.get_args(shape)
    if origin is typing.Annotated:
        return samples(parts[0])
    if origin in (typing.Union, type(int | str)):
        return [value for part in parts for value in samples(part)]
    if origin is dict:
        return [{key: value} for key in samples(parts[0])[:1] for value in samples(parts[1])]
    if origin is tuple and parts[-1] is not ...:
        return [tuple(samples(part)[0] for part in parts)]
    if origin in (list, tuple, set, frozenset):
        return [origin(samples(parts[0]))]
    if shape is Struct:
        return [messages.Skip()]
    if isinstance(shape, type) and issubclass(shape, Struct):
        hints = typing.get_type_hints(shape)
        fields = {name: samples(hints[name]) for name in shape.__struct_fields__}
        turns = range(max(map(len, fields.values()), default=1))
        return [shape(**{name: e[n % len(e)] for name, e in fields.items()}) for n in turns]
    match found := inspect.type_info(shape):
        case inspect.EnumType():
            return [next(iter(found.cls))]
        case inspect.LiteralType():
            return list(found.values[:1])
    return [PLAIN[type(found)]]


def assert_crosses(value):
    arrived = codec.decode(codec.encode(value))
    assert arrived == value
    assert repr(arrived) == repr(value)  # an enum is equal to its text, but no substitute


ANSWERS = {
    typing.get_args(typing.get_type_hints(each)["return"])[0]
    for each in typing.get_overloads(gateway.post)
} - {object}


@pytest.mark.parametrize(
    "shape", [*typing.get_args(messages.Message), *sorted(ANSWERS, key=str)], ids=str
)
def test_each_message_and_answer_arrives_as_it_was(shape):
    for value in samples(shape):
        assert_crosses(value)


def test_a_markets_own_answers_arrive_as_they_were(db):
    rig = Rig(bots=True)
    gateway.attach(None)
    assert_crosses(rig.ask(order("buy", 1, "1600", client_id="k")))
    streams = ("instruments", "products", "overview", "chain:OKLIM2", "funds:A", "clearing")
    bare = [each() for each in typing.get_args(messages.Read) if not each.__struct_fields__]
    for message in (*bare, *map(messages.ReadStream, streams)):
        answer = rig.ask(message)
        assert codec.decode(codec.encode(answer)) == answer


def test_a_refusal_keeps_its_code():
    arrived = codec.decode(codec.encode(Refused(RejectCode.UNKNOWN_ORDER, "No such order.")))
    assert (arrived.code, arrived.detail) == (RejectCode.UNKNOWN_ORDER, "No such order.")


@pytest.mark.parametrize(
    "packed",
    [
        ["builtins:dict", {}],
        ["exchange.host.messages:Struct", {}],
        ["exchange.host.host:Host", {}],
        ["exchange.unheard_of:Skip", {}],
        ["exchange.host.messages:Skip", {"unheard_of": 1}],
        ["engine.terms:Side", "sideways"],
        ["complex", "1j"],
        [1, 2, 3],
    ],
)
def test_only_lantais_own_structs_and_enums_are_made(packed):
    with pytest.raises(codec.Unsendable):
        codec.decode(msgpack.encode(packed))


def test_what_cannot_be_sent_is_named():
    with pytest.raises(codec.Unsendable, match="A range is neither"):
        codec.encode([Side.BUY, range(3)])
