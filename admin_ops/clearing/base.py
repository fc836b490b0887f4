"""A form whose refusals, in the market's own words, go beside their fields."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from django import forms
from msgspec import Struct

from engine.rejection import Rejection
from exchange.refusals import Refused


class Placed(Struct, frozen=True):
    """With `kinds`, it is shown only while the form's `rule` field is one of them."""

    field: forms.BoundField
    kinds: Sequence[str]
    wide: bool


class CheckedForm(forms.Form):
    headings: Mapping[str, Sequence[str]] = {}
    wide: Sequence[str] = ()
    rule = ""
    shown_for: Mapping[str, Sequence[str]] = {}
    # The fields for settings that the market knows by other names, and for a refusal with none.
    aliases: Mapping[str, str] = {}
    blamed: str | None = None

    @contextmanager
    def refusals(self) -> Iterator[None]:
        try:
            yield
        except (Rejection, Refused) as refusal:
            setting = getattr(refusal, "setting", "")
            name = self.aliases.get(setting, setting)
            self.add_error(name if name in self.fields else self.blamed, refusal.detail)

    def sections(self) -> list[tuple[str, list[Placed]]]:
        placed = {
            each.name: Placed(each, self.shown_for.get(each.name, ()), each.name in self.wide)
            for each in self
        }
        sections = (
            (heading, [placed[name] for name in names if name in placed])
            for heading, names in (self.headings or {"": list(placed)}).items()
        )
        return [each for each in sections if each[1]]
