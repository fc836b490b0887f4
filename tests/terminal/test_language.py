"""The catalogues are whole, and each person gets the language that they chose."""

import json
import re

import polib
import pytest
from django.test import Client

from engine.terms import RejectCode
from exchange import people
from exchange.language import extracting
from exchange.language.catalogue import messages as messages_of
from exchange.language.compiling import compile_catalogues
from exchange.models import Session, User

PASSWORD = "first password"
# What a translation must carry over: placeholders, any other per cent sign, and markup.
KEPT = re.compile(r"%\(\w+\)[sd]|%|</?\w+>")


@pytest.fixture(scope="module")
def messages():
    return extracting.messages_by_domain()


@pytest.fixture
def session(db):
    instructor = User.objects.create_user("instructor", password=PASSWORD, is_staff=True)
    made = Session.objects.create(name="Futures", slug="futures", instructor=instructor)
    people.enrol(made, User.objects.create_user("dealer", password=PASSWORD))
    return made


def sign_in(client, name="dealer"):
    assert client.post("/sign-in/", {"username": name, "password": PASSWORD}).status_code == 302


def choose(client, language, back="/"):
    return client.post("/language/", {"language": language, "next": back})


def language_of(page):
    return re.search(r'<html lang="([\w-]+)"', page.text)[1]


@pytest.mark.parametrize("domain", ["django", "djangojs"])
def test_every_message_is_translated_with_its_placeholders_and_none_is_obsolete(messages, domain):
    """If this fails, run `make messages`, and fill in the blanks."""
    (path,) = extracting.catalogues(domain)
    catalogue = polib.pofile(str(path))
    wanted = {(message.context, message.text) for message in messages[domain]}
    assert {(entry.msgctxt, entry.msgid) for entry in catalogue} == wanted
    assert [entry.msgid for entry in catalogue if not entry.translated()] == []
    for entry in catalogue:
        english, malay = entry.msgid_plural or entry.msgid, entry.msgstr or entry.msgstr_plural[0]
        assert set(KEPT.findall(malay)) == set(KEPT.findall(english)), english


def test_messages_are_found_in_each_kind_of_source(messages):
    found = {(each.context, each.text, each.plural) for all_ in messages.values() for each in all_}
    assert found >= {
        (None, "Current password", None),
        (None, "%(count)s lot", "%(count)s lots"),
        (None, "Join code", None),
        (None, "You will deal as <b>%(name)s</b>.", None),
        (None, "Buy", None),
        ("phase", "Open", None),
        ("desk", "Audit trail", None),
    }


def test_catalogues_compile_without_gettext(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    compile_catalogues(extracting.ROOT / "locale", tmp_path)
    assert polib.mofile(str(tmp_path / "ms/LC_MESSAGES/djangojs.mo")).find("Buy").msgstr == "Beli"


def test_every_reject_code_has_a_heading():
    source = (extracting.ROOT / "static/src/state/reject-headings.ts").read_text()
    assert set(re.findall(r'\["(\w+)", t\(', source)) >= set(RejectCode)


def test_malay_is_given_only_when_chosen_and_is_marked_as_unreviewed(client, db):
    english = client.get("/sign-in/", headers={"Accept-Language": "ms"})
    assert language_of(english) == "en"
    assert "model-translated, and not yet reviewed by a native speaker" in english.text
    assert choose(client, "ms", "/join/").url == "/join/"
    malay = client.post("/join/", {"code": "NOPE"})
    assert language_of(malay) == "ms"
    assert "Tiada sesi dengan kod itu" in malay.text
    assert "belum disemak oleh penutur jati" in malay.text
    assert "Halaman tidak ditemui" in client.get("/nowhere/").text


def test_the_choice_follows_its_user_and_not_the_labs_browser(client, session):
    choose(client, "ms")
    sign_in(client)
    lab = Client()
    sign_in(lab, "instructor")
    choose(lab, "en-gb")
    for name, language in [("dealer", "ms"), ("instructor", "en")]:
        lab.post("/sign-out/")
        sign_in(lab, name)
        assert language_of(lab.get("/")) == language


def test_only_the_malay_terminal_carries_a_catalogue(client, session):
    sign_in(client)
    assert 'id="catalogue"' not in client.get("/s/futures/").text
    choose(client, "ms")
    written = re.search(r'id="catalogue"[^>]*>(.*?)</script>', client.get("/s/futures/").text)
    catalogue = json.loads(written[1])
    assert (catalogue["Buy"], catalogue["phase\x04Open"]) == ("Beli", "Buka")
    assert len(client.get("/s/futures/", headers={"Accept-Encoding": "gzip"}).content) < 30_000


def test_the_desk_is_in_the_chosen_language_and_keeps_its_messages_to_itself(client, session):
    sign_in(client, "instructor")
    choose(client, "ms")
    desk = client.get("/s/futures/desk/")
    assert (language_of(desk), 'id="catalogue"' in desk.text) == ("ms", True)
    assert "desk\\u0004" not in client.get("/s/futures/").text


@pytest.mark.parametrize("part", ["replay", "projector"])
def test_other_pages_messages_stay_out_of_the_terminal(client, session, part):
    sign_in(client)
    choose(client, "ms")
    assert any(key.startswith(f"{part}\x04") for key in messages_of("ms", part))
    assert f"{part}\\u0004" not in client.get("/s/futures/").text


def test_the_request_screens_messages_are_fetched_apart(client, session):
    sign_in(client)
    assert client.get("/language/requests/").json() == {}
    choose(client, "ms")
    fetched = client.get("/language/requests/").json()
    assert fetched["requests\x04Claim a loss"] == "Tuntut kerugian"
    assert all(key.startswith("requests\x04") for key in fetched)
    assert "requests\\u0004" not in client.get("/s/futures/").text


def test_the_admin_the_statements_and_the_apis_codes_stay_in_english(client, session):
    sign_in(client, "instructor")
    choose(client, "ms")
    assert language_of(client.get("/admin/")) == "en-gb"
    assert language_of(client.get("/s/futures/statements/")) == "en"
    assert client.get("/api/v1/sessions/nowhere/").json()["code"] == "not_found"


def test_bad_choices(client, db):
    refused = choose(client, "fr")
    assert refused.status_code == 400
    assert "English (en-gb) and Bahasa Melayu (ms) only" in refused.text
    for elsewhere in ["https://example.com/", "//example.com/", "home", ""]:
        assert choose(client, "ms", elsewhere).url == "/"
    client.cookies["lantai_language"] = "fr"
    assert language_of(client.get("/sign-in/")) == "en"
