"""Who is seated in a lesson's heats and teams' markets, and who may steer them."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from exchange import control, people
from exchange.models import Account, Session, User
from exchange.refusals import Refused
from exchange.scenarios import lessons
from tests.admin_ops.scenarios.conftest import LIBRARY
from tests.admin_ops.scenarios.test_lessons import dealers, launch, press, signed_in
from tests.harness.tasks import SCENARIO


@pytest.fixture
def split(mine):
    """A class list, and the markets of its teams."""
    mine.session.accounts.filter(dealer=mine.buyer).update(team="Blue")
    mine.session.accounts.filter(dealer=mine.seller).update(team="Red")
    first = launch(mine, way="teams")
    return first, *lessons.team_markets(first)


def test_a_large_class_is_seated_in_its_heats_in_a_few_queries(mine):
    """The host can journal nothing while this holds the database."""
    users = User.objects.bulk_create(User(username=f"s{n}") for n in range(98))
    people.enrol_all(mine.session, [(each, "") for each in users])
    mine.session.accounts.update(team="Red")
    lesson = lessons.Lesson(class_of=mine.session, heats=3)
    with CaptureQueriesContext(connection) as made:
        first = lessons.set_up(SCENARIO, mine.instructor, lesson)
    assert len(made) < 200
    seats = [list(e.accounts.values_list("name", "role", "team")) for e in lessons.rounds_of(first)]
    assert seats == [seats[0]] * 3
    assert [team for _, _, team in seats[0]] == ["Red"] * 150


def test_the_class_lists_cards_and_address_lead_to_the_teams_market(mine, split):
    first, blue, _ = split
    sheet = mine.client.get(f"/admin/exchange/session/{first.id}/dealers/cards/")
    page = signed_in(mine.buyer).get(sheet.context["cards"][0].link, follow=True)
    assert page.context["session"].slug == blue.slug
    assert mine.client.get(first.get_absolute_url()).context["session"].slug == first.slug


def test_a_student_who_changes_team_leaves_the_old_market(mine, split):
    first, blue, red = split
    first.accounts.update(team="Red")
    press(mine, first, "bring-in")
    assert (dealers(blue), dealers(red)) == ([], ["mine-seller", "mine-buyer"])


def test_a_latecomer_with_no_team_is_put_in_no_teams_market(mine, split):
    first, blue, _ = split
    people.enrol(blue, mine.instructor)
    people.enrol(first, User.objects.create(username="late"))
    assert lessons.left_behind(first) == []


def test_a_market_that_was_handed_on_is_not_steered_or_filled(mine, theirs, split):
    first, blue, red = split
    Session.objects.filter(id=red.id).update(instructor=theirs.instructor)
    late = people.enrol(first, User.objects.create(username="late"))
    Account.objects.filter(id=late.id).update(team="Red")
    press(mine, first, "bring-in")
    assert dealers(red) == ["mine-seller"]
    assert "Lab, Red: It has been handed" in press(mine, first, "start").text
    assert [each.status for each in lessons.team_markets(first)] == ["running", "draft"]
    assert dealers(blue) == ["mine-buyer"]


def test_one_relabelled_seat_does_not_draw_another_team_into_its_market(split):
    first, blue, _ = split
    people.enrol(blue, User.objects.create(username="guest"))
    blue.accounts.filter(name="guest").update(team="Red")
    assert lessons.left_behind(first) == []


def test_the_class_list_cannot_start_and_its_room_leads_to_the_teams(mine, split):
    first, *markets = split
    with pytest.raises(Refused, match="only keeps the class list"):
        control.start(first, mine.instructor)
    admin = f"/admin/exchange/session/{first.id}/"
    pressed = mine.client.post(f"{admin}room/clock/", {"action": "start"}, "application/json")
    assert "only keeps the class list" in pressed.json()["words"]
    assert 'value="start"' not in mine.client.get(f"{admin}panel/").text
    room = mine.client.get(f"{admin}room/").text
    assert all(f"/session/{each.id}/room/" in room for each in markets)


def test_a_latecomer_is_told_to_wait_for_a_team_until_they_have_one(mine, split):
    first, blue, red = split
    late = signed_in(User.objects.create(username="late"))
    page = late.post("/join/", {"code": first.code}, follow=True).text
    assert "waiting for a team" in page and "in no session" not in page
    assert "Waiting for a team: late." in press(mine, first, "start").text
    first.accounts.filter(name="late").update(team="Red")
    press(mine, first, "bring-in")
    assert "waiting for a team" not in late.get("/").text
    assert late.get(first.get_absolute_url()).url == red.get_absolute_url()
    for market in (blue, red):
        control.end(market, mine.instructor)
    too_late = signed_in(User.objects.create(username="later"))
    assert "has ended" in too_late.post("/join/", {"code": first.code}).text


def test_a_later_heat_shows_its_own_code_once_the_first_has_ended(mine):
    first = launch(mine)
    _, third = lessons.add_heats(first, 2, False, False)
    tab = f"/admin/exchange/session/{third.id}/lesson/"
    assert first.code in mine.client.get(tab).text
    control.start(first, mine.instructor)
    control.end(first, mine.instructor)
    page = mine.client.get(tab).text
    assert third.code in page and first.code not in page


def test_the_one_student_without_a_team_is_named(mine):
    mine.session.accounts.filter(dealer=mine.buyer).update(team="Blue")
    data = {"name": "Lab", "way": "teams", "practice": "closed", "class_of": mine.session.id}
    page = mine.client.post(LIBRARY + "first-orders/launch/", data, follow=True)
    assert "mine-seller is in no team." in page.text
