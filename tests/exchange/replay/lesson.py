"""A class on a host that the test turns by hand, and what its sockets would be sent."""

import random
from datetime import datetime
from unittest.mock import patch

from msgspec import to_builtins

from engine import commands
from engine.lesson.records import Audience, News
from engine.terms import OrderType, Side
from engine.values import parse_price
from exchange import gateway, people
from exchange.access import access_to
from exchange.host import messages
from exchange.models import User
from exchange.replay.player import Player
from exchange.replay.seats import find_seat, seated
from exchange.streams import snapshots
from exchange.wire.replay_views import Seek, time_from
from tests.exchange.host.rig import Rig, order

STREAMS = [
    *("instruments", "trades", "products", "overview", "marks", "chain:OKLIM2", "book:FKLIM2"),
    *("instrument:FKLIM2", "account:A", "funds:A", "standing:A", "queue:FKLIM2/A"),
    *("news:A", "tasks:A"),
]


class Lesson(Rig):
    def __init__(self):
        super().__init__(starting_cash=10**9)
        self.users = {name: User.objects.create(username=name) for name in "ABC"}
        for user in self.users.values():
            people.enrol(self.session, user)
        self.users["instructor"] = self.session.instructor
        self.ask(messages.Reconfigure())
        self._dice = random.Random(1)

    @property
    def now(self):
        return time_from(datetime.fromisoformat(self.clock.time))

    def access(self, user):
        return access_to(self.users[user], self.session.slug)

    def deal(self, orders):
        """A second apart, and then a second's quiet."""
        dice = self._dice
        for _ in range(orders):
            self.wait(1)
            who, side, roll = dice.choice("ABC"), dice.choice(("buy", "sell")), dice.random()
            price = f"{1600 + dice.randint(-4, 4)}"
            if roll < 0.1:
                sent = messages.Submit(who, commands.CancelAll(0, who, side=Side(side)))
            elif roll < 0.25:
                sent = order(side, 2, "30", who, symbol="OKLIM2 C1600")
            else:
                sent = order(side, dice.randint(1, 5), price, who)
            self.together(sent)
        self.wait(1)

    def hide_orders(self, who):
        """A stop, an iceberg and a trailing stop, all far from the market."""
        self.wait(1)
        stop = {"type": OrderType.STOP_LIMIT, "trigger": parse_price("1620")}
        self.ask(order("buy", 1, "1621", who, **stop))
        self.ask(order("buy", 20, "1580", who, display=5))
        trail = commands.AskedBranch(Side.SELL, trail=parse_price("30"))
        self.ask(messages.Submit(who, commands.PlaceBrokerOrder(0, who, "FKLIM2", 1, (trail,))))

    def go_to_the_next_open(self):
        self.wait(1)
        while self.clock.time < "2012-05-22T08:45":
            self.skip()

    def tell(self, headline, *seats):
        self.wait(1)
        self.command(commands.PublishNews, News(headline, to=Audience(seats)))

    def live(self, streams=STREAMS):
        """The snapshots that a socket would be sent now."""

        def wait(reply):
            self.host.turn()
            return reply.result(0)

        def snapshot(stream):
            if snapshots.is_from_tables(stream):
                return snapshots._from_tables(self.session.id, stream).data
            return self.ask(messages.ReadStream(stream)).data

        with patch.object(gateway, "wait", wait):
            return comparable({each: snapshot(each) for each in streams})

    def player(self, user="A", seat=None, streams=STREAMS):
        access = self.access(user)
        player = Player(seated(access, find_seat(access, seat)))
        for stream in streams:
            player.showing.subscribe(stream)
        return player


def settle(player):
    """Its frames, until it has no seek under way."""
    frames = to_builtins(list(player.turn()))
    while frames[-1]["seeking"] is not None:
        frames += to_builtins(list(player.turn()))
    return frames


def shown_at(player, time):
    """Every stream's snapshot at an ISO time, and the replay's position."""
    player.take(Seek(datetime.fromisoformat(time)))
    frames = settle(player)
    return comparable({e["stream"]: e["data"] for e in frames if "data" in e}), frames[-1]


def comparable(shown):
    """Positions come in any order, and a keyframe doesn't keep when a held order last changed."""
    shown = to_builtins(shown)
    for stream, data in shown.items():
        if stream.startswith("account:"):
            data["positions"].sort(key=lambda each: each["symbol"])
            for held in data["broker_orders"]:
                if held["status"] == "working":
                    del held["updated_at"]
    return shown
