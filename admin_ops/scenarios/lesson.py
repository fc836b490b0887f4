"""A session's Lesson tab: what to do next, its heats or teams, running it again, and practice."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize

from admin_ops.pages import finish, session_page, show
from admin_ops.scenarios.launch import HeatOptions, seed_field
from admin_ops.site import user_of
from exchange.models import Session
from exchange.models.sessions import Practice, new_seed
from exchange.refusals import Refused, invalid, not_found
from exchange.scenarios import launching, lessons, library, practice
from exchange.scenarios.plans import scenario_in

TAB = "admin:session_lesson"
PRACTICES_SHOWN = 20


class AgainForm(forms.Form):
    name = forms.CharField(
        max_length=launching.LONGEST_NAME,
        required=False,
        help_text="Empty: this one’s, and “again”.",
    )
    seed = seed_field("This session’s is filled in. Empty: a new one.")


class HeatsForm(HeatOptions):
    count = forms.IntegerField(label="More heats", min_value=1, max_value=launching.MOST_HEATS - 1)


class PracticeForm(forms.Form):
    practice = forms.ChoiceField(label="For this class", choices=Practice.choices)


@session_page
def lesson(request: HttpRequest, session: Session) -> HttpResponse:
    if not session.scenario or session.practice_of_id:
        raise not_found("This session is no lesson from a scenario.")
    first = lessons.first_of(session, user_of(request))
    action = request.POST.get("action", "")
    sent = {action: request.POST}
    by_action: dict[str, forms.Form] = {
        "again": AgainForm(sent.get("again"), initial={"seed": session.seed}),
        "heats": HeatsForm(sent.get("heats"), initial={"count": 1}),
        "practice": PracticeForm(sent.get("practice"), initial={"practice": first.practice}),
    }
    form = by_action.get(action)
    if request.method == "POST" and (form is None or form.is_valid()):
        try:
            return _done(request, session, first, action, form.cleaned_data if form else {})
        except Refused as refusal:
            messages.error(request, f"Nothing changed. {refusal.detail}")
    context = _context(session, first) | {"forms": by_action}
    return show(request, session, "admin_ops/scenarios/lesson.html", "Lesson", **context)


def _done(
    request: HttpRequest, session: Session, first: Session, action: str, given: dict[str, Any]
) -> HttpResponse:
    if action == "again":
        fresh = given["seed"] is None or "new-seed" in request.POST
        seed = new_seed() if fresh else given["seed"]
        session = launching.run_again(session, name=given["name"], seed=seed)
        what = f"{session.name} is ready, with the same class and seed {seed}."
    elif action == "heats":
        what = f"Added {_counted(len(lessons.add_heats(first, **given)), 'heat')}."
    elif action == "teams":
        what = f"Made a market for {_counted(len(lessons.split_by_team(first)), 'team')}."
    elif action == "bring-in":
        brought = lessons.bring_in(first, "rotate" in request.POST)
        what = f"Brought in {_counted(brought, 'dealer')}."
    elif action == "practice":
        lessons.open_practice(first, chosen := Practice(given["practice"]))
        what = f"Private practice: {chosen.label.lower()}."
    elif action in lessons.TOGETHER:
        count, refusals = lessons.steer_teams(first, user_of(request), action)
        for each in refusals:
            messages.error(request, each)
        what = f"{action.capitalize().removesuffix('e')}ed {_counted(count, 'market')}."
    elif action == "keep":
        entry = library.add(user_of(request), session.scenario)
        messages.success(request, f"Added {entry.title} to your library.")
        return redirect("admin:exchange_scenario_change", entry.key)
    else:
        raise invalid("That is not something that can be done to a lesson.")
    return finish(request, session, what, TAB)


def rounds_context(first: Session) -> dict[str, Any]:
    rounds = lessons.rounds_of(first)
    return {
        "markets": {each.status.value for each in lessons.team_markets(first)},
        "rounds": [(e, len(launching.seats_in(e))) for e in rounds] if rounds != [first] else [],
    }


def _context(session: Session, first: Session) -> dict[str, Any]:
    seats = launching.seats_in(first)
    practices = first.offshoots.exclude(practice_of=None).select_related("progress", "practice_of")
    return rounds_context(first) | {
        "first": first,
        "to_join": lessons.to_join(first, session),
        "teamless": [each.name for each in seats if not each.team] * first.keeps_class_list,
        "scenario": scenario_in(session.scenario),
        "seats": len(seats),
        "teams": len({each.team for each in seats if each.team}),
        "left_behind": len({seat.id for _, seat in lessons.left_behind(first)}),
        "practice_open": practice.is_open(first),
        "practices": practices[:PRACTICES_SHOWN],
        "practised": practices.count(),
    }


def _counted(number: int, what: str) -> str:
    return f"{number:,} {what}{pluralize(number)}"
