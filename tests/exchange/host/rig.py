"""A host that a test turns by hand, on a real database and a clock that the test moves."""

import json
from datetime import date, time

from msgspec import json as structs

from engine.commands import PlaceOrder
from engine.terms import Side
from engine.values import parse_price
from exchange import control, gateway, tasks
from exchange.host import messages
from exchange.host.host import Host
from exchange.models import Session, User
from exchange.refusals import Refused


def order(side, quantity, price, sender="A", client_id=None, symbol="FKLIM2", **terms):
    command = PlaceOrder(
        messages.NOW, sender, symbol, Side(side), quantity, parse_price(price), **terms
    )
    return messages.Submit(sender, command, client_id, (sender,))


class Rig:
    def __init__(self, at=time(9), **settings):
        self.seconds = 0.0
        self.wanted = []
        self.frames = []
        self.restart()
        self.session = self.add_session(at, **settings)

    def add_session(self, at=time(9), **settings):
        instructor, _ = User.objects.get_or_create(username="instructor", is_staff=True)
        session = Session.objects.create(
            slug=f"s{Session.objects.count()}",
            instructor=instructor,
            start_time=at,
            **{"start_date": date(2012, 5, 21)} | settings,
        )
        session.listings.create(product="FKLI", reference="1600")
        session.listings.create(product="OKLI")
        self.host.post(session.id, control.opening(session, "instructor"))
        self.host.turn()
        return session

    def restart(self):
        """As after a crash: the old host gets no chance to save anything."""
        self.host = Host(self.wanted.append, self._published, lambda: self.seconds)
        self.wanted.clear()
        gateway.attach(self.host)
        self.host.load_running()

    def together(self, *sent):
        """The answers to messages that the host finds waiting in one turn."""
        replies = [self.host.post(self.session.id, message) for message in sent]
        self.host.turn()
        return [reply.exception(0) or reply.result(0) for reply in replies]

    def ask(self, message):
        [answer] = self.together(message)
        if isinstance(answer, Refused):
            raise answer
        return answer

    def command(self, kind, *arguments):
        return self.ask(messages.Submit("instructor", kind(messages.NOW, *arguments)))

    def wait(self, seconds):
        self.seconds += seconds
        self.host.turn()

    def work(self, wanted):
        """What a Celery worker does with a step, without turning the host."""
        task = tasks.TASKS.get(wanted.step.kind, tasks.run_step)
        task(structs.encode(wanted).decode())

    def run_steps(self):
        while self.wanted:
            self.work(self.wanted.pop(0))
            self.host.turn()

    def reach(self, kind):
        """Run steps until one of this kind is asked for, and return that request unanswered."""
        while True:
            if not self.wanted:
                self.ask(messages.Skip())
            if (wanted := self.wanted.pop(0)).step.kind is kind:
                return wanted
            self.work(wanted)
            self.host.turn()

    def skip(self, phases=1):
        for _ in range(phases):
            self.ask(messages.Skip())
            self.run_steps()

    @property
    def clock(self):
        return self.ask(messages.ReadClock())

    @property
    def time(self):
        return self.clock.time[11:23]

    def contract(self, symbol="FKLIM2"):
        return self.ask(messages.ReadStream(f"instrument:{symbol}")).data

    def bids(self):
        book = self.ask(messages.ReadStream("book:FKLIM2")).data
        return [(level.quantity, level.price) for level in book.bids]

    def _published(self, session_id, frames):
        self.frames += [(stream, json.loads(frame)) for stream, frame in frames]
