import pytest

from engine.terms import SessionStatus
from exchange import control
from exchange.models import Session, User
from exchange.models.sessions import Practice
from exchange.refusals import Refused
from exchange.scenarios import lessons, practice
from exchange.scenarios.launching import launch
from tests.exchange.scenarios.test_launching import ROLES, seats, students


@pytest.fixture
def lesson(host):
    teacher = User.objects.create(username="teacher", is_staff=True)
    session = launch(ROLES, teacher, dealers=students("student", "other"))
    lessons.open_practice(session, Practice.OPEN)
    return session


def start(lesson, name="student", role=None):
    return practice.start(User.objects.get(username=name), lesson.slug, role)


def statuses():
    return {each: each.status for each in Session.objects.exclude(practice_of=None)}


def test_a_practice_is_private_and_limited(lesson, monkeypatch):
    monkeypatch.setattr(practice, "PRACTICES_A_DAY", 2)
    monkeypatch.setattr(practice, "PRACTICES_AT_ONCE", 1)
    first = start(lesson, role="local")
    assert (first.status, first.joinable) == (SessionStatus.RUNNING, False)
    assert (first.practice_of.username, seats(first)) == ("student", [("student", "local", "")])
    with pytest.raises(Refused, match="1 practices at once"):
        start(lesson, "other")

    second = start(lesson)
    with pytest.raises(Refused, match="2 practices in 24 hours"):
        start(lesson)
    assert statuses() == {first: SessionStatus.ENDED, second: SessionStatus.RUNNING}


def test_a_practice_that_cannot_start_does_not_cost_the_last_one(lesson, monkeypatch):
    def refuse(session, user):
        raise Refused("throttle", "Busy.")

    first = start(lesson)
    monkeypatch.setattr(control, "start", refuse)
    with pytest.raises(Refused, match="Busy"):
        start(lesson)
    assert statuses() == {first: SessionStatus.RUNNING}


def test_a_double_click_leaves_one_practice_running(lesson, monkeypatch):
    really = control.start

    def overtaken(session, user):
        monkeypatch.setattr(control, "start", really)
        start(lesson)
        return really(session, user)

    monkeypatch.setattr(control, "start", overtaken)
    start(lesson)
    assert list(statuses().values()) == [SessionStatus.RUNNING, SessionStatus.ENDED]
