"""Uploading prices for a fair value to follow. Nothing is saved before they have been previewed."""

from typing import Any

import msgspec
from django import forms
from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from admin_ops.pages import posted
from admin_ops.scenarios.chart import chart_of
from admin_ops.scenarios.editor.saving import save_part
from admin_ops.scenarios.editor.sections import SECTIONS
from admin_ops.scenarios.hours import Hours
from admin_ops.scenarios.pages import editing_page, show
from admin_ops.scenarios.prices import reading
from admin_ops.scenarios.prices.dates import Order, Undecided
from admin_ops.scenarios.prices.fitting import fitted
from admin_ops.tables.table import MOST_BYTES
from engine.bots.cast import Cast, FairValue
from engine.bots.values import fair_value
from engine.lesson.news import underlyings
from engine.times import Time
from engine.values import Price, format_price
from exchange.refusals import Refused, invalid
from exchange.scenarios import library
from exchange.scenarios.faults import Faults
from exchange.scenarios.library import Entry
from exchange.scenarios.loose import as_table, key_in, loose_tables, value_at
from exchange.scenarios.plans import plan_in, scenario_in
from exchange.scenarios.stage import Stage
from exchange.scenarios.writing import tables_from

WIDE_MOVE = 10  # per cent: FCPO's first limit, and the index's first circuit breaker
_SALT = "scenario prices"


class FitForm(forms.Form):
    underlying = forms.ChoiceField(label="Fair value")
    order = forms.ChoiceField(choices=[(each, each) for each in Order], required=False)
    first = forms.DateField(label="From", required=False, widget=forms.TextInput({"type": "date"}))
    last = forms.DateField(label="To", required=False, widget=forms.TextInput({"type": "date"}))
    size = forms.IntegerField(
        label="Size of the moves",
        min_value=1,
        max_value=1000,
        required=False,
        widget=forms.NumberInput({"placeholder": "100"}),
        help_text="Per cent of their size in the file.",
    )

    def __init__(self, names: list[str], data: Any) -> None:
        super().__init__(data)
        field: Any = self.fields["underlying"]
        field.choices = [(each, each) for each in names]


@editing_page
def prices(request: HttpRequest, entry: Entry) -> HttpResponse:
    context: dict[str, Any] = {"tab": "values", "most_bytes": MOST_BYTES}
    if library.faults_in(entry.text):
        return show(request, entry, "prices", "Upload prices", **context)
    stage = Stage(scenario_in(entry.text), Faults())
    form = FitForm(underlyings(stage.market), posted(request))
    context |= {"form": form, "most_rows": reading.MOST_ROWS, "following": _following(entry)}
    try:
        if (name := request.POST.get("remove")) in context["following"]:
            return _store(request, entry, str(name), [])
        if request.method == "POST":
            read, context["sealed"] = _rows(request)
            if form.is_valid():
                path, context["fit"] = _fit(read, stage, form.cleaned_data)
                if request.POST.get("save") == context["fit"]["version"]:
                    return _store(request, entry, form.cleaned_data["underlying"], path)
                context["changed"] = "save" in request.POST
    except Undecided as doubt:
        context["doubt"] = doubt
    except Refused as refusal:
        context["refusals"] = refusal.detail.split("\n")
    return show(request, entry, "prices", "Upload prices", **context)


def _rows(request: HttpRequest) -> tuple[reading.Rows, str]:
    """From the file, or as the page has carried them since. Also as the next page carries them."""
    if file := request.FILES.get("file"):
        read = reading.read_rows(file.read())
        return read, signing.dumps(msgspec.to_builtins(read), salt=_SALT, compress=True)
    try:
        sealed = request.POST.get("sealed", "")
        return msgspec.convert(signing.loads(sealed, salt=_SALT), reading.Rows), sealed
    except (signing.BadSignature, msgspec.ValidationError):
        raise invalid("Choose a file first.") from None


def _fit(
    read: reading.Rows, stage: Stage, asked: dict[str, Any]
) -> tuple[list[tuple[Time, Price]], dict[str, Any]]:
    history = reading.history_of(read, Order(asked["order"]) if asked["order"] else None)
    whole = [history.prices[0][0].date(), history.prices[-1][0].date()]
    first, last = asked["first"] or whole[0], asked["last"] or whole[1]
    chosen = [each for each in history.prices if first <= each[0].date() <= last]
    if len(chosen) < 2:
        raise invalid(f"Choose dates that take in two prices or more: {whole[0]} to {whole[1]}.")
    hours, name = Hours(stage), asked["underlying"]
    start = fair_value(stage.market, Cast(starts_at=stage.start), 0, name, stage.start)
    path = fitted([price for _, price in chosen], hours, start, (asked["size"] or 100) / 100)
    low, high = (100 * (pick(price for _, price in path) / start - 1) for pick in (min, max))
    written = [(Time(hours.when(time)), price) for time, price in path]
    return written, {
        "chart": chart_of(hours, path),
        "count": len(chosen),
        "kept": len(path),
        "dates": (chosen[0][0].date(), chosen[-1][0].date()),
        "start": format_price(start),
        "low": abs(low),
        "high": high,
        "wide": max(-low, high) >= WIDE_MOVE,
        "notes": history.notes[:10],
        "version": library.digest(repr((name, written))),
    }


def _following(entry: Entry) -> dict[str, int]:
    return {e.underlying: len(e.path) for e in plan_in(entry.text, 0).cast.values if e.path}


def _store(
    request: HttpRequest, entry: Entry, name: str, path: list[tuple[Time, Price]]
) -> HttpResponse:
    names = [each.underlying for each in plan_in(entry.text, 0).cast.values]
    place = ("values", names.index(name) if name in names else len(names))
    value = dict(as_table(value_at(loose_tables(entry.text), place)) or {"underlying": name})
    value.pop(key_in(value, "path"), None)
    if path:
        value["path"] = tables_from(FairValue(name, path=tuple(path)))["path"]
    save_part(request, entry, place, value)
    what = f"now follows {len(path):,} prices" if path else "wanders by the seed again"
    messages.success(request, f"{name} {what}.")
    return redirect(SECTIONS["values"].url(entry.key))
