"""The stored forms of journal entries, snapshots, products and clearing rules. The first two are
compressed and checksummed by zlib.
"""

import zlib
from collections.abc import Sequence
from typing import Any, TypeVar

from msgspec import DecodeError, Struct, convert, json

from engine.blotter import BlotterSnapshot
from engine.book.queue import Place
from engine.clearing.rules import ClearingRules
from engine.commands import Command
from engine.events import Event
from engine.products.product import Product
from engine.snapshot import MarketSnapshot

# Each format only adds to the one before, so one decoder reads them all.
JOURNAL_VERSION = 3
SNAPSHOT_VERSION = 3
PRODUCT_VERSION = 1
CLEARING_VERSION = 1

T = TypeVar("T")


class Unreadable(Exception):
    """Stored data is damaged, or comes from a later release."""


class Entry(Struct, frozen=True, omit_defaults=True):
    """A command and its events. An entry with no command withdraws its client id.

    `places` are those that orders took in their queues, and `reason` is why it was sent, in the
    sender's words. No rule reads either.
    """

    sequence: int
    sender: str
    command: Command | None
    events: list[Event]
    client_id: str | None = None
    places: tuple[Place, ...] = ()
    reason: str = ""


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


def as_json(value: object) -> Any:
    """For a JSON column."""
    return json.decode(json.encode(value))


def encode_product(product: Product) -> dict[str, Any]:
    return {"version": PRODUCT_VERSION, "product": as_json(product)}


def decode_product(stored: dict[str, Any]) -> Product:
    return _convert("specification", stored["version"], PRODUCT_VERSION, stored["product"], Product)


def encode_clearing(rules: ClearingRules) -> dict[str, Any]:
    return {"version": CLEARING_VERSION, "rules": as_json(rules)}


def decode_clearing(stored: dict[str, Any]) -> ClearingRules:
    what = "set of clearing rules"
    return _convert(what, stored["version"], CLEARING_VERSION, stored["rules"], ClearingRules)


def _convert(what: str, version: int, known: int, data: object, shape: type[T]) -> T:
    _check_version(what, version, known)
    try:
        return convert(data, shape)
    except DecodeError as error:
        raise Unreadable(f"Its {what} is damaged ({error}).") from error


def _decode(what: str, decoder: "json.Decoder[T]", version: int, known: int, data: bytes) -> T:
    _check_version(what, version, known)
    try:
        return decoder.decode(zlib.decompress(data))
    except (zlib.error, DecodeError, TypeError, UnicodeError) as error:
        raise Unreadable(f"Its {what} is damaged ({error}).") from error


def _check_version(what: str, version: int, known: int) -> None:
    if version > known:
        raise Unreadable(
            f"Its {what} has format {version}, from a later release. This one reads up to {known}."
        )
