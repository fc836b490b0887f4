import pytest
from django.test import Client

from exchange.models import Progress, Session, User
from exchange.refusals import Refused
from exchange.roster import join_limits

CODE = "ACD347"
PAGE = f"/join/{CODE}/"


@pytest.fixture(autouse=True)
def limits(monkeypatch):
    monkeypatch.setattr(join_limits, "limits", join_limits.JoinLimits())
    return join_limits.limits


@pytest.fixture
def session(db):
    instructor = User.objects.create(username="instructor", is_staff=True)
    return Session.objects.create(name="Futures", slug="futures", instructor=instructor, code=CODE)


@pytest.fixture
def dealer(db):
    client = Client()
    client.force_login(
        User.objects.create(username="élève"), "django.contrib.auth.backends.ModelBackend"
    )
    return client


def join_as(client, name, password="a long phrase", again=None):
    return client.post(PAGE, {"username": name, "password": password, "again": again or password})


def test_a_new_student_chooses_a_name_and_lands_in_the_terminal(client, session):
    assert client.post("/join/", {"code": "acd347"}).url == PAGE
    assert join_as(client, "student").url == "/s/futures/"
    assert client.get("/s/futures/").context["session"].accounts == ("student",)
    student = User.objects.get(username="student")
    assert student.check_password("a long phrase")
    assert not student.is_staff


def test_a_user_joins_with_one_post_however_the_code_is_typed(dealer, session):
    assert "You will deal as" in dealer.get("/join/acd-347/").text
    assert not session.accounts.exists()
    for typed in (" acd 347\n", "ACD–347", "a-c-d-3-4-7", "\uff21CD\u00a0347"):
        assert dealer.post("/join/", {"code": typed}).url == "/s/futures/"
    assert dealer.post(PAGE).url == dealer.get(PAGE).url == "/s/futures/"
    assert session.accounts.count() == 1


def test_a_bad_name_or_password_makes_no_user(client, dealer, session):
    for given, words in [
        (["INSTRUCTOR"], "is taken"),
        (["ÉLÈVE"], "is taken"),
        (["bot:maker"], "only letters, digits"),
        (["<b>"], "only letters, digits"),
        (["a\0"], "Null"),
        (["x" * 100_000], "at most 40"),
        (["student", "short"], "too short"),
        (["student", "password"], "too common"),
        (["student", "a long phrase", "another"], "not the same"),
    ]:
        assert words in str(join_as(client, *given).context["form"].errors)
    assert User.objects.count() == 2


def test_a_session_that_cannot_be_joined_says_why(client, dealer, session):
    def refusals():
        answers = (dealer.post(PAGE), join_as(client, "student"))
        assert [each.status_code for each in answers] == [403, 403]
        return {each.context["refusal"] for each in answers}

    Session.objects.update(joinable=False)
    assert all("closed to new dealers" in each for each in refusals())
    Session.objects.update(joinable=True)
    Progress.objects.create(session=session, status="ended", speed=1, time=0)
    assert refusals() == {"Futures has ended, so nobody can join it."}
    assert not session.accounts.exists()


def test_a_dealer_who_was_taken_out_cannot_join_again(dealer, session):
    dealer.post(PAGE)
    session.accounts.update(active=False)
    assert "has taken you out of Futures" in dealer.post(PAGE).text
    assert not session.accounts.filter(active=True).exists()


def test_one_guesser_is_stopped_and_their_class_is_not(client, dealer, session):
    for wrong in ["", "\0", "x" * 100_000, *"ABCDEFG"]:
        assert dealer.post("/join/", {"code": wrong}).status_code == 404
    stopped = dealer.post(PAGE)
    assert stopped.status_code == 429
    assert "10 wrong codes from one person in 5 minutes" in stopped.text
    assert join_as(client, "student").status_code == 302


def test_a_class_of_200_at_one_address_joins_with_a_mistake_each(session):
    client = Client()
    for number in range(200):
        client.cookies.clear()
        assert client.get("/join/WRONG/").status_code == 404
        assert join_as(client, f"student{number}").status_code == 302
    assert session.accounts.count() == 200


def test_an_address_has_limits_of_its_own(client, session, limits):
    for _ in range(500):
        limits.new_users.count("127.0.0.1")
    refused = join_as(client, "student")
    assert refused.status_code == 429
    assert "500 new users from one network address in 30 minutes" in refused.text

    for _ in range(999):
        limits.wrong_codes.count("127.0.0.1")
    assert Client().get("/join/WRONG/").status_code == 404
    assert Client().get(PAGE).status_code == 429
    assert Client().get(PAGE, REMOTE_ADDR="127.0.0.2").status_code == 200


def test_a_limit_lifts_as_time_passes():
    now = [0.0]
    limit = join_limits.Limit(1, 5, "tries", lambda: now[0])
    limit.count("key")
    now[0] = 299
    with pytest.raises(Refused):
        limit.count("key")
    now[0] = 300
    limit.count("key")
