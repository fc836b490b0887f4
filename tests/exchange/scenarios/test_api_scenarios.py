import pytest

from exchange.scenarios.syntax import MOST_BYTES
from tests.exchange.scenarios.samples import SMALL


@pytest.fixture
def make(server):
    def make(user="instructor", **body):
        return server.api(user, "demo").post(f"{server.url}/api/v1/sessions/", json=body)

    return make


def test_a_shipped_scenario_is_launched_by_name_and_can_be_traded(server, make):
    made = make(scenario="first-orders", seed=7, dealers=["dealer1"], depth=3)
    assert made.status_code == 201, made.text
    slug = made.json()["slug"]
    assert (made.json()["name"], made.json()["depth"]) == ("First orders", 3)
    instructor, dealer = server.api("instructor", slug), server.api("dealer1", slug)
    instructor.post("control/", json={"action": "start"}).raise_for_status()

    order = {"symbol": "FKLIK2", "side": "buy", "price": "1590"}
    assert dealer.post("orders/", json=order | {"quantity": 10}).status_code == 201
    assert "10" in dealer.post("orders/", json=order | {"quantity": 11}).json()["detail"]
    assert "seed" not in dealer.get("").text
    instructor.post("control/", json={"action": "end"}).raise_for_status()


def test_a_files_text_is_launched_too(make):
    made = make(scenario=SMALL, slug="from-a-file", name="Week 2")
    assert (made.status_code, made.json()["slug"]) == (201, "from-a-file")
    assert made.json()["clock"]["time"].startswith("2012-05-21T10:30:00")


@pytest.mark.parametrize(
    ("body", "code", "words"),
    [
        ({"scenario": "first-order"}, "scenario", 'Did you mean "first-orders"?'),
        ({"scenario": "../../pyproject"}, "scenario", "No shipped scenario"),
        ({"scenario": SMALL + "refrence = 1"}, "scenario", "Line 7, products[1].refrence"),
        ({"scenario": SMALL, "start_time": "09:00"}, "invalid", "`start_time` is set by"),
        ({"scenario": SMALL, "bots": False}, "invalid", "`bots` is set by"),
        ({"scenario": SMALL, "speed": 601}, "invalid", "`speed`"),
        ({"scenario": SMALL, "dealers": ["nobody"]}, "invalid", "no user nobody"),
        ({"scenario": SMALL, "slug": "demo"}, "invalid", "`slug`"),
        ({"scenario": SMALL, "user": "dealer1"}, "forbidden", "Only an instructor"),
    ],
)
def test_a_refused_scenario_leaves_no_session(server, make, body, code, words):
    refusal = make(**{"slug": "refused"} | body).json()
    assert refusal["code"] == code
    assert words in refusal["detail"]
    assert server.api("instructor", "refused").get("").status_code == 404


def test_a_file_as_large_as_may_be_is_taken(make):
    text = SMALL + "#" * (MOST_BYTES - len(SMALL))
    assert make(scenario=text, slug="a-large-file").status_code == 201
    assert "at most 500,000 bytes" in make(scenario=text + "#").json()["detail"]
