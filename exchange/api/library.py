"""An instructor's library of scenarios, and the lessons made from them."""

from typing import Annotated, Any, cast

from django.urls import path
from msgspec import Meta, Struct
from msgspec.structs import asdict
from rest_framework.request import Request
from rest_framework.response import Response

from engine.lesson.records import Lesson
from exchange.access import taught_by
from exchange.api.base import MAX_SCENARIO_BODY, Route
from exchange.api.instructing import InstructorRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.models import Session
from exchange.models.sessions import Practice
from exchange.permissions import Permission
from exchange.refusals import Refused, invalid
from exchange.room.timeline import cues_of
from exchange.scenarios import launching, lessons, library
from exchange.scenarios.briefing import rendered
from exchange.scenarios.library import Entry
from exchange.scenarios.loose import outline_of
from exchange.scenarios.plans import plan_in, scenario_in
from exchange.wire import library_views as wire
from exchange.wire.room_views import RoomTimeline


class LibraryRoute(Route):
    needs = Permission.STAFF
    max_body = MAX_SCENARIO_BODY

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if not self.user.is_instructor:
            raise Refused("forbidden", "Only an instructor has a library of scenarios.")


class Scenarios(LibraryRoute):
    @operation("scenarios_list", page_of(wire.ScenarioEntry), query=Paging)
    def get(self, request: Request) -> Response:
        """The shipped scenarios, and then the caller's own."""
        entries = [*library.shipped_entries(), *library.own_entries(self.user)]
        return page_of_list(request, list(map(_listed, entries)), self.query(Paging))

    @operation("scenarios_create", {201: wire.ScenarioText}, body=wire.NewScenario)
    def post(self, request: Request) -> Response:
        """Import a scenario, or copy one."""
        new = self.body(wire.NewScenario)
        if new.copy_of and new.text is None:
            made = library.copy(self.user, library.find(self.user, new.copy_of))
        elif new.text is not None and not new.copy_of:
            scenario_in(new.text)
            made = library.add(self.user, new.text)
        else:
            raise invalid("Give either `text` or `copy_of`.")
        return Response(_whole(made), 201)


class Scenario(LibraryRoute):
    @operation("scenarios_get", wire.ScenarioText)
    def get(self, request: Request, key: str) -> Response:
        """A scenario, with its file's text."""
        return Response(_whole(library.find(self.user, key)))

    @operation("scenarios_replace", wire.ScenarioText, body=wire.ScenarioChange)
    def put(self, request: Request, key: str) -> Response:
        """Replace the text of one of the caller's own."""
        entry, change = library.find(self.user, key), self.body(wire.ScenarioChange)
        library.check_own(entry)
        if change.version != entry.version:
            raise library.changed_elsewhere()
        scenario_in(change.text)
        return Response(_whole(library.save(entry, change.text)))

    @operation("scenarios_delete", wire.ScenarioText)
    def delete(self, request: Request, key: str) -> Response:
        """Delete one of the caller's own. It gives the scenario as it last was."""
        entry = library.find(self.user, key)
        library.delete(entry)
        return Response(_whole(entry))


class Draw(Struct, frozen=True):
    seed: Annotated[int, Meta(ge=0, le=launching.MOST_SEED)] = 1


class Preview(LibraryRoute):
    @operation("scenarios_preview", RoomTimeline, query=Draw)
    def get(self, request: Request, key: str) -> Response:
        """The cues that a seed would draw, and the scenario's notes."""
        text = library.find(self.user, key).text
        cues = cues_of(Lesson(), plan_in(text, self.query(Draw).seed))
        return Response(RoomTimeline(cues=cues, notes=rendered(scenario_in(text).notes)))


class Lessons(LibraryRoute):
    @operation("scenarios_launch", {201: wire.LessonRounds}, body=wire.NewLesson)
    def post(self, request: Request, key: str) -> Response:
        """Make a lesson from a scenario. None of its sessions has started."""
        entry, new = library.find(self.user, key), self.body(wire.NewLesson)
        earlier = taught_by(self.user).filter(slug=new.class_of or "").first()
        if new.class_of and earlier is None:
            raise invalid(f"`class_of`: you teach no session {new.class_of}.")
        terms = asdict(new)
        terms.update(class_of=earlier, practice=Practice(new.practice))
        first = lessons.set_up(entry.text, self.user, lessons.Lesson(**terms))
        return Response(_rounds(first), 201)


