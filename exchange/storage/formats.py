"""The stored forms of journal entries and snapshots: JSON, compressed and checksummed by zlib."""

import zlib
from collections.abc import Sequence
from typing import TypeVar

from msgspec import DecodeError, Struct, json

from engine.blotter import BlotterSnapshot
from engine.commands import Command
from engine.events import Event
from engine.snapshot import MarketSnapshot

JOURNAL_VERSION = 1
SNAPSHOT_VERSION = 1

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


def _decode(what: str, decoder: "json.Decoder[T]", version: int, known: int, data: bytes) -> T:
    if version > known:
        raise Unreadable(
            f"Its {what} has format {version}, from a later release. This one reads up to {known}."
        )
    try:
        return decoder.decode(zlib.decompress(data))
    except (zlib.error, DecodeError) as error:
        raise Unreadable(f"Its {what} is damaged ({error}).") from error
