"""Sentences that keep their wording apart from their figures, so that a page can translate them."""

from __future__ import annotations

from collections.abc import Callable

from msgspec import Struct

from engine.times import Time, to_datetime


class Phrase(Struct, frozen=True):
    wording: str
    values: dict[str, str | Phrase]

    def text(self, translate: Callable[[str], str] = str) -> str:
        values = self.values.items()
        filled = {name: e if isinstance(e, str) else e.text(translate) for name, e in values}
        return translate(self.wording) % filled


def phrase(wording: str, /, **values: str | Phrase) -> Phrase:
    """The wording must be a literal, for the extractor of messages to find it."""
    return Phrase(wording, values)


def clock(time: int) -> str:
    return f"{to_datetime(Time(time)):%H:%M:%S}"


def per_cent(share: float) -> str:
    return f"{share:.0%}"
