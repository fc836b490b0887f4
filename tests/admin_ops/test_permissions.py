"""An instructor reaches their own sessions alone, by every route."""

import pytest
from django.contrib.contenttypes.models import ContentType
from django.test import Client

from exchange.models import Account, Order, Session, User

LISTS = ("session", "order", "trade", "position", "ledgerentry", "settlement")
CLEARING = ("", "settings/", "products/FKLI/", "scheme/", "broker/", "remove/", "live/")
CLEARING += ("declare/", "withdraw/", "call-margins/", "runs/", "runs/live/")


@pytest.fixture
def busy(theirs):
    theirs.start().order(theirs.buyer, "buy", 1, "1600")
    theirs.order(theirs.seller, "sell", 1, "1600")
    theirs.session.settlement_set.create(
        symbol="FKLIM2", decimals=1, day="2012-05-18", price=1, method="fixed"
    )
    theirs.session.ledgerentry_set.create(
        account="theirs-buyer", kind="premium", currency="MYR", amount=1, time=0, symbol="FKLIM2"
    )
    return theirs


def a_run(classroom):
    failed = {"day": "2012-05-18", "task": "settlement", "defaults": {"status": "failed"}}
    return classroom.session.taskrun_set.get_or_create(**failed)[0]


def routes(classroom):
    dealer = f"dealers/{classroom.buyer.id}/"
    pages = ("", "change/", "history/", "delete/", "panel/", "control/", "end/", "dealers/")
    pages += ("products/", "products/new/", "products/copy/?of=FKLI", "products/FKLI/")
    pages += ("products/FKLI/restore/", "holidays/", "fix/?symbol=FKLIM2&price=1")
    stock, _ = classroom.session.stocks.get_or_create(symbol="ABC", reference="1.00")
    pages += tuple(f"stocks/{each}" for each in ("", "new/", "update/", "import/", "sample/"))
    pages += (f"stocks/{stock.id}/", "accounts/", "market-makers/")
    pages += (f"accounts/{classroom.session.accounts.first().id}/",)
    pages += tuple(f"dealers/{each}/" for each in ("import", "sample", "teams", "cards", "reset"))
    pages += ("drills/", f"drills/{classroom.buyer.id}/")
    pages += ("accounts/live/", *(f"clearing/{each}" for each in CLEARING))
    pages += (f"clearing/runs/{a_run(classroom).id}/retry/", "statements/2012-05-18/")
    classroom.session.clearedday_set.get_or_create(day="2012-05-18", sequence=0, data=[])
    return [
        classroom.url + each for each in (*pages, dealer, dealer + "account/", dealer + "password/")
    ]


def test_lists_filters_and_searches_hold_nothing_of_anothers(mine, busy, root):
    for model in LISTS:
        assert len(root.get(f"/admin/exchange/{model}/").context["cl"].result_list) > 0
        filtered = {} if model == "session" else {"session": busy.session.id}
        for query in ({}, filtered, {"q": "FKLI"}, {"_popup": "1"}, {"_facets": "1"}):
            page = mine.client.get(f"/admin/exchange/{model}/", query)
            assert set(page.context["cl"].result_list) <= {mine.session}
            assert "theirs" not in page.text
            assert "FKLIM2" not in page.text
    assert mine.rows("session", q=busy.session.code) == []
    for path in ("/admin/", "/admin/search/?s=e&extended=1", "/admin/exchange/session/add/"):
        assert "theirs" not in mine.client.get(path).text
    assert "theirs" not in mine.client.get(mine.url + "dealers/").text


def test_anothers_ids_lead_nowhere(mine, busy):
    data = busy.form(busy.url + "change/") | {"name": "x", "names": "x", "post": "yes"}
    kind = ContentType.objects.get_for_model(Session).id
    others = [
        f"/admin/exchange/order/{Order.objects.first().id}/change/",
        f"/admin/r/{kind}/{busy.session.id}/",
        "/admin/autocomplete/?app_label=exchange&model_name=order&field_name=session",
        *(f"{mine.url}dealers/{busy.buyer.id}/{each}" for each in ("", "account/", "password/")),
        f"{mine.url}accounts/{busy.session.accounts.first().id}/",
        f"{mine.url}clearing/runs/{a_run(busy).id}/retry/",
        f"{mine.url}stocks/{busy.session.stocks.create(symbol='XYZ', reference='1.00').id}/",
    ]
    for path in [*routes(busy), *others]:
        answers = [mine.client.get(path, follow=True)]
        for action in ("pause", "take-out", "stop"):
            answers.append(mine.client.post(path, data | {"action": action}, follow=True))
        for answer in answers:
            assert (
                answer.status_code in (403, 404, 405) or answer.request["PATH_INFO"] == "/admin/"
            ), path
            assert "theirs" not in answer.text

    session = busy.reloaded()
    assert (session.name, session.status) == ("theirs class", "running")
    assert list(session.accounts.values_list("active", flat=True)) == [True, True]
    assert not session.accounts.filter(stopped=True).exists()
    assert a_run(busy).status == "failed"
    assert User.objects.get(id=busy.buyer.id).check_password("first password")


