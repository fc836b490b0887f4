"""A session with each kind of market operation, some of them still open, for a stored site."""

from tests.harness.errors import WIDE_BAND, make_error

SLUG = "operations"
OPERATORS = ("operator/requests/", "roles/", "audit/", "trades/")
DEALERS = ("requests/", "orders/", "fills/", "positions/", "ledger/")


def operations_shown(server):
    operator, dealer = server.api("instructor", SLUG), server.api("dealer1", SLUG)
    return {
        **{path: operator.every(path) for path in OPERATORS},
        **{path: operator.read(path) for path in ("operator/interventions/", "buying-in/")},
        **{path: dealer.every(path) for path in DEALERS},
    }


def operate(server):
    stocks = [{"symbol": "MERANTI", "reference": "5.00", "starting_shares": 1000}]
    server.new_session(at="10:00", slug=SLUG, listings=WIDE_BAND, stocks=stocks, start=False)
    operator, buyer, seller = (server.api(e, SLUG) for e in ("instructor", "dealer1", "dealer2"))
    operator.control("start")

    def post(api, path, **body):
        response = api.post(path, json=body)
        assert response.is_success, response.text
        return response.json()

    def decide(request, **decision):
        post(operator, f"operator/requests/{request['id']}/decide/", **decision)

    def offer(kind, symbol, quantity, price):
        leg = {"symbol": symbol, "side": "buy", "quantity": quantity, "price": price}
        return post(buyer, "requests/", terms={"kind": kind, "other": "dealer2", "legs": [leg]})

    def agree(*deal):
        return post(seller, f"requests/{offer(*deal)['id']}/confirm/")

    def intervene(action, **fields):
        measure = {"action": action, **fields}
        post(operator, "operator/interventions/", measure=measure, reason="A drill")

    review = {"kind": "review", "trade_id": make_error(buyer, seller)}
    decide(post(buyer, "requests/", terms=review, reason="Typo", client_id="it"), ruling="adjust")
    buyer.place("buy", 1, "1690")
    seller.place("sell", 1, "1690")
    last = max(each["trade_id"] for each in buyer.every("fills/"))
    decide(post(operator, "operator/reviews/", trade_id=last), ruling="cancel", fair_value="1600")

    decide(agree("large-trade", "FKLIM2", 100, "1600"), ruling="approve")
    agree("married-trade", "MERANTI", 200, "5.10")
    agree("direct-business", "MERANTI", 50, "4.50")
    offer("large-trade", "FKLIM2", 120, "1600")
    asked = {"account": "dealer1", "symbol": "MERANTI", "shares": 500}
    [case] = post(operator, "operator/buying-in/", **asked)["buying_in"]
    seller.place("sell", 200, "5.50", symbol=case["board"])

    buyer.place("buy", 1, "1590")
    intervene("cancel", account="dealer1")
    intervene("limits", scope="FKLIM2", lower="1500", upper="1700")
    intervene("stop", scope="FKLI", phase="halted")
    intervene("reopen", scope="FKLI", minutes=7)
    post(operator, "roles/", user="dealer2", role="operator", reason="Their turn")
    post(operator, "roles/", user="dealer2", role="risk-officer", broker="X")
    stop = {"stopped": True, "reason": "Over"}
    seller.patch("guarded-accounts/dealer1/", json=stop).raise_for_status()
    post(seller, "operator/announcements/", subject="Halt", text="FKLI reopens soon.")
    operator.control("pause")
    return operations_shown(server)
