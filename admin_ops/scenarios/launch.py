"""Making a lesson from a scenario."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize

from admin_ops.pages import posted, record
from admin_ops.scenarios.pages import scenario_page, show
from admin_ops.site import user_of
from exchange.access import taught_by
from exchange.models import Session, User
from exchange.models.sessions import Practice
from exchange.refusals import Refused
from exchange.scenarios import launching, lessons
from exchange.scenarios.launching import in_no_team, seats_in
from exchange.scenarios.library import Entry
from exchange.scenarios.loose import outline_of

ONE, HEATS, TEAMS = "one", "heats", "teams"


def seed_field(help_text: str) -> forms.IntegerField:
    most = launching.MOST_SEED
    return forms.IntegerField(min_value=0, max_value=most, required=False, help_text=help_text)


class HeatOptions(forms.Form):
    same_seed = forms.BooleanField(label="The same seed in every heat", required=False)
    rotate_roles = forms.BooleanField(label="Rotate the roles", required=False)


class _ClassField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj.name} ({obj.size:,} dealer{pluralize(obj.size)})"


class LaunchForm(HeatOptions):
    name = forms.CharField(max_length=launching.LONGEST_NAME, help_text="As students see it.")
    seed = seed_field("The same seed gives the same news and fair values. Empty: a new one.")
    class_of = _ClassField(
        None,
        label="Class",
        required=False,
        empty_label="Nobody yet: I will add them next",
        help_text="An earlier session’s dealers come with their teams.",
    )
    way = forms.ChoiceField(
        label="Run it as",
        choices={ONE: "One session", HEATS: "Heats", TEAMS: "One session for each team"},
        widget=forms.RadioSelect,
    )
    heats = forms.IntegerField(min_value=2, max_value=launching.MOST_HEATS, required=False)
    practice = forms.ChoiceField(
        choices=Practice.choices,
        label="Private practice",
        help_text="Practising shows a student the kinds of news to expect.",
    )

    def __init__(self, instructor: User, data: Any, **initial: Any) -> None:
        super().__init__(data, initial={"way": ONE, "heats": 3} | initial)
        size = Count("accounts__dealer", filter=Q(accounts__active=True), distinct=True)
        taught = taught_by(instructor).filter(practice_of=None, heat_of=None, made_from=None)
        classes: Any = self.fields["class_of"]
        classes.queryset = taught.annotate(size=size).filter(size__gt=0).order_by("-id")

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("way") == HEATS and not self.errors:
            if not given["heats"]:
                self.add_error("heats", "Say how many.")
            if given["rotate_roles"] and not given["class_of"]:
                advice = "You can choose it when you bring the class into the later heats."
                self.add_error("rotate_roles", f"This needs a class. {advice}")

    def lesson(self) -> lessons.Lesson:
        """It is split by team at once only if everybody is in one."""
        given = dict(self.cleaned_data)
        way, heats = given.pop("way"), given.pop("heats")
        seats = launching.seats_in(given["class_of"]) if given["class_of"] else []
        in_teams = bool(seats) and all(each.team for each in seats)
        return lessons.Lesson(
            **given, heats=heats if way == HEATS else 1, by_team=way == TEAMS and in_teams
        )


@scenario_page
def launch(request: HttpRequest, entry: Entry) -> HttpResponse:
    instructor = user_of(request)
    form = LaunchForm(instructor, posted(request), name=entry.title, seed=request.GET.get("seed"))
    if form.is_valid():
        try:
            first = lessons.set_up(entry.text, instructor, lesson := form.lesson())
        except Refused as refusal:
            form.add_error(None, refusal.detail)
        else:
            record(request, first, f"Made it from the scenario {entry.title}.")
            if form.cleaned_data["way"] == TEAMS and not lesson.by_team:
                messages.warning(request, _team_advice(first))
            return redirect("admin:session_lesson", first.id)
    outline = outline_of(entry.text)
    return show(request, entry, "launch", "Start a lesson", form=form, outline=outline)


def _team_advice(first: Session) -> str:
    seats = seats_in(first)
    left_out = [each for each in seats if not each.team]
    if 0 < len(left_out) < len(seats):
        return f"{in_no_team(left_out)} Put them in one under Dealers. Then make the markets here."
    return "Put the class in teams under Dealers. Then make their markets here."
