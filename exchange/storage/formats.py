"""The stored forms of journal entries, snapshots and products. The first two are compressed and
checksummed by zlib.
"""

import zlib
from collections.abc import Sequence
from typing import Any, TypeVar

from msgspec import DecodeError, Struct, convert, json

from engine.blotter import BlotterSnapshot
from engine.commands import Command
from engine.events import Event
from engine.products.product import Product
from engine.snapshot import MarketSnapshot

JOURNAL_VERSION = 1
SNAPSHOT_VERSION = 1
PRODUCT_VERSION = 1

T = TypeVar("T")


class Unreadable(Exception):
    """Stored data is damaged, or comes from a later release."""


class Entry(Struct, frozen=True, omit_defaults=True):
    """A command and its events. An entry with no command withdraws its client id."""

    sequence: int
    sender: str
    command: Command | None
    events: list[Event]
    client_id: str | None = None


class SavedMarket(Struct, frozen=True):
    market: MarketSnapshot
    blotter: BlotterSnapshot


_ENTRIES = json.Decoder(list[Entry])
_SAVED_MARKET = json.Decoder(SavedMarket)


def encode(value: Sequence[Entry] | SavedMarket) -> bytes:
    return zlib.compress(json.encode(value), level=1)


def decode_entries(version: int, data: bytes) -> list[Entry]:
    return _decode("journal", _ENTRIES, version, JOURNAL_VERSION, data)


def decode_market(version: int, data: bytes) -> SavedMarket:
    return _decode("snapshot", _SAVED_MARKET, version, SNAPSHOT_VERSION, data)


def encode_product(product: Product) -> dict[str, Any]:
    return {"version": PRODUCT_VERSION, "product": json.decode(json.encode(product))}


def decode_product(stored: dict[str, Any]) -> Product:
    _check_version("specification", stored["version"], PRODUCT_VERSION)
    try:
        return convert(stored["product"], Product)
    except DecodeError as error:
        raise Unreadable(f"Its specification is damaged ({error}).") from error


def _decode(what: str, decoder: "json.Decoder[T]", version: int, known: int, data: bytes) -> T:
    _check_version(what, version, known)
    try:
        return decoder.decode(zlib.decompress(data))
    except (zlib.error, DecodeError) as error:
        raise Unreadable(f"Its {what} is damaged ({error}).") from error


def _check_version(what: str, version: int, known: int) -> None:
    if version > known:
        raise Unreadable(
            f"Its {what} has format {version}, from a later release. This one reads up to {known}."
        )
