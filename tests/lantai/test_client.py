"""The Python client against a real server, and the manual's own lines."""

import asyncio
import re
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import httpx
import numpy
import pytest

import lantai
from lantai import Amend, Cancel, Place
from tests.exchange.test_api_error_trades import rule
from tests.harness.errors import WIDE_BAND, make_error
from tests.harness.server import ROOT, eventually


@pytest.fixture
def markets(server):
    url = f"{server.url}/s/{server.new_session()}/"
    one, two = (lantai.connect(url, server.token(each)) for each in ("dealer1", "dealer2"))
    with one, two:
        yield one, two


def test_the_manuals_lines_run_in_a_notebooks_event_loop(demo, capsys):
    manual = (ROOT / "docs/programs.md").read_text().replace("http://127.0.0.1:8000", demo.url)
    manual = manual.replace("YOUR-TOKEN", demo.token("dealer1"))
    cells = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    assert manual.split("\n")[2] == "```python" and len(cells[0].splitlines()) == 5
    api = demo.api("dealer2")
    eventually(lambda: (book := api.read("books/FKLIM2/"))["asks"] and book["bids"], "the bots")
    names = {}

    async def notebook():
        for cell in cells:
            exec(cell, names)

    with ThreadPoolExecutor(1) as thread:  # Playwright may have a loop in this one
        thread.submit(asyncio.run, notebook()).result()
    order, market = names["order"], names["market"]
    assert (order.symbol, order.side, order.quantity) == ("FKLIM2", "buy", 2)
    first, second = capsys.readouterr().out.splitlines()
    assert first.startswith(order.status) and second.startswith("Fill(")
    assert list(names["table"].trade_id) == [each.trade_id for each in market.fills()]
    market.cancel_all()
    market.close()


def test_dealing_in_decimals(markets):
    one, two = markets
    bid = one.buy("fklim2", numpy.int64(3), numpy.float64(1599.5), validity="gtc")
    assert one.amend(bid, price=Decimal("1600.5")).price == Decimal("1600.5")
    assert two.sell("FKLIM2", 1, "1600").average_price == Decimal("1600.5")
    requests = [Amend(bid, quantity=2), Place("FKLIM2", "buy", 1, "1600.3"), Cancel(bid.id)]
    assert [each.code for each in one.batch(requests)] == [None, "tick", None]
    assert (one.order(bid).status, one.positions()[0].quantity) == ("cancelled", 1)
    assert one.candles("FKLIM2")[0].close == one.instrument("FKLIM2").last == Decimal("1600.5")
    assert [each.symbol for each in one.instruments("FKLI")][:2] == ["FKLIK2", "FKLIM2"]
    assert one.get("csv/fills/").startswith("trade_id,")
    with pytest.raises(lantai.Refused, match=r"^unknown_order: "):
        two.cancel(bid)


def test_a_floats_error_is_dropped_and_a_missing_number_is_not_sent(markets):
    one, _ = markets
    bid = one.buy("FKLIM2", 1, 1590.0000000000002)
    assert one.amend(bid, price=numpy.float32(1590.5)).price == bid.price + Decimal("0.5")
    with pytest.raises(lantai.Refused, match=r"tick: .*1590\.1\b"):
        one.buy("FKLIM2", 1, numpy.float32(1590.1))
    for price in (float("nan"), numpy.float64("inf"), numpy.array([1590, 1591])):
        with pytest.raises(lantai.LantaiError, match="`price` is "):
            one.amend(bid, price=price, quantity=2)
    assert one.order(bid).quantity == 1


def test_a_lost_answer_is_asked_for_again_only_where_that_is_safe(markets, monkeypatch):
    one, _ = markets
    deliver, losing = httpx.HTTPTransport.handle_request, []

    def lose(transport, request):
        response = deliver(transport, request)
        if losing:
            response.read()
            raise losing.pop()
        return response

    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", lose)
    losing += [httpx.ReadError("cut"), httpx.ReadTimeout("slow")]
    placed = one.buy("FKLIM2", 1, 1590)
    assert one.orders() == [placed]
    losing.append(httpx.ReadError("cut"))
    with pytest.raises(lantai.Unanswered):
        one.send(
            "POST", "orders/", {"symbol": "FKLIM2", "side": "buy", "quantity": 1, "price": 1590}
        )
    losing.append(httpx.ReadError("cut"))
    one._api.patience = 0
    with pytest.raises(lantai.Unanswered) as unanswered:
        one.buy("FKLIM2", 1, 1590)
    one.buy("FKLIM2", 1, 1590, client_id=unanswered.value.client_ids[0])
    assert one.cancel_all().orders == len(one.orders()) == 3


def test_a_live_book_and_fills_until_the_token_is_revoked(server, markets):
    one, two = markets
    url, tokens = f"{server.url}/s/{one.session.slug}", f"{server.url}/api/v1/tokens/"
    made = server.api("dealer1").post(tokens, json={"name": "look", "read_only": True}).json()
    one.buy("FKLIM2", 9, 1600)
    two.sell("FKLIM2", 1, 1600)
    with lantai.connect(url, made["secret"]) as look:
        book, fills = look.live_book("fklim2"), look.fill_stream()
        assert look.live_book("FKLIM2") is book and not book.stale
        assert fills.get(0) is None
        two.sell("FKLIM2", 2, 1600)
        assert next(fills).quantity == 2
        eventually(lambda: book.wait(0.1).bids == [lantai.Level(Decimal(1600), 6, 1)])
        two.sell("FKLIM2", 3, 1600)
        assert look.fill_stream("DEALER1", after=fills.cursor).get(20).quantity == 3
        with pytest.raises(lantai.Refused, match="read_only"):
            look.cancel_all()
        with pytest.raises(lantai.Refused, match="not the stream of an account of yours"):
            look.fill_stream("dealer2")
        server.api("dealer1").delete(f"{tokens}{made['id']}/")
        with pytest.raises(lantai.Refused, match="revoked"):
            list(fills)
        with pytest.raises(lantai.Refused, match="revoked"):
            eventually(lambda: not book.wait(1))


def test_a_wrong_address_or_token_says_so(server):
    for url, token, said in [
        (server.url, "a", "address of your terminal"),
        (f"{server.url}o/s/demo/", "a", "address of your terminal"),
        (f"{server.url}/s/demo/", "YOUR-TOKEN", "profile page"),
        (f"{server.url}/s/demo/", "wrong", "Invalid token"),
        (f"{server.url}/s/nothing/", server.token("dealer1"), "no such session"),
    ]:
        with pytest.raises(lantai.LantaiError, match=said):
            lantai.connect(url, token)


def test_a_stream_that_resumes_learns_of_a_fill_struck_out_meanwhile(server):
    slug = server.new_session(listings=WIDE_BAND)
    operator, buyer, seller = (server.api(e, slug) for e in ("instructor", "dealer1", "dealer2"))
    trade = make_error(buyer, seller)
    with lantai.connect(f"{server.url}/s/{slug}/", server.token("dealer1")) as market:
        cursor = market.fill_stream().cursor
        rule(operator, trade, ruling="adjust")
        fills = market.fill_stream(after=cursor)
        assert (fills.get(0).replaces, fills.get(0)) == (trade, None)
        assert {k: e.status for k, e in fills.corrected.items()} == {(trade, "buy"): "adjusted"}