def test_anothers_draft_and_products_are_out_of_reach(mine, theirs):
    theirs.fill("products/FKLI/", name="Theirs alone")
    for path in routes(theirs)[3:]:
        assert mine.client.get(path).status_code == mine.client.post(path).status_code == 404
    assert "Theirs alone" not in mine.get("products/new/").text
    assert mine.get(f"products/copy/?of={theirs.session.id}:FKLI").status_code == 404
    assert theirs.session.listings.get().terms["product"]["name"] == "Theirs alone"


def test_anothers_accounts_cannot_be_ticked(mine, theirs):
    page = mine.post("accounts/", ticked=["mine-buyer", "theirs-buyer"], cash="5")
    assert "no account named theirs-buyer" in page.text
    assert not Account.objects.exclude(cash=None).exists()


def test_no_lookup_but_the_pages_own_filters_is_taken(mine):
    for query in ("instructor__password__startswith=m", "instructor__id__exact=1", "name__regex=("):
        assert mine.client.get(f"/admin/exchange/session/?{query}").status_code == 400


def test_a_session_cannot_be_put_in_anothers_name(mine, theirs):
    mine.create(instructor=theirs.instructor.id)
    mine.save(instructor=theirs.instructor.id)
    assert list(theirs.instructor.taught_sessions.all()) == [theirs.session]


def test_anothers_people_cannot_be_enrolled(mine, theirs, root):
    for name in (theirs.buyer.username, theirs.instructor.username, "root"):
        assert "This name is taken" in mine.post("dealers/", names=name).text
        assert "Select a valid choice" in mine.post("dealers/", picked=name).text
    assert mine.session.accounts.count() == 2


def test_users_are_for_a_superuser_alone(mine, root):
    users = "/admin/exchange/user/"
    for path in ("", "add/", *(f"{mine.buyer.id}/{each}/" for each in ("change", "password"))):
        assert mine.client.get(users + path).status_code == 403
        assert mine.client.post(users + path, {"is_staff": "on"}).status_code == 403
        assert root.get(users + path).status_code == 200
    assert mine.client.get(f"{users}{mine.buyer.id}/history/").status_code == 403
    assert users not in mine.client.get("/admin/").text

    passwords = {"password1": "a long phrase", "password2": "a long phrase"}
    root.post(users + "add/", {"username": "second", "is_staff": "on", **passwords})
    assert User.objects.get(username="second").is_instructor
    assert "is taken" in root.post(users + "add/", {"username": "SECOND", **passwords}).text


def test_a_superuser_runs_any_session_and_hands_it_over(mine, theirs, root):
    root.post(mine.url + "control/", {"action": "start"})
    handed = mine.form(mine.url + "change/") | {"instructor": theirs.instructor.id}
    root.post(mine.url + "change/", handed)
    assert (mine.reloaded().status, mine.reloaded().instructor) == ("running", theirs.instructor)


def test_a_dealer_is_refused_and_a_visitor_is_sent_to_sign_in(mine):
    dealer = Client()
    dealer.force_login(mine.buyer, "django.contrib.auth.backends.ModelBackend")
    for path in ["/admin/", *routes(mine), *(f"/admin/exchange/{each}/" for each in LISTS)]:
        assert dealer.post(path, {"action": "start"}, follow=True).status_code == 403
        visit = Client().get(path, follow=True)
        assert (visit.request["PATH_INFO"], visit.context["next"]) == ("/sign-in/", path)
    assert mine.reloaded().status == "draft"


def test_only_admin_has_the_looser_content_policy(mine):
    policy = mine.client.get("/admin/")["Content-Security-Policy"]
    assert "script-src 'self' 'unsafe-eval';" in policy + ";"
    assert "default-src 'self'" in policy
    assert "unsafe" not in mine.client.get("/")["Content-Security-Policy"]
