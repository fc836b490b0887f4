import pytest
from django.db import OperationalError
from django.template.loader import render_to_string
from django.test import Client

from exchange import people
from exchange.models import Session, User
from exchange.sign_in_links import link_for
from terminal import views

PASSWORD = "first password"
DISCLAIMER = "not affiliated with any exchange"


@pytest.fixture
def session(db):
    instructor = User.objects.create_user("instructor", password=PASSWORD, is_staff=True)
    Session.objects.create(name="Another class", slug="another", instructor=instructor)
    made = Session.objects.create(name="<b>Futures</b>", slug="futures", instructor=instructor)
    people.enrol(made, User.objects.create_user("dealer", password=PASSWORD))
    return made


def sign_in(client, name="dealer", password=PASSWORD, **more):
    return client.post("/sign-in/", {"username": name, "password": password, **more})


def test_home_lists_the_users_own_sessions(client, session):
    assert client.get("/").url == "/sign-in/?next=/"
    sign_in(client)
    page = client.get("/").text
    assert "&lt;b&gt;Futures&lt;/b&gt;" in page
    assert "Not started" in page
    assert "Another class" not in page
    assert "/admin/" not in page
    assert client.get("/s/another/").status_code == 404


def test_only_its_instructor_is_led_to_a_sessions_admin_page(client, session):
    admin_page = f"/admin/exchange/session/{session.id}/change/"
    sign_in(client)
    assert client.get("/s/futures/").context["admin_url"] is None
    sign_in(client, "instructor")
    assert client.get("/s/futures/").context["admin_url"] == admin_page
    assert admin_page in client.get("/").text


def test_five_wrong_passwords_lock_out_one_name_and_not_its_class(client, session):
    assert [sign_in(client, password="x").status_code for _ in range(5)] == [200] * 4 + [429]
    locked = sign_in(client)
    assert locked.status_code == 429
    assert "After 5 wrong passwords" in locked.text
    assert "for 5 minutes" in locked.text
    assert sign_in(client, "instructor").status_code == 302


def test_a_name_signs_in_and_is_locked_out_whatever_its_capitals(client, session):
    User.objects.create_user("Élève", password=PASSWORD)
    assert sign_in(client, "éLÈVE").status_code == sign_in(client, "DEALER").status_code == 302
    for name in ("dealer", "nobody"):
        spellings = (name[:n].upper() + name[n:] for n in range(5))
        assert [sign_in(client, each, "x").status_code for each in spellings] == [200] * 4 + [429]
    assert sign_in(client, "dealeR").status_code == 429


def test_sign_in_leads_on_only_within_the_site(client, session):
    assert sign_in(client, next="/s/futures/").url == "/s/futures/"
    assert sign_in(client, next="https://elsewhere.example/").url == "/"


def test_changing_a_password_signs_out_other_browsers_and_old_links(client, session):
    other, link = Client(), link_for(User.objects.get(username="dealer"))
    assert other.get(link).url == "/s/futures/"
    sign_in(client)
    new = {"new_password1": "second password", "new_password2": "second password"}
    assert "incorrectly" in client.post("/password/", {"old_password": "x", **new}).text
    changed = client.post("/password/", {"old_password": PASSWORD, **new}, follow=True)

    assert "Your password is changed" in changed.text
    assert other.get("/").status_code == 302
    assert other.get(link).status_code == 403
    assert client.get("/sign-out/").status_code == 405
    client.post("/sign-out/")
    assert client.get("/").status_code == 302


def test_odd_input_is_never_a_fault(client, session):
    for odd in ("\0", "x" * 200_000, "9" * 5000, "\r\n", "//[", "%"):
        assert sign_in(client, odd, odd).status_code in (200, 429)
        assert sign_in(client, next="/" + odd).status_code in (302, 400)
        assert client.get("/sign-in/", {"next": odd}).status_code == 200
    for path in ("/sign-in/%00/", "/sign-in/1:2:3/", "/s/%00/", f"/s/{'x' * 9000}/", "/%ff"):
        assert client.get(path).status_code in (403, 404)


def test_each_error_has_a_page_of_the_sites_own(client, session):
    for response, status, words in [
        (client.get("/nowhere/"), 404, "No such page"),
        (client.get("/", HTTP_HOST="elsewhere.example"), 400, "Bad request"),
        (Client(enforce_csrf_checks=True).post("/sign-in/"), 403, "out of date"),
    ]:
        assert (response.status_code, words in response.text) == (status, True)
        assert DISCLAIMER in response.text


def test_error_pages_need_no_database():
    for template in ("refused", "400", "403", "403_csrf", "404", "500"):
        assert DISCLAIMER in render_to_string(f"{template}.html")


def test_a_full_disk_is_explained(client, session, monkeypatch):
    def fail(user):
        raise OperationalError("database or disk is full")

    sign_in(client)
    monkeypatch.setattr(views, "listed_for", fail)
    response = client.get("/")
    assert response.status_code == 503
    assert "disk may be full" in response.text
