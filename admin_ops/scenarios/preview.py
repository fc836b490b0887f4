"""A scenario as its instructor reads it, and what one seed makes of it."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from admin_ops.scenarios.chart import Chart, chart_of
from admin_ops.scenarios.editor import words
from admin_ops.scenarios.editor.sections import PARTS
from admin_ops.scenarios.hours import Hours
from admin_ops.scenarios.pages import scenario_page, show
from engine.bots.values import fair_value
from engine.commands import PublishNews, ShockValue
from engine.lesson.news import underlyings
from engine.lesson.plan import Plan
from engine.lesson.records import Lesson, Shocked
from engine.scoring.weights import Measure, Scoring
from engine.times import Time
from exchange.models.sessions import new_seed
from exchange.room.timeline import cues_of
from exchange.scenarios import library
from exchange.scenarios.briefing import rendered
from exchange.scenarios.faults import Faults
from exchange.scenarios.launching import MOST_SEED
from exchange.scenarios.library import Entry
from exchange.scenarios.loose import loose_tables, outline_of
from exchange.scenarios.plans import plan_in, scenario_in
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.stage import Stage

FIRST_SEED = 1
POINTS = 240
MOST_MARKED = 60
_LISTED = ("products", "stocks", "clearing", "roles", "values", "bots")


class SeedForm(forms.Form):
    seed = forms.IntegerField(min_value=0, max_value=MOST_SEED, required=False)


@scenario_page
@require_safe
def preview(request: HttpRequest, entry: Entry) -> HttpResponse:
    context: dict[str, Any] = {"tab": "preview", "outline": outline_of(entry.text)}
    if not library.faults_in(entry.text):
        form, scenario = SeedForm(request.GET), scenario_in(entry.text)
        seed = form.cleaned_data["seed"] if form.is_valid() else None
        seed = new_seed() if "another" in request.GET else FIRST_SEED if seed is None else seed
        tables = loose_tables(entry.text)
        briefs = [("Brief, for every student", scenario.brief)]
        briefs += [(f"Brief for the role {each.name}", each.brief) for each in scenario.roles]
        briefs += [("Notes, for you alone", scenario.notes)]
        context |= {
            "form": form,
            "scenario": scenario,
            "briefs": [(heading, rendered(text)) for heading, text in briefs if text],
            "lists": [(PARTS[each], words.items_of(tables, PARTS[each])) for each in _LISTED],
            "marks": _marks(scenario.scoring),
            **_drawn(scenario, plan_in(entry.text, seed), request.GET.get("of", "")),
        }
    return show(request, entry, "preview", entry.title, **context)


def _drawn(scenario: Scenario, plan: Plan, wanted: str) -> dict[str, Any]:
    stage = Stage(scenario, Faults())
    hours, names = Hours(stage), underlyings(stage.market)
    shocks = [Shocked(each.time, each.shock) for each in plan.cues if isinstance(each, ShockValue)]
    stage.market.lesson.shocks.extend(shocks)
    likely = [wanted, *(each.shock.underlying for each in shocks)]
    likely += [*(each.underlying for each in plan.cast.values), *names]
    underlying = next(each for each in likely if each in names)
    timeline: list[tuple[str, str, Any]] = []
    marks: list[tuple[Time, str]] = []
    for command, cue in zip(plan.cues, cues_of(Lesson(), plan), strict=True):
        marked = isinstance(command, PublishNews) and len(marks) < MOST_MARKED
        if marked and not (marks and marks[-1][0] == command.time):  # one moment has one mark
            marks.append((command.time, str(len(marks) + 1)))
        timeline.append((hours.clock(command.time), str(len(marks)) * marked, cue))
    return {
        "seed": plan.seed,
        "underlying": underlying,
        "underlyings": names,
        "timeline": timeline,
        "chart": _chart(stage, hours, plan, underlying, marks),
    }


def _chart(
    stage: Stage, hours: Hours, plan: Plan, underlying: str, marks: list[tuple[Time, str]]
) -> Chart:
    times = {hours.at(n / POINTS) for n in range(POINTS + 1)} | {time for time, _ in marks}
    path = [
        (time, fair_value(stage.market, plan.cast, plan.seed, underlying, time))
        for time in sorted(times)
    ]
    return chart_of(hours, path, marks)


def _marks(scoring: Scoring) -> list[tuple[str, float, Any]]:
    weighed = [each for each in Measure if scoring.weight(each)]
    total = sum(map(scoring.weight, weighed))
    return [(words.MEASURES[e], 100 * scoring.weight(e) / total, scoring.scale(e)) for e in weighed]
