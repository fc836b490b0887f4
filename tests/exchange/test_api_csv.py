"""The CSV routes, read by pandas and as Power Query asks for them."""

import csv
import io

import httpx
import pandas
import pytest

from tests.exchange.test_api_batches import place, send
from tests.harness.server import eventually

LABEL = '=HYPERLINK("x", "é,")'


@pytest.fixture(scope="module")
def slug(server):
    """dealer1 has bought 600 lots, one at a time, and the day is settled."""
    slug = server.new_session(at="17:14")
    buyer, seller = server.api("dealer1", slug), server.api("dealer2", slug)
    for _ in range(3):
        send(seller, *[place(None, "1600.5", side="sell", quantity=1)] * 200).raise_for_status()
    for _ in range(2):
        buyer.place("buy", 300, "1600.5", label=LABEL)
    instructor = server.api("instructor", slug)

    def settled():
        instructor.post("control/", json={"action": "skip"})
        return instructor.every("settlements/")

    eventually(settled)
    instructor.control("pause")
    return slug


def frame(server, slug, user, path, **options):
    url = f"{server.url}/api/v1/sessions/{slug}/csv/{path}"
    headers = {"Authorization": f"Token {server.token(user)}"}
    return pandas.read_csv(url, storage_options=headers, **options)


@pytest.mark.parametrize(
    "table", ["orders", "fills", "positions", "ledger", "trades", "settlements", "instruments"]
)
def test_a_table_says_what_the_pages_of_json_say(server, slug, table):
    api = server.api("dealer2", slug)
    rows = list(csv.DictReader(io.StringIO(api.get(f"csv/{table}/").content.decode("utf-8-sig"))))
    records = api.every(f"{table}/", limit=1000)
    assert len(rows) == len(records) > 0
    for row, record in zip(rows, records, strict=True):
        plain = {k: v for k, v in record.items() if type(v) in (str, int)}
        assert {key: row[key] for key in plain} == {key: str(v) for key, v in plain.items()}


def test_pandas_gets_numbers_times_and_harmless_text(server, slug):
    fills = frame(server, slug, "dealer1", "fills/", parse_dates=["time"])
    assert (fills.trade_id.is_unique, (fills.price * fills.quantity).sum()) == (True, 600 * 1600.5)
    assert fills.time[0].isoformat().startswith("2012-05-21T17:14")
    assert fills.time[0].utcoffset().total_seconds() == 8 * 3600
    assert list(frame(server, slug, "dealer1", "orders/").label) == [f"'{LABEL}"] * 2
    assert frame(server, slug, "dealer1", "ledger/").amount.min() < 0
    assert frame(server, slug, "dealer1", "candles/FKLIM2/?interval=1s").volume.sum() == 600
    none = frame(server, slug, "dealer1", "fills/?symbol=FKLIU2")
    assert none.empty and list(none.columns) == list(fills.columns)


def test_only_the_instructor_gets_the_class(server, slug):
    held = frame(server, slug, "instructor", "class/positions/")
    assert dict(zip(held.account, held.quantity, strict=True)) == {"dealer1": 600, "dealer2": -600}
    assert len(frame(server, slug, "instructor", "class/fills/")) == 1200
    assert len(frame(server, slug, "instructor", "class/orders/?account=dealer1")) == 2
    paths = ("class/fills/", "fills/?account=dealer2", "candles/NOTHING/", "instruments/?kind=x")
    answers = [server.api("dealer1", slug).get(f"csv/{each}") for each in paths]
    assert [each.status_code for each in answers] == [403, 400, 404, 400]


def test_basic_takes_a_token_as_its_password_and_only_for_csv(server, slug):
    token, session = server.token("dealer1"), f"{server.url}/api/v1/sessions/{slug}/"
    with httpx.Client(base_url=session, trust_env=False, verify=False) as excel:
        asked = excel.get("csv/positions/", params={"token": token})
        assert (asked.status_code, asked.headers["WWW-Authenticate"][:6]) == (401, "Basic ")
        assert "API tokens" in excel.get("csv/positions/", auth=("dealer1", "pässword")).text
        answer = excel.get("csv/positions/", auth=("anyone", token))
        assert answer.content.startswith(b"\xef\xbb\xbfaccount,symbol,")
        assert "content-length" not in answer.headers
        assert excel.post("orders/cancel-all/", json={}, auth=("", token)).status_code == 401
