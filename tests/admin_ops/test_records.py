import re

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from admin_ops.site import site
from exchange.models import Order, Position


def traded(classroom):
    classroom.start().order(classroom.buyer, "buy", 3, "1600.5", label="first")
    classroom.order(classroom.seller, "sell", 2, "1600.5")
    classroom.order(classroom.buyer, "sell", 1, "1600.5")
    classroom.order("bot:maker", "sell", 2, "1610")
    classroom.order("bot:noise", "buy", 1, "1610")
    classroom.order("bot:maker", "buy", 1, "1590", symbol="FKLIU2")
    return classroom


def table(classroom, model, **query):
    page = classroom.client.get(f"/admin/exchange/{model}/", query).text
    rows = re.findall(r"<tr.*?</tr>", page, re.DOTALL)[1:]
    return [" ".join(strip_tags(row.replace("<td", " <td")).split()) for row in rows]


def test_orders_are_searched_and_filtered(mine):
    def numbers(**query):
        return [row.number for row in traded_class.rows("order", **query)]

    traded_class = traded(mine)
    assert numbers() == numbers(session=mine.session.id) == [6, 5, 4, 3, 2, 1]
    assert numbers(bots="hide") == [3, 2, 1]
    assert numbers(bots="only", side="buy") == [6, 5]
    assert numbers(status="working") == [6, 4]
    assert numbers(symbol="FKLIU2") == numbers(symbol=" fkliu") == [6]
    assert numbers(symbol="FKLI") == numbers(symbol="") == [6, 5, 4, 3, 2, 1]
    assert numbers(symbol="FCPO") == []
    assert numbers(q="BUYER") == [3, 1]
    assert numbers(q="first") == [1]
    assert numbers(q="5") == [5]


def test_rows_are_written_as_people_read_them(mine):
    [order] = table(traded(mine), "order", q="first")
    assert re.fullmatch(
        r"1 2012-05-21 09:\d\d:\d\d mine-buyer FKLIM2 Buy 3 1600.5 3 Limit, Day Filled mine class",
        order,
    )
    own, other = table(mine, "trade", bots="hide")
    assert "1 1600.5 mine-buyer mine-buyer Sell 1 / 3 Self trade" in own
    assert "Self trade" not in other
    assert table(mine, "trade", self="yes") == [own]
    # Two lots, 9.5 points from their price, at RM50 a point.
    assert table(mine, "position", bots="hide", session=mine.session.id)[-2:] == [
        "mine-buyer FKLIM2 2 3 1 1600.5 1610.0 0.00 +950.00 +950.00 MYR",
        "mine-seller FKLIM2 -2 0 2 1600.5 1610.0 0.00 -950.00 -950.00 MYR",
    ]


def cross(classroom, symbol, price):
    classroom.order(classroom.buyer, "buy", 2, price, symbol=symbol)
    classroom.order(classroom.seller, "sell", 2, price, symbol=symbol)


def test_the_ledger_lists_premiums_and_fees(mine):
    cross(mine.whole_board().start(), "OKLIM2 C1600", "30")
    rows = table(mine, "ledgerentry", q="buyer", session=mine.session.id)
    assert sorted(row.partition("mine-buyer ")[2] for row in rows) == [
        "Clearing fee OKLIM2 C1600 1 -2.00 MYR",
        "Premium OKLIM2 C1600 1 -3,000.00 MYR",
        "Trading fee OKLIM2 C1600 1 -8.00 MYR",
    ]
    assert len(mine.rows("ledgerentry", kind="trading-fee")) == 4  # each with the exchange's side
    assert len(mine.rows("ledgerentry", symbol="okli", kind="premium")) == 2


def test_an_accounts_totals_are_by_currency_and_cover_every_page(mine, monkeypatch):
    mine.whole_board().start()
    for _ in range(3):
        mine.press("skip", product="FUPO")
    for symbol, first, then in [
        ("FKLIM2", 1600, 1601),
        ("FKLIU2", 1600, 1602),
        ("FUPON2", 960, 961),
    ]:
        cross(mine, symbol, first)
        cross(mine, symbol, then)
    monkeypatch.setattr(site.get_model_admin(Position), "list_per_page", 2)
    assert table(mine, "position", session=mine.session.id)[:4] == [
        "mine-buyer MYR 2 0.00 +300.00 +300.00",
        "mine-buyer USD 1 0.00 +50.00 +50.00",
        "mine-seller MYR 2 0.00 -300.00 -300.00",
        "mine-seller USD 1 0.00 -50.00 -50.00",
    ]


def test_not_even_a_superuser_edits_a_table(mine, root):
    traded(mine)
    order = Order.objects.get(number=1)
    assert "1600.5" in root.get(f"/admin/exchange/order/{order.id}/change/").text
    for model in ("order", "trade", "position", "ledgerentry", "settlement"):
        for path in ("add/", f"{order.id}/change/", f"{order.id}/delete/"):
            response = root.post(f"/admin/exchange/{model}/{path}", {"post": "yes"})
            assert response.status_code in (403, 404)
    assert Order.objects.count() == 6


def test_the_newest_rows_are_read_from_an_index_with_no_sorting(mine):
    traded(mine)
    for model in ("order", "trade"):
        with CaptureQueriesContext(connection) as queries:
            mine.client.get(f"/admin/exchange/{model}/")
        [listing] = [each["sql"] for each in queries if '"number" DESC' in each["sql"]]
        with connection.cursor() as cursor:
            plan = str(cursor.execute(f"EXPLAIN QUERY PLAN {listing}").fetchall())
        assert "USING INDEX" in plan
        assert "TEMP B-TREE" not in plan
