"""A form's field for one key of a scenario, made from its type, its bounds and its description.

A field takes whatever is typed. The scenario's own reader is what finds the faults.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, time
from enum import Enum
from typing import Any

from django import forms
from django.core.validators import RegexValidator

from admin_ops.scenarios.editor.words import text_of
from exchange.scenarios.faults import Wrong, quoted
from exchange.scenarios.loose import as_list, as_table
from exchange.scenarios.moments import Span, When
from exchange.scenarios.scalars import is_prose, read_scalar, show_scalar
from exchange.scenarios.shapes import Key, Range, Shape, shape_of

LONGEST_BOUND = 7  # digits: a larger one is no help
_NO_CONTROL = RegexValidator(
    r"[\x01-\x08\x0b\x0c\x0e-\x1f\x7f]", "Remove the control character.", inverse_match=True
)
_PAIR = re.compile(r'"?([^=:"]+?)"?\s*[=:]\s*"?(.+?)"?')
_EXAMPLES = {"months": "second month = 1604", "duties": "EF3 = continuous"}
_EXAMPLES |= {"exemptions": "FCPO = 200", "holdings": "MERANTI = 5000"}


def field_for(key: Key, label: str, written: Any, known: Sequence[str]) -> forms.Field:
    """`known` are the names that it may refer to, such as the scenario's roles."""
    shape, initial = key.shape, _initial(key.shape, written)
    common: dict[str, Any] = {"label": label, "initial": initial, "help_text": _help(key)}
    common["required"] = False
    if shape.kind is bool and not shape.optional and isinstance(initial, bool):
        return forms.BooleanField(**common)
    if shape.is_list and (names := _choices(shape_of(shape.parts[0])) or known):
        ticked = [next((e for e in names if e.casefold() == n.casefold()), n) for n in initial]
        ticks = [(each, each) for each in dict.fromkeys([*names, *ticked])]
        common["initial"] = ticked
        return _Ticks(choices=ticks, **common)
    usual = "" if key.required or key.default in (None, (), {}) else _typed(key.default, shape)
    widget: forms.Widget
    if choices := _choices(shape):
        empty = "Choose…" if key.required else f"{usual or 'as usual'} (default)"
        common["initial"] = chosen = "" if written is None else text_of(initial)
        offered = [(each, each) for each in dict.fromkeys([*choices, chosen]) if each]
        widget = forms.Select(choices=[("", empty), *offered])
    elif is_prose(shape) or shape.container is dict:
        rows = min(max(initial.count("\n") + 2, 3), 18)
        widget = forms.Textarea({"rows": rows})
    else:
        common["initial"] = text_of(initial)
        widget = forms.TextInput({"placeholder": usual, "autocomplete": "off"})
    return forms.CharField(widget=widget, validators=[_NO_CONTROL], **common)


def value_from(typed: Any, shape: Shape) -> Any:
    """As a file writes it, or None to leave it out. Raises `Wrong` if no file could hold it."""
    if not typed:
        return None
    if shape.container is dict:
        return _pairs(typed, shape_of(shape.parts[1]))
    if shape.is_list:
        names = typed if isinstance(typed, list) else re.split(r"[,;]", typed)
        return [each.strip() for each in names if each.strip()] or None
    with suppress(Wrong):
        bare = typed if shape.kind is str else typed.strip('"“”')  # as the help quotes its examples
        return show_scalar(read_scalar(bare, shape), shape)
    return typed.replace("\r\n", "\n")


def is_changed(field: forms.Field, typed: Any) -> bool:
    return field.has_changed(
        field.initial, typed.replace("\r\n", "\n") if isinstance(typed, str) else typed
    )


class _Ticks(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def valid_value(self, value: str) -> bool:
        """A role may have been renamed since the page was opened. The reader will say so."""
        return value.isprintable()


def _pairs(typed: str, shape: Shape) -> dict[str, Any]:
    pairs = {}
    for line in filter(None, map(str.strip, typed.splitlines())):
        if (found := _PAIR.fullmatch(line)) is None:
            raise Wrong(f"Write {quoted(line)} as a name, an equals sign and a value.")
        if found[1] in pairs:
            raise Wrong(f"{quoted(found[1])} is given twice.")
        pairs[found[1]] = value_from(found[2], shape)
    return pairs


def _initial(shape: Shape, written: Any) -> Any:
    if shape.container is dict:
        return "\n".join(f"{name} = {text_of(each)}" for name, each in as_table(written).items())
    if shape.is_list:
        return list(map(text_of, as_list(written)))
    if written is None:
        return False if shape.kind is bool else ""
    if _choices(shape) or isinstance(written, list):
        with suppress(Wrong):
            return show_scalar(read_scalar(written, shape), shape)
    return text_of(written)


def _choices(shape: Shape) -> list[str]:
    if isinstance(shape.kind, type) and issubclass(shape.kind, Enum):
        return [each.value for each in shape.kind]
    return ["yes", "no"] if shape.kind is bool else []


def _typed(value: Any, shape: Shape) -> str:
    return text_of(show_scalar(value, shape))


def _help(key: Key) -> str:
    shape, meta = key.shape, key.shape.meta
    told = [meta.description or ""]
    if shape.container is dict:
        told = [told[0].partition(": {")[0].rstrip(".") + "."]
        told.append(f"One on each line, as in {_EXAMPLES.get(key.name, 'name = value')}.")
    elif shape.is_list:
        told.append("Put commas between them." * (key.name == "one-of"))
    one = shape_of(shape.parts[0]) if shape.container is Range else shape
    if '"' not in told[0]:
        spans = dict.fromkeys((Span, When), "Such as 45s or 5m.")
        told.append((spans | {date: "Year first.", time: "Such as 10:30."}).get(one.kind, ""))
    if meta.ge is not None and meta.le is not None:
        low, high = (_typed(each, one) for each in (meta.ge, meta.le))
        told.append(f"From {low} to {high}." * (len(high) <= LONGEST_BOUND))
    if shape.container is Range and " to " not in told[0]:
        told.append("Give two with “to” between them, and the seed picks.")
    return " ".join(filter(None, ["Needed." * key.required, *told]))
