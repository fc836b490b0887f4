import pytest

from tests.harness.socket import Socket

EXITS = [{"side": "sell", "price": "1610"}, {"side": "sell", "trigger": "1590"}]
BRACKET = {
    "symbol": "FKLIM2",
    "quantity": 2,
    "entry": {"side": "buy", "price": "1600"},
    "branches": EXITS,
}


@pytest.fixture
def slug(server):
    return server.new_session()


@pytest.fixture
def dealers(server, slug):
    return server.api("dealer1", slug), server.api("dealer2", slug)


def states(held):
    return [branch["state"] for branch in held["branches"]]


def test_a_bracket_is_placed_once_amended_and_cancelled_by_its_owner_alone(dealers):
    one, two = dealers
    placed = one.post("broker-orders/", json=BRACKET | {"client_id": "once"})
    again = one.post("broker-orders/", json=BRACKET | {"client_id": "once"})
    assert (placed.status_code, again.status_code, again.json()) == (201, 200, placed.json())
    assert (placed.json()["kind"], states(placed.json())) == ("bracket", ["pending", "pending"])
    assert one.order("buy", 1, "1599", client_order_id="once").json()["code"] == "id_used"

    two.place("sell", 2, "1600")
    assert states(one.read("broker-orders/1/")) == ["resting", "held"]
    moved = one.patch("broker-orders/1/", json={"branch": 1, "trigger": "1595"}).json()
    assert moved["branches"][1]["trigger"] == "1595.0"
    assert one.patch("broker-orders/1/", json={"branch": 1}).json()["code"] == "invalid"
    for method in ("GET", "PATCH", "DELETE"):
        assert two.request(method, "broker-orders/1/", json={"price": "1"}).status_code == 404
    assert two.every("broker-orders/") == []

    assert one.delete("broker-orders/1/").json()["status"] == "cancelled"
    assert one.read("books/FKLIM2/")["asks"] == []
    assert one.every("broker-orders/", status="working") == []


def test_what_anothers_trade_sets_off_shows_nothing_of_them(server, slug, dealers):
    one, two = dealers
    with Socket(server, "dealer1", slug) as own, Socket(server, "dealer2", slug) as other:
        assert own.ask("hold", order=BRACKET)["broker_order"]["entry_order"] == 1
        assert len(own.subscribe("account:dealer1")["data"]["broker_orders"]) == 1
        other.subscribe("account:dealer2")
        sale = two.place("sell", 2, "1600", client_order_id="theirs", label="secret")
        theirs = other.next("update")
        mine = own.next("update", sequence=theirs["sequence"])
        assert other.ask("cancel-held", broker_order=1)["code"] == "unknown_order"

    target = mine["data"]["orders"][-1]
    assert (target["broker_order"], target["entered_by"]) == (1, "dealer1")
    assert mine["data"]["broker_orders"] == one.every("broker-orders/")
    assert not any(word in str(mine) for word in ("dealer2", "theirs", "secret"))
    assert (sale["id"], theirs["data"]["broker_orders"]) == (2, [])
    assert "dealer1" not in str(theirs)


def test_cancel_all_refreshes_every_book_and_a_repeat_cancels_no_more(server, slug, dealers):
    one, two = dealers
    symbols = ("FKLIM2", "FKLIU2", "FKLIZ2", "FKLIM2-FKLIU2")
    for symbol, price in zip(symbols, ("1590", "1590", "1580", "-9"), strict=True):
        one.place("buy", 1, price, symbol=symbol)
    one.post("broker-orders/", json={"symbol": "FKLIM2", "quantity": 1, "branches": EXITS[1:]})
    with Socket(server, "dealer2", slug) as watcher:
        assert all(watcher.subscribe(f"book:{each}")["data"]["bids"] for each in symbols)
        first = one.post("orders/cancel-all/", json={"client_id": "all"}).json()
        for symbol in symbols:
            while watcher.next("update", stream=f"book:{symbol}")["data"]["bids"]:
                pass
    later = one.place("buy", 1, "1590")

    assert first == {"orders": 4, "broker_orders": 1, "stayed": 0}
    assert one.post("orders/cancel-all/", json={"client_id": "all"}).json() == first
    assert two.post("orders/cancel-all/", json={}).json()["orders"] == 0
    assert one.every("orders/", status="working") == [later]


def test_reverse_and_flatten_act_once_for_one_id(dealers):
    one, two = dealers
    two.place("sell", 9, "1601")
    two.place("buy", 9, "1599")
    one.place("buy", 2, "1601")
    asked = {"symbol": "fklim2", "client_id": "turn"}
    assert [one.post("positions/reverse/", json=asked).status_code for _ in "ab"] == [201, 200]
    assert one.every("positions/")[0]["quantity"] == -2

    flat = one.post("positions/flatten/", json={"symbol": "FKLIM2"}).json()
    assert (flat["kind"], flat["status"], flat["filled"]) == ("flatten", "filled", 2)
    assert one.post("positions/flatten/", json={"symbol": "FKLIM2"}).json()["code"] == "quantity"


def test_a_place_in_the_queue_is_private_and_follows_those_ahead(server, slug, dealers):
    one, two = dealers
    ahead = two.place("buy", 5, "1599")
    two.place("buy", 20, "1599", display_quantity=2)
    mine = one.place("buy", 1, "1599")
    two.place("buy", 4, "1599")
    place = one.read(f"orders/{mine['id']}/place/")
    assert (place["lots_ahead"], place["orders_ahead"], place["price"]) == (7, 2, "1599.0")
    assert two.get(f"orders/{mine['id']}/place/").status_code == 404

    stream = "queue:FKLIM2/dealer1"
    with Socket(server, "dealer1", slug) as own, Socket(server, "dealer2", slug) as other:
        other.send("subscribe", stream=stream)
        assert other.next("error", stream=stream)["code"] == "account"
        assert own.subscribe(stream)["data"]["places"] == [place]
        two.delete(f"orders/{ahead['id']}/")
        while (places := own.next("snapshot", stream=stream)["data"]["places"]) == [place]:
            pass
    assert places == [place | {"lots_ahead": 2, "orders_ahead": 1}]
    assert two.get(f"orders/{ahead['id']}/place/").json()["code"] == "not_resting"


def test_lines_reach_a_held_order_in_any_of_its_owners_accounts(server, slug):
    server.python(
        "from exchange.models import Account\n"
        f"first = Account.objects.get(session__slug={slug!r}, name='dealer1')\n"
        "first.pk, first.name = None, 'hedge'\n"
        "first.save()"
    )
    with Socket(server, "dealer1", slug) as socket:
        placed = socket.ask("line", id="once", line="hedge sell 2 FKLIM2 @ 1610 or stop 1590")
        assert (placed["action"], placed["broker_order"]["account"]) == ("hold", "hedge")
        assert socket.ask("resolve", id="once") == placed | {"repeated": True}
        amended = socket.ask("line", line="amend held 1 stop 1591")["broker_order"]
        assert amended["branches"][1]["trigger"] == "1591.0"
        assert socket.ask("cancel-all")["swept"]["broker_orders"] == 0
        assert socket.ask("cancel-held", broker_order=1)["broker_order"]["status"] == "cancelled"
