"""The bots of a session and the fair values that they trade around, as a scenario says them."""

from typing import Annotated

from msgspec import Meta, Struct

from engine.times import Time
from engine.values import Price


class _Part(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, rename="kebab"):
    pass


class FairValue(_Part, frozen=True):
    """`path`, if there is one, is followed instead: its times rise, and prices are joined up."""

    underlying: str
    volatility: Annotated[float, Meta(ge=0, le=1000, description="Per cent a year.")] = 15
    path: tuple[tuple[Time, Price], ...] = ()


class _Bot(_Part, frozen=True, tag_field="kind"):
    """`trades` is a future's code, a contract's symbol or a stock's."""

    trades: str


class Maker(_Bot, frozen=True, tag="maker"):
    pass


class Noise(_Bot, frozen=True, tag="noise"):
    pass


Bot = Maker | Noise


class Cast(Struct, frozen=True):
    values: tuple[FairValue, ...] = ()
    bots: tuple[Bot, ...] = ()
