"""Sign-in cards, and the resets that end them."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone
from knox.models import AuthToken

from exchange import people
from exchange.cli import addresses
from exchange.models import User
from exchange.sign_in_links import link_for

CHOSEN = {"new_password1": "teh tarik kurang", "new_password2": "teh tarik kurang"}


@pytest.fixture
def ali(mine):
    user = User.objects.create_user("ali", first_name="Ali <b>")
    people.enrol(mine.session, user)
    return user


def cards(room, query=""):
    return {e.seat.name: e for e in room.get(f"dealers/cards/{query}").context["cards"]}


def signed_in(client):
    return client.get("/").status_code == 200


def test_a_new_student_chooses_a_password_which_uses_the_card_up(mine, ali):
    link, phone = cards(mine)["ali"].link, Client()
    assert "Ali &lt;b&gt;" in phone.get(link).text
    assert "too common" in phone.post(link, dict.fromkeys(CHOSEN, "password")).text
    assert not signed_in(phone)
    assert phone.post(link, CHOSEN).url == phone.get(link).url == "/s/mine-class/"
    assert signed_in(phone)
    assert "has been used" in Client().get(link).text
    assert Client().post(link, CHOSEN).status_code == 403
    typed = {"username": "ali", "password": CHOSEN["new_password1"]}
    assert Client().post("/sign-in/", typed).status_code == 302
    assert list(cards(mine, "?who=waiting")) == []
    assert Client().get(cards(mine)["ali"].link).url == "/s/mine-class/"


def test_a_code_can_be_typed_and_the_password_chosen_later(mine, ali):
    card, lab = cards(mine, "?who=waiting")["ali"], Client()
    for name in ("mine-buyer", "nobody"):
        assert "don’t match" in lab.post("/card/", {"username": name, "code": card.code}).text
    link = lab.post("/card/", {"username": "ALI", "code": card.code.upper().replace("-", " ")}).url
    assert lab.post(link, {"later": ""}).url == "/s/mine-class/"
    assert Client().get(link).status_code == 200
    assert lab.post("/password/", CHOSEN).status_code == 302
    assert Client().get(link).status_code == 403
    assert "Current password" in lab.get("/password/").text


def test_a_card_ends_after_its_last_day_and_never_opens_admin(mine, ali, monkeypatch):
    made, today = cards(mine), timezone.localdate()
    User.objects.filter(id=mine.buyer.id).update(is_staff=True)
    assert Client().get(made["mine-buyer"].link).status_code == 403
    assert "mine-buyer" not in cards(mine)
    for days, status in ((14, 200), (15, 403)):
        monkeypatch.setattr(timezone, "localdate", lambda days=days: today + timedelta(days))
        assert Client().get(made["ali"].link).status_code == status


def test_a_reset_ends_the_old_cards_links_and_tokens(mine, theirs, ali):
    people.enrol(mine.session, theirs.buyer)
    old, phone = cards(mine), Client()
    assert old["theirs-buyer"].code is None
    assert old["theirs-buyer"].link == "http://testserver/s/mine-class/"
    [new] = mine.post(f"dealers/{ali.id}/password/", card="").context["cards"]
    assert [Client().get(e.link).status_code for e in (old["ali"], new)] == [403, 200]

    phone.get(old["mine-buyer"].link)
    AuthToken.objects.create(mine.buyer)
    assert signed_in(phone)
    assert "3 students" in mine.get("dealers/reset/").text
    mine.post("dealers/reset/")
    for link in (new.link, old["mine-buyer"].link, link_for(mine.buyer)):
        assert Client().get(link).status_code == 403
    assert not signed_in(phone)
    assert not AuthToken.objects.exists()
    assert set(cards(mine, "?who=waiting")) == {"ali", "mine-buyer", "mine-seller"}
    assert User.objects.get(id=theirs.buyer.id).check_password("first password")


def test_a_card_has_an_address_that_phones_can_reach(mine, ali, settings, monkeypatch):
    def page(**query):
        return mine.client.get(f"{mine.url}dealers/cards/", query, HTTP_HOST="127.0.0.1:8000")

    assert "won’t work on a phone" in page().text
    settings.ALLOWED_HOSTS = ["*"]
    own = ["http://127.0.0.1:8000", "http://192.0.2.7:8000", "http://192.0.2.8:8000"]
    monkeypatch.setattr(addresses, "urls", lambda *_: own)
    for asked, given in (("", own[1]), (own[2], own[2]), ("http://example.com", own[1])):
        shown = page(address=asked)
        assert shown.context["cards"][0].link.startswith(f"{given}/card/")
        assert "127.0.0.1" not in shown.text
        assert "no-store" in shown["Cache-Control"]


def test_a_card_does_not_follow_its_student_into_another_instructors_class(mine, theirs, root, ali):
    old = cards(mine)
    for student in (mine.buyer, ali):
        people.enrol(theirs.session, student)
    assert Client().get(old["mine-buyer"].link).status_code == 403
    assert Client().get(old["ali"].link).status_code == 200  # he has no other way in
    [card] = root.get(f"{mine.url}dealers/cards/?who={mine.buyer.id}").context["cards"]
    assert Client().get(card.link).status_code == 302


def test_a_class_reset_spares_those_who_would_get_no_card(mine):
    mine.post(f"dealers/{mine.seller.id}/", action="take-out")
    assert not mine.session.accounts.get(dealer=mine.seller).active
    assert "passwords of 1 student." in mine.post("dealers/reset/").text
    assert User.objects.get(id=mine.seller.id).has_usable_password()
