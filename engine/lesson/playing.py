"""Playing a plan from start to end with no server, no clock and no people."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from msgspec import Struct
from msgspec.structs import replace

from engine.blotter import Blotter
from engine.bots.crowd import TURN, Crowd
from engine.commands import AdvanceClock, Command, OpenMarket, SetAccount, SetClearing, SetDeciding
from engine.day import step_command
from engine.events import Event
from engine.lesson import director
from engine.lesson.plan import Plan, Role
from engine.market import Market
from engine.operations.errors.gathering import with_evidence
from engine.operations.errors.remembered import Remembered
from engine.terms import SessionStatus
from engine.times import NEVER, Time

CLIENT_ACCOUNT = "{}.client"


class Player(Struct, frozen=True):
    """A program in a student's seat. Each command that it gives is applied before the next."""

    seat: str
    role: Role
    act: Callable[[Market, Blotter, Time], Iterable[Command]]
    hear: Callable[[list[Event]], None] | None = None


class Played(Struct, frozen=True):
    command: Command
    events: list[Event]


class Play:
    def __init__(self, plan: Plan, players: Sequence[Player] = ()) -> None:
        self.plan, self.players = plan, players
        self.market, self.blotter = Market(), Blotter()
        self._past = Remembered()

    def __iter__(self) -> Iterator[Played]:
        for asked in self._commands():
            command = with_evidence(self.market, self._past, asked)
            events = self.market.apply(command)
            if self.players:  # only they ask about the past
                self._past.events += events
            for hear in (each.hear for each in self.players if each.hear):
                hear(events)
            for event in events:
                self.blotter.record(event)
            yield Played(command, events)

    def _commands(self) -> Iterator[Command]:
        plan, market, time = self.plan, self.market, self.plan.starts_at
        yield OpenMarket(time, plan.config)
        yield SetClearing(time, plan.rules)
        yield from [SetDeciding(time, True)] if plan.decides_automatically else []
        yield from chain.from_iterable(_accounts(each, time) for each in self.players)
        yield from director.seatings(market, plan, time)
        crowd = Crowd(market, plan.cast, plan.seed)
        while market.status is not SessionStatus.ENDED:
            while market.steps and (step := market.steps[0].time) <= time:
                yield from director.due(market, plan, Time(step - 1))
                yield from [step_command(market)] if market.steps else []
            yield from director.due(market, plan, time)
            if market.status is SessionStatus.RUNNING:
                if market.next_timer <= time:
                    yield AdvanceClock(time)
                for turn in crowd.turns:
                    yield from crowd.act(market, self.blotter, turn, time)
                for player in self.players:
                    yield from player.act(market, self.blotter, time)
            time = Time(time + TURN * self._turns_to_wait(time))

    def _turns_to_wait(self, time: Time) -> int:
        """A night or a lunch, when nothing takes orders, passes in one."""
        market = self.market
        if any(each.venue.entry(each).orders for each in market.instruments.values()):
            return 1
        until = min(market.due, director.next_cue_at(market, self.plan))
        return max((until - time) // TURN, 1) if until < NEVER else 1


def _accounts(player: Player, time: Time) -> Iterator[SetAccount]:
    role = player.role
    terms = replace(role.terms, role=role.name, owner=player.seat)
    yield SetAccount(time, player.seat, terms, role.holdings)
    if role.client_account:
        for_clients = replace(terms, for_clients=True, cash=None, limits=None, duties=())
        yield SetAccount(time, CLIENT_ACCOUNT.format(player.seat), for_clients)
