from datetime import date

from admin_ops.sessions.start_day import first_business_day, notes_on
from engine.products.catalogue import CATALOGUE
from exchange import control, queries
from exchange.models import Order, Session, User


def errors(response):
    return {
        name: " ".join(each) for name, each in response.context["adminform"].form.errors.items()
    }


def starting(*day, **holidays):
    return Session(start_date=date(*day), **holidays)


def test_a_name_is_all_that_a_session_needs(mine):
    mine.create(name="Futures 101")
    mine.create(name="Futures 101")
    mine.create(name="期货")

    made = Session.objects.exclude(id=mine.session.id).order_by("id")
    assert [each.slug for each in made] == ["futures-101", "futures-101-2", "session"]
    assert made[0].instructor == mine.instructor
    control.start(made[0], mine.instructor)
    contracts = queries.futures(made[0].id)
    assert [(each.reference, each.phase) for each in contracts] == [("1600.0", "pre-open")] * 4


def test_a_new_session_lists_the_products_that_are_ticked(mine):
    made = mine.create(products=list(CATALOGUE)).context["session"]
    control.start(made, mine.instructor)
    assert [each.code for each in queries.products(made.id)] == list(CATALOGUE)


def test_a_start_date_must_list_the_months_that_have_a_price(mine):
    mine.fill("products/FKLI/", prices="FKLIK2 1605")
    assert "FKLIK2 is not listed" in errors(mine.save(start_date="2012-06-01"))["start_date"]


def test_a_bad_setting_is_refused_beside_its_field(mine):
    for field, value, words in [
        ("products", [], "at least one product"),
        ("products", ["FCPO", "OKLI"], "OKLI needs its future, FKLI"),
        ("products", ["FXYZ"], "valid choice"),
        ("speed", "601", "600"),
        ("depth", "0", "1"),
        ("seed", "9" * 30, "less than or equal"),
        ("longest_wait", "9" * 30, "less than or equal"),
        ("start_date", "9999-12-31", "2199-12-31"),
        ("start_date", "0001-01-01", "1990-01-01"),
        ("start_time", "25:00", "valid time"),
        ("name", "a\0b", "Null"),
        ("name", "a" * 101, "100 characters"),
        ("slug", "mine-class", "already exists"),
    ]:
        found = errors(mine.create(**{"start_date": "2012-05-21", field: value}))
        assert list(found) == [field], (value, found)
        assert words in found[field]
    assert Session.objects.count() == 1


def test_the_page_says_when_the_start_date_has_no_trading(mine):
    assert "Sunday 20 May 2012 is at a weekend" in mine.save(start_date="2012-05-20").text
    assert notes_on(starting(2012, 5, 21)) == []
    [note] = notes_on(starting(2012, 8, 31))
    assert "exchange holiday, so the market stays closed until Monday 3 September" in note
    assert "known for 2006 to 2100" in notes_on(starting(1998, 9, 1))[0]
    assert first_business_day(starting(2012, 8, 31)) == date(2012, 9, 3)
    assert notes_on(starting(2012, 8, 31, holidays_removed=["2012-08-31"])) == []
    [note] = notes_on(starting(2012, 5, 21, holidays_added=["2012-05-21"]))
    assert "one of your holidays, so the market stays closed until Tuesday 22 May" in note


def test_what_went_into_the_journal_is_fixed_by_the_start(mine):
    opened_as_draft = mine.form(mine.url + "change/")
    mine.start()

    for field, value in {
        "slug": "other",
        "start_date": "2012-05-22",
        "start_time": "10:00",
        "speed": "5",
        "prevent_self_match": "on",
    }.items():
        response = mine.post("change/", **opened_as_draft | {field: value})
        assert errors(response) == {field: "The session has started, so this can no longer change."}

    mine.save(name="Renamed", depth=10)
    session = mine.reloaded()
    assert (session.name, session.depth, session.slug) == ("Renamed", 10, "mine-class")
    assert (session.starts_at, session.speed) == (mine.session.starts_at, 1)
    assert list(session.listings.values_list("reference", "months")) == [("1600", {})]


def test_only_a_draft_or_an_ended_session_can_be_deleted(mine, theirs):
    theirs.post("delete/", post="yes")
    mine.start().order(mine.buyer, "buy", 1, "1600")
    assert mine.post("delete/", post="yes").status_code == 403
    mine.press("pause")
    assert mine.post("delete/", post="yes").status_code == 403
    mine.client.post(
        "/admin/exchange/session/",
        {"action": "delete_selected", "_selected_action": mine.session.id, "post": "yes"},
    )
    assert list(Session.objects.all()) == [mine.session]

    mine.press("end", confirmed="yes")
    assert mine.get("delete/").context["counts"]["orders"] == 1
    mine.post("delete/", post="yes")
    assert not Session.objects.exists()
    assert not Order.objects.exists()
    assert User.objects.contains(mine.buyer)
