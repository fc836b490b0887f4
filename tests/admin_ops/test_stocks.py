"""The Stocks tab."""

from django.core.files.uploadedfile import SimpleUploadedFile

from engine.products.companies import COMPANIES
from exchange import queries
from exchange.models import Session


def upload(classroom, text):
    return classroom.post("stocks/import/", file=SimpleUploadedFile("a.csv", text.encode()))


def confirm(classroom, page):
    return classroom.post("stocks/update/", previewed=page.context["sealed"])


def prices(classroom):
    return dict(classroom.session.stocks.values_list("symbol", "reference"))


def test_a_stock_is_added_edited_and_removed_by_hand(mine):
    page = mine.fill("stocks/new/", symbol="abc", name="<b>Abc</b>", reference="5.2")
    assert "&lt;b&gt;Abc" in page.text
    path = f"stocks/{mine.session.stocks.get().id}/"
    mine.fill(path, symbol="ABD", issued="1,000,000", in_index="on")
    assert (prices(mine), mine.reloaded().index_close) == ({"ABD": "5.20"}, "1600")
    for field, value, cause in (
        ("symbol", "abd", "already has ABD"),
        ("symbol", "FKLI", "could be taken for"),
        ("reference", "5.245", "off the tick"),
        ("issued", "9" * 30, "too large"),
        ("starting_shares", "-1", "from 0 to"),
    ):
        page = mine.fill("stocks/new/", {"symbol": "NEW", "reference": "1", field: value})
        assert cause in page.context["form"].errors[field][0]
    mine.post("stocks/update/", remove="ABD")
    assert prices(mine) == {}


def test_an_import_is_previewed_and_can_be_repeated(mine):
    sample = mine.get("stocks/sample/").text
    page = upload(mine, sample)
    assert (page.context["preview"].summary, prices(mine)) == ("5 new", {})
    confirm(mine, page)
    confirm(mine, page)
    assert len(prices(mine)) == 5
    assert upload(mine, sample).context["preview"].summary == "5 unchanged"

    confirm(mine, upload(mine, "Symbol,Price\nmeranti,6\n"))
    stock = mine.session.stocks.get(symbol="MERANTI")
    assert (stock.reference, stock.name, stock.in_index) == ("6.00", "Meranti Bank", True)


def test_nothing_is_half_imported(mine, theirs):
    page = upload(mine, "Symbol,Price\nGOOD,1\n<i>,1\n")
    assert ("Row 3: “&lt;I&gt;”" in page.text, page.context["sealed"]) == (True, "")
    page = upload(mine, "Symbol,Price\nGOOD,1\nFCPO,1\n")
    assert "not a preview of this session" in confirm(theirs, page).text
    mine.session.listings.create(product="FCPO", reference="3000")
    assert "Nothing changed. FCPO could be taken" in confirm(mine, page).text
    assert prices(mine) == prices(theirs) == {}


def test_the_index_close_is_checked(mine):
    mine.post("stocks/update/", action="companies")
    for close, cause in (("", "needs its previous close"), ("0", "is from 1"), ("x", "a number")):
        assert cause in mine.post("stocks/", index_close=close).text
    mine.post("stocks/", index_close="1,585.25")
    assert mine.reloaded().index_close == "1585.25"


def test_a_session_runs_on_stocks_alone_and_then_they_are_fixed(mine):
    for _ in range(2):
        mine.post("stocks/update/", action="companies")
    mine.fill("products/", products=[])
    assert "at least one product or stock" in mine.post("stocks/update/", action="remove-all").text
    assert mine.press("start") == "Started the session."
    assert (mine.products(), len(queries.stocks(mine.session.id))) == ({}, len(COMPANIES))
    assert "MERANTI" in mine.get("panel/").text
    for path in ("stocks/", "stocks/new/", "stocks/update/", "stocks/import/"):
        assert "can no longer change" in mine.post(path, remove="MERANTI", index_close="5").text
    assert (len(prices(mine)), mine.reloaded().index_close) == (len(COMPANIES), "1600")
    assert "Add a stock" not in mine.get("stocks/").text


def test_a_new_session_can_have_the_companies_and_no_future(mine):
    mine.create(products=[], companies="on")
    made = Session.objects.get(name="New")
    assert (made.listings.count(), made.stocks.count()) == (0, len(COMPANIES))
