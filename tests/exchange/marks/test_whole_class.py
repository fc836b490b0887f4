"""One leaderboard, list of flags and gradebook for a class whose teams have their own markets."""

import pytest

from exchange import control
from exchange.models import Session, User
from exchange.scenarios import lessons
from exchange.scenarios.launching import launch
from tests.exchange.marks.test_marks import SCENARIO, client_of, rows_of, trade


@pytest.fixture
def first(host):
    """In each market, one makes RM480 or RM80 from the other and then trades with themselves."""
    teacher = User.objects.create(username="teacher", is_staff=True)
    first = launch(SCENARIO, teacher, dealers=[User.objects.create(username=e) for e in "abcd"])
    first.accounts.update(team="Red")
    first.accounts.filter(dealer__username__in="ab").update(team="Blue")
    blue, red = lessons.split_by_team(first)
    lessons.steer_teams(first, teacher, "start")
    for market, (winner, loser), price in ((blue, "ab", 1601), (red, "cd", 1605)):
        trade(market, winner, loser, 2, 1600)
        trade(market, loser, winner, 2, price)
        trade(market, winner, winner, 1, price)
    return first


def test_teams_are_ranked_against_each_other_in_one_gradebook(first):
    teacher, api = client_of("teacher"), f"/api/v1/sessions/{first.slug}/"
    blue, red = lessons.team_markets(first)
    control.end(blue, first.instructor)
    board = teacher.get(f"{api}marks/").json()
    assert [(e["rank"], e["team"]) for e in board["teams"]] == [(1, "Red"), (2, "Blue")]
    assert [(e["rank"], e["seat"]) for e in board["seats"][:2]] == [(1, "c"), (2, "a")]
    assert not board["final"]
    rows = rows_of(teacher.get(f"{api}gradebook/csv/?layout=canvas"))[2:]
    assert [(e[0], e[-1]) for e in rows] == list(
        zip("abcd", ("21.6", "20.0", "53.6", "20.0"), strict=True)
    )
    admin = f"/admin/exchange/session/{first.id}/"
    assert f'"{admin}marks/"' in teacher.get(f"{admin}lesson/").text.partition("Give the marks")[2]
    assert f"/s/{red.slug}/marks/c/" in teacher.get(f"{admin}marks/heats/", follow=True).text

    Session.objects.filter(id=red.id).update(instructor=User.objects.create(username="other"))
    assert [each["seat"] for each in teacher.get(f"{api}marks/").json()["seats"]] == ["a", "b"]


def test_every_markets_flags_are_listed_and_dismissed_in_their_own(first):
    teacher, path = client_of("teacher"), f"/admin/exchange/session/{first.id}/marks/flags/"
    listed = {flag.seat: (flag, market) for flag, market in teacher.get(path).context["flags"]}
    flag, red = listed["c"]
    form = f"/admin/exchange/session/{red.id}/marks/flags/{flag.id}/"
    assert form in teacher.get(path).text
    after = teacher.post(form, {"whole-class": ""}, follow=True).context["flags"]
    assert {each.seat: each.dismissed for each, _ in after} == {"a": False, "c": True}
