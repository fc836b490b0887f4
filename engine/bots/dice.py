"""The bots' only source of chance."""

from hashlib import blake2b
from math import sqrt
from random import Random
from struct import Struct

_THROWS = Struct("<8H")
_MEAN, _DEVIATION = 8 * 65535 / 2, 65536 * sqrt(8 / 12)


class Dice(Random):
    """The same key gives the same throws on any machine, so a bot has no state to save."""

    def __init__(self, *key: int | str) -> None:
        super().__init__(":".join(map(str, key)))


def uniform(key: str, number: int) -> float:
    """From 0 to 1. One throw costs a tenth of what new `Dice` do."""
    return int.from_bytes(_digest(key, number)[:6]) / 2**48


def normal(key: str, number: int) -> float:
    """Eight even throws added up, which needs no logarithm, and so no machine's own maths."""
    total: int = sum(_THROWS.unpack(_digest(key, number)))
    return (total - _MEAN) / _DEVIATION


def _digest(key: str, number: int) -> bytes:
    return blake2b(f"{key}:{number}".encode(), digest_size=_THROWS.size).digest()