class LessonRoute(InstructorRoute):
    @property
    def first(self) -> Session:
        return lessons.first_of(self.session, self.user)


class Rounds(LessonRoute):
    @operation("sessions_rounds", wire.LessonRounds)
    def get(self, request: Request, slug: str) -> Response:
        """The heats or teams' markets of the session's lesson."""
        return Response(_rounds(self.first))

    @operation("sessions_open_practice", wire.LessonRounds, body=wire.LessonChange)
    def patch(self, request: Request, slug: str) -> Response:
        """Open or close the lesson for its class to practise."""
        lessons.open_practice(self.first, Practice(self.body(wire.LessonChange).practice))
        return Response(_rounds(self.first))


class Again(LessonRoute):
    @operation("sessions_again", {201: wire.LessonRounds}, body=wire.Again)
    def post(self, request: Request, slug: str) -> Response:
        """Make a new lesson with this session's scenario and class."""
        asked = self.body(wire.Again)
        made = launching.run_again(self.session, name=asked.name, seed=asked.seed)
        return Response(_rounds(made), 201)


class Heats(LessonRoute):
    @operation("sessions_add_heats", {201: wire.LessonRounds}, body=wire.NewHeats)
    def post(self, request: Request, slug: str) -> Response:
        """Add heats to the session's lesson."""
        lessons.add_heats(self.first, **asdict(self.body(wire.NewHeats)))
        return Response(_rounds(self.first), 201)


class TeamMarkets(LessonRoute):
    @operation("sessions_split_by_team", {201: wire.LessonRounds})
    def post(self, request: Request, slug: str) -> Response:
        """Make a market for each of the session's teams."""
        lessons.split_by_team(self.first)
        return Response(_rounds(self.first), 201)


class BringIn(LessonRoute):
    @operation("sessions_bring_in", wire.LessonRounds, body=wire.Latecomers)
    def post(self, request: Request, slug: str) -> Response:
        """Enrol, in the later heats or their team's market, those who joined since."""
        lessons.bring_in(self.first, self.body(wire.Latecomers).rotate_roles)
        return Response(_rounds(self.first))


class TeamsControl(LessonRoute):
    @operation("sessions_steer_teams", wire.MarketsSteered, body=wire.MarketsSteer)
    def post(self, request: Request, slug: str) -> Response:
        """Start, pause or resume every team's market."""
        action = self.body(wire.MarketsSteer).action
        return Response(wire.MarketsSteered(*lessons.steer_teams(self.first, self.user, action)))


def _listed(entry: Entry) -> wire.ScenarioEntry:
    outline = outline_of(entry.text)
    return wire.ScenarioEntry(
        entry.key, entry.title, outline.summary, outline.length, entry.own, entry.sound
    )


def _whole(entry: Entry) -> wire.ScenarioText:
    faults = list(map(str, library.faults_in(entry.text)))
    listed = asdict(_listed(entry))
    return wire.ScenarioText(**listed, text=entry.text, version=entry.version, faults=faults)


def _rounds(first: Session) -> wire.LessonRounds:
    rounds = [wire.Round(e.slug, e.name, e.seed, e.status) for e in lessons.rounds_of(first)]
    return wire.LessonRounds(first.slug, cast(wire.PracticeRule, str(first.practice)), rounds)


urlpatterns = [
    path("scenarios/", Scenarios.as_view()),
    path("scenarios/<slug:key>/", Scenario.as_view()),
    path("scenarios/<slug:key>/preview/", Preview.as_view()),
    path("scenarios/<slug:key>/lessons/", Lessons.as_view()),
    path("sessions/<slug:slug>/rounds/", Rounds.as_view()),
    path("sessions/<slug:slug>/rounds/heats/", Heats.as_view()),
    path("sessions/<slug:slug>/rounds/teams/", TeamMarkets.as_view()),
    path("sessions/<slug:slug>/rounds/bring-in/", BringIn.as_view()),
    path("sessions/<slug:slug>/rounds/control/", TeamsControl.as_view()),
    path("sessions/<slug:slug>/again/", Again.as_view()),
]
