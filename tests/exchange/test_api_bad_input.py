import json

import pytest

GOOD = {"symbol": "FKLIM2", "side": "buy", "quantity": 1, "price": "1599"}


def raw(**fields):
    """A good order with some fields replaced by raw JSON."""
    parts = {name: json.dumps(value) for name, value in GOOD.items()} | fields
    return ("{" + ",".join(f'"{name}":{text}' for name, text in parts.items()) + "}").encode()


@pytest.fixture(scope="module")
def api(server):
    api = server.api("dealer1", server.new_session())
    api.place("buy", 2, "1590")
    return api


@pytest.fixture(autouse=True)
def nothing_changes(api):
    yield
    assert [(o["quantity"], o["price"]) for o in api.every("orders/")] == [(2, "1590.0")]


BAD_ORDERS = [
    (b"", "malformed", "not valid JSON"),
    (b'{"symbol": ', "malformed", "not valid JSON"),
    (b"symbol=FKLIM2&side=buy", "malformed", "not valid JSON"),
    (raw().decode().encode("utf-16"), "malformed", "UTF-8"),
    (raw(symbol='"\\ud800"'), "malformed", "not valid JSON"),
    (raw().replace(b"FKLI", b"\xff\xfe"), "malformed", "UTF-8"),
    (raw(price="NaN"), "malformed", "not valid JSON"),
    (raw(quantity="-Infinity"), "malformed", "not valid JSON"),
    (b"[" * 30_000, "invalid", "got `array`"),
    (b"null", "invalid", "got `null`"),
    (b"{}", "invalid", "`symbol`"),
    (raw(colour='"red"'), "invalid", "unknown field `colour`"),
    (raw(side='"long"'), "invalid", "Use one of: buy, sell"),
    (raw(validity="3"), "invalid", "Use one of: day, gtc"),
    (raw(quantity="true"), "invalid", "`quantity`"),
    (raw(quantity='"five"'), "invalid", "`quantity`"),
    (raw(quantity="1e999"), "invalid", "`quantity`"),
    (raw(quantity="9" * 5000), "invalid", "`quantity`"),
    (raw(quantity="9" * 400), "quantity", "500"),
    (raw(quantity="1e300"), "quantity", "500"),
    (raw(quantity="1.5"), "quantity", "1.5"),
    (raw(quantity="-1"), "quantity", "-1"),
    (raw(price="[1599]"), "invalid", "`price`"),
    (raw(price='""'), "invalid", "`price`"),
    (raw(price='"NaN"'), "invalid", "finite"),
    (raw(price='"-Infinity"'), "invalid", "finite"),
    (raw(price="1e999"), "tick", "1.000e+999"),
    (raw(price='"1e-999999"'), "tick", "1.000e-999999"),
    (raw(price="1e99999999999999999999999"), "invalid", ""),
    (raw(price='"1599.000000000000000000000000000001"'), "tick", "1599.0000"),
    (raw(price='"99999999999999999999"'), "price_limit", "99999999999999999999"),
    (raw(price="null"), "order_type", "price"),
    (raw(symbol='"FKLI\\u0000"'), "invalid", "`symbol`"),
    (raw(symbol='"FCPOM2"'), "unknown_instrument", "This market lists FKLI"),
    (raw(client_order_id=json.dumps("k" * 65)), "invalid", "`client_order_id`"),
    (raw(client_order_id='"k\\n"'), "invalid", "`client_order_id`"),
    (raw(validity='"gtd"', expires_on='"2012-02-30"'), "invalid", "`expires_on`"),
    (raw(validity='"gtd"', expires_on='"0001-01-01"'), "validity", "0001-01-01"),
]


@pytest.mark.parametrize(("body", "code", "said"), BAD_ORDERS, ids=range(len(BAD_ORDERS)))
def test_a_bad_order_is_refused_by_name(api, body, code, said):
    response = api.post("orders/", content=body, headers={"Content-Type": "application/json"})
    assert (response.status_code, response.json()["code"]) == (400, code)
    assert said in response.json()["detail"]
    assert len(response.text) < 500


@pytest.mark.parametrize(
    "body", [b"[]", b'{"side": "sell"}', b'{"price": "NaN"}', b'{"quantity": 1e30}', b"{"]
)
def test_a_bad_amendment(api, body):
    assert api.patch("orders/1/", content=body).status_code == 400


@pytest.mark.parametrize("size", [70_000, 2_000_000, 30_000_000])
@pytest.mark.parametrize("chunked", [False, True])
def test_an_oversized_body(api, size, chunked):
    body = raw(label=json.dumps("x" * size))
    response = api.post("orders/", content=iter([body]) if chunked else body)
    assert (response.status_code, response.json()["code"]) == (413, "too_large")


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("orders/?limit=0", 400),
        ("orders/?limit=1001", 400),
        ("orders/?cursor=x", 400),
        ("orders/?cursor=" + "9" * 40, 400),
        ("orders/?status=lost", 400),
        ("trades/?symbol=%00", 400),
        ("trades/?" + "a=1&" * 1500, 400),
        ("orders/" + "9" * 40 + "/", 404),
        ("orders/-1/", 404),
        ("orders", 404),
        ("books/%00%ff/", 404),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_bad_address(api, path, status):
    response = api.get(path)
    assert (response.status_code, response.json().keys()) == (status, {"code", "detail"})


def test_a_wrong_method(api):
    assert api.put("orders/1/", json=GOOD).json()["code"] == "method_not_allowed"


@pytest.mark.parametrize(
    "token", [b"Token", b"Token a b", b"Token \xff\xfe", b"Token " + b"a" * 64]
)
def test_a_bad_token(api, token):
    assert api.get("orders/", headers={"Authorization": token}).status_code == 401
