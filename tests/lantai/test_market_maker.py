"""The example market maker, in its own process, on the demo."""

import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import lantai
from lantai.market_maker import Strategy, own_orders
from tests.harness.server import PATIENCE, ROOT, eventually
from tests.harness.server import lantai as command

SYMBOL = "FKLIM2"


def test_it_leans_on_its_position_and_stops_at_its_limit():
    def quotes(position):
        return Strategy(SYMBOL, 2, 2, 4).quotes(Decimal("1600.25"), Decimal("0.5"), position)

    assert quotes(0) == {"buy": 1599, "sell": Decimal("1601.5")}
    assert quotes(2) == {"buy": Decimal("1598.5"), "sell": 1601}
    assert (quotes(3).keys(), quotes(-4).keys()) == ({"sell"}, {"buy"})


def test_it_trades_through_a_restart_and_misses_no_fill(own_server, tmp_path):
    server, log = own_server, tmp_path / "maker.log"
    url, token = f"{server.url}/s/demo/", server.token("dealer1")
    looking = command("token", "dealer1", "--read-only", "--data-dir", server.data_dir).stdout
    own, taker = lantai.connect(url, looking), lantai.connect(url, server.token("dealer2"), 60)
    unread, book = own.fill_stream(), own.live_book(SYMBOL)
    with log.open("w") as output:
        maker = subprocess.Popen(
            [sys.executable, "-m", "lantai.market_maker", url, SYMBOL, "--width", "1"],
            cwd=ROOT,
            env=os.environ | {"LANTAI_TOKEN": token},
            stdout=output,
            stderr=subprocess.STDOUT,
        )

    def take_a_new_quote():
        """One that it placed after this was called, so it is alive."""
        known = {each.id for each in own.orders()}

        def taken():
            assert maker.poll() is None, log.read_text()
            quotes = own_orders(own, SYMBOL)
            assert len({each.side for each in quotes}) == len(quotes)
            for quote in quotes:
                deal = taker.buy if quote.side == "sell" else taker.sell
                deal(SYMBOL, 100, quote.price, validity="fak")
            return any(each.order_id not in known for each in own.fills())

        eventually(taken, "a fill of the market maker's")

    try:
        take_a_new_quote()
        server.kill()
        eventually(lambda: book.stale)
        with ThreadPoolExecutor(1) as thread:
            meanwhile = thread.submit(taker.buy, SYMBOL, 1, book.bids[-1].price - 5, label="once")
            server.start()
        assert [e.id for e in taker.orders() if e.label == "once"] == [meanwhile.result().id]
        take_a_new_quote()
        eventually(lambda: not book.stale)
        maker.send_signal(signal.SIGINT)
        assert maker.wait(PATIENCE) == 0, log.read_text()
    finally:
        maker.kill()
        maker.wait()
    fills = own.fills()
    printed = re.findall(r"^trade (\d+): (\w+) (\d+)", log.read_text(), re.MULTILINE)
    assert printed == [(str(e.trade_id), e.side, str(e.quantity)) for e in fills]
    assert [unread.get(PATIENCE) for _ in fills] == fills and unread.get(0) is None
    assert own.orders(status="working") == []
    [held] = [each.quantity for each in own.positions() if each.symbol == SYMBOL]
    assert abs(held) <= 20
    assert "Traceback" not in log.read_text() + server.output
    refused = server.api("dealer1").post(
        "orders/cancel-all/", json={}, headers={"Authorization": f"Token {looking.strip()}"}
    )
    assert refused.json()["code"] == "read_only"
    own.close()
    taker.close()
