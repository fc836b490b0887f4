"""A snapshot plus its later updates equals a fresh snapshot, in the terminal's own code."""

import json
import random
import subprocess
import time
from collections import Counter
from contextlib import suppress
from itertools import count

import pytest

from tests.harness.server import ROOT, eventually
from tests.harness.socket import Socket

SYMBOLS = ["FKLIM2", "FKLIU2"]
STREAMS = {"account:dealer1", "instruments", "trades", *(f"book:{each}" for each in SYMBOLS)}
SETTLES_IN = 20  # seconds


@pytest.fixture
def node(tmp_path):
    bundle = tmp_path / "follower.mjs"
    options = ["--bundle", "--platform=node", "--format=esm", "--log-level=warning"]
    build = [ROOT / "node_modules/.bin/esbuild", "tests/static/follower.ts", *options]
    subprocess.run([*build, f"--outfile={bundle}"], cwd=ROOT, check=True)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(["node", bundle], **pipes) as process:
        yield process
        process.kill()


class Follower:
    """One `Desk` in Node, and its line, which loses and repeats updates."""

    names = count()

    def __init__(self, node, server, slug, dice=None):
        self.node, self.server, self.slug, self.dice = node, server, slug, dice
        self.name = str(next(self.names))
        self.losing = False
        self.lost, self.repeated = Counter(), Counter()
        self.since_snapshot = Counter()
        self.updates = []
        self.dial()

    def dial(self):
        self.line = Socket(self.server, "dealer1", self.slug).connection
        self.tell(open=SYMBOLS)

    def hang_up(self):
        self.line.close()
        self.tell(close=True)

    def tell(self, **told):
        print(json.dumps({"desk": self.name, **told}), file=self.node.stdin, flush=True)
        answer = json.loads(self.node.stdout.readline())
        for text in answer["sent"]:
            self.line.send(text)
        return answer.get("holds")

    def listen(self):
        with suppress(TimeoutError):
            while True:
                self._deliver(self.line.recv(0.002))

    def holds(self):
        self.listen()
        return self.tell(show=True)

    def _deliver(self, text):
        frame = json.loads(text)
        stream = frame.get("stream")
        if frame["type"] == "snapshot":
            self.since_snapshot[stream] = 0
        if self.dice is None or frame["type"] != "update" or stream not in STREAMS:
            self.tell(frame=text)
        elif self.losing and (not self.lost[stream] or self.dice.random() < 0.3):
            self.lost[stream] += 1
        else:
            self.updates.append((stream, text))
            self.since_snapshot[stream] += 1
            self.tell(frame=text)
            for again, old in (self.updates[-1], self.dice.choice(self.updates)):
                self.repeated[again] += 1
                self.tell(frame=old)


class Traders:
    def __init__(self, server, slug, dice):
        self.dice = dice
        self.sockets = [Socket(server, name, slug) for name in ("dealer1", "dealer2")]

    def trade(self, commands, follower=None):
        for _ in range(commands):
            self.dice.choice(self.sockets).ask("line", line=self._line())
            if follower is not None:
                follower.listen()

    def touch_every_stream(self, follower):
        """A loss shows only when a later update comes. The pause outlasts the conflation."""
        for symbol in SYMBOLS:
            for line in (f"sell 1 {symbol} @ 1600", f"buy 2 {symbol} @ 1600"):
                assert self.sockets[0].ask("line", line=line)["ok"]
        time.sleep(0.15)
        follower.listen()

    def close(self):
        for socket in self.sockets:
            socket.connection.close()

    def _line(self):
        dice = self.dice
        side, sign = dice.choice([("buy", 1), ("sell", -1)])
        symbol, price = dice.choice(SYMBOLS), 1600 + dice.randint(-6, 6) / 2
        order, number = f"{side} {dice.randint(1, 6)} {symbol}", dice.randint(1, 150)
        lines = {
            f"{order} @ {price}": 12,
            f"{order} @ {price} show 2": 1,
            f"{order} @ {price} fak": 1,
            f"{order} stop {1600 + 2 * sign}": 1,
            f"{side} 1 {'-'.join(SYMBOLS)} @ {price - 1600}": 2,
            f"{order} @ {price} target {price + sign} stop-loss {price - 2 * sign}": 2,
            f"{order} trail 1.5": 1,
            f"amend {number} @ {price}": 2,
            f"cancel {number}": 2,
            f"cancel-all {side} {symbol}": 0.5,
            f"flatten {symbol}": 0.5,
        }
        return dice.choices(list(lines), list(lines.values()))[0]


def expect_as_fresh(follower):
    fresh = Follower(follower.node, follower.server, follower.slug)
    expected = eventually(fresh.holds, "a fresh snapshot of every stream")
    fresh.hang_up()
    deadline = time.monotonic() + SETTLES_IN
    while (merged := follower.holds()) != expected and time.monotonic() < deadline:
        pass
    assert merged == expected
    assert all(expected.values()), "The trading left something with nothing to compare"


@pytest.mark.usefixtures("quiet_server")
def test_snapshots_and_updates_add_up_through_losses_repeats_and_a_restart(own_server, node):
    slug, dice = own_server.new_session(), random.Random(6)
    follower = Follower(node, own_server, slug, random.Random(7))
    traders = Traders(own_server, slug, dice)
    eventually(follower.holds)

    def through_losses():
        follower.losing = True
        traders.trade(30, follower)
        traders.touch_every_stream(follower)
        follower.losing = False
        traders.touch_every_stream(follower)
        expect_as_fresh(follower)

    def by_updates_alone():
        before = follower.since_snapshot.copy()
        traders.trade(50, follower)
        traders.touch_every_stream(follower)
        expect_as_fresh(follower)
        assert all(follower.since_snapshot[each] > before[each] for each in STREAMS)

    by_updates_alone()
    through_losses()
    by_updates_alone()

    traders.trade(10)  # these updates die with the server, unread
    own_server.kill()
    follower.hang_up()
    traders.close()
    traders = Traders(own_server.start(), slug, dice)
    traders.trade(10)
    follower.dial()
    traders.trade(10, follower)  # while the snapshots are being read
    expect_as_fresh(follower)
    by_updates_alone()
    through_losses()

    follower.hang_up()
    traders.close()
    assert follower.lost.keys() == follower.repeated.keys() == STREAMS
    assert "Traceback" not in own_server.output
