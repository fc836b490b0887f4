"""Neither a replay nor a student's branch tells of what was hidden, or of what is to come."""

import pytest

from engine import commands
from engine.lesson.records import Shock
from engine.values import PERCENT
from exchange import control
from exchange.models import Session
from exchange.refusals import Refused
from exchange.replay import branching, practice
from exchange.scenarios import launching, shipped
from exchange.wire.replay_views import Step
from tests.exchange.replay.lesson import shown_at


def test_a_step_does_not_land_on_a_shock_or_anothers_news(lesson):
    lesson.deal(3)
    quiet = lesson.clock.time
    lesson.tell("For B alone", "B")
    lesson.wait(7)
    lesson.command(commands.ShockValue, Shock("FKLI", PERCENT))
    lesson.wait(30)
    player = lesson.player()
    shown_at(player, quiet)
    with pytest.raises(Refused, match="Nothing happened after"):
        player.take(Step())


@pytest.mark.parametrize(
    "follow",
    [
        lambda first: launching.add_heats(first, 1)[0],
        lambda first: launching.launch(first.scenario, first.instructor, seed=first.seed),
    ],
    ids=["a heat", "the same seed"],
)
def test_a_student_cannot_play_on_while_a_round_is_still_to_come(lesson, follow):
    def end(session):
        lesson.session = session
        lesson.ask(control.opening(session, "instructor"))
        lesson.wait(5)
        moment = lesson.now
        lesson.wait(1)
        lesson.command(commands.EndSession)  # before any of its surprises
        return moment

    def branch(source):
        lesson.session = source
        return branching.branch(lesson.access("A"), student, at)

    student, text = lesson.users["A"], shipped.text("first-orders")
    first = launching.launch(text, lesson.users["instructor"], dealers=[student])
    at = end(first)
    earlier = branch(first)
    coming = follow(first)
    with pytest.raises(Refused, match="still to be played"):
        branch(first)
    with pytest.raises(Refused, match="still to be played"):
        practice.steer(student, earlier.slug, "resume")
    end(coming)
    assert branch(first).practice_of == student
    assert Session.objects.filter(practice_of=student).count() == 2
