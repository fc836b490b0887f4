from engine.products.catalogue import CATALOGUE
from exchange.models import Order

ODD = ("\0", "9" * 5000, "-1", "²", "1.1.-", '" %_\\ ' * 2000, "//[", "a=1&" * 1100)
MARKUP = "<img src=x onerror=alert(1)>"


def test_odd_queries_and_ids_are_never_a_fault(mine):
    mine.start().order(mine.buyer, "buy", 1, "1600")
    keys = ("q", "o", "p", "session", "symbol", "_to_field", "_changelist_filters")
    pages = [("/admin/exchange/order/", key) for key in keys] + [
        ("/admin/exchange/session/", "status"),
        ("/admin/exchange/session/add/", "start_date"),
        ("/admin/exchange/trade/", "q"),
        ("/admin/exchange/settlement/", "q"),
        ("/admin/search/", "page"),
        ("/admin/exchange/ledgerentry/", "q"),
        ("/admin/exchange/position/", "symbol"),
        (mine.url + "panel/", "show"),
        (mine.url + "fix/", "symbol"),
        (mine.url + "history/", "p"),
        (mine.url + "change/", "_changelist_filters"),
    ]
    for value in ODD:
        for path, key in pages:
            query = {key: value} | ({"s": "s"} if key == "page" else {})
            assert mine.client.get(path, query).status_code < 500, (path, key, value[:20])
    for number in ("%00", "9" * 30, "9" * 5000, "x"):
        for path in ("session/{}/change/", "session/{}/panel/", "order/{}/change/"):
            assert mine.client.get("/admin/exchange/" + path.format(number)).status_code < 500
        assert mine.post(f"dealers/{number}/password/").status_code < 500


def test_odd_values_in_the_set_up_are_never_a_fault(mine):
    mine.fill("products/", products=["FKLI", "OKLI", "FCPO", "FPKO"])
    fields = {
        "products/": ("products", "reference_FKLI", "open"),
        "products/FCPO/": ("code", "tick", "prices", "hours.closed", "months", "limits.late"),
        "products/FPKO/": ("limits.steps", "months.cycle"),
        "products/OKLI/": ("option.strikes.gaps", "option.underlying"),
        "products/new/": ("letters", "company", "reference"),
        "holidays/": ("holidays_added", "holidays_removed", "interest_rate"),
    }
    filled = {path: mine.filled(path) for path in fields}
    filled["products/new/"] |= {"letters": "BAL", "company": "Balau", "reference": "4.51"}
    for value in ("\0", "9" * 5000, "²", ",", "9" * 14):
        assert mine.client.get(mine.url + "products/copy/", {"of": value}).status_code == 404
        for path, names in fields.items():
            for name in names:
                answer = mine.client.post(mine.url + path, filled[path] | {name: value})
                assert answer.status_code in (200, 302), (path, name, value[:20])
    for path in (*fields, "products/copy/?of=OCPO"):
        assert "Nothing was saved" in mine.post(path, shown=list(CATALOGUE)).text
    assert mine.get("products/%00/").status_code == 404


def test_what_people_type_stays_text(mine):
    mine.save(name=MARKUP)
    mine.fill("products/FKLI/", name=MARKUP)
    mine.start().order(mine.buyer, "buy", 1, "1600", label=MARKUP)
    answers = [
        mine.post("control/", action="halt", symbol=MARKUP),
        mine.post("dealers/", names=MARKUP),
        mine.get("products/"),
        mine.get("products/FKLI/"),
        mine.client.get("/admin/exchange/order/", {"symbol": MARKUP}),
        mine.create(products=MARKUP, name=MARKUP),
        mine.create(name=MARKUP),
        *(mine.client.get(mine.url + each) for each in ("panel/", "end/", "history/")),
        *(
            mine.client.get(f"/admin/{each}")
            for each in (
                *("", "exchange/session/", "exchange/order/"),
                f"exchange/order/{Order.objects.get().id}/change/",
            )
        ),
    ]
    for answer in answers:
        assert "&lt;img src=x" in answer.text
        assert "<img src=x" not in answer.text.lower()
