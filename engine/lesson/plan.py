"""A scenario as a market can follow it, for one seed. It is worked out afresh, and never stored."""

from msgspec import Struct, field

from engine.account_terms import AccountTerms, Holding
from engine.bots.cast import Cast
from engine.clearing.rules import ClearingRules
from engine.commands import Command
from engine.config import MarketConfig
from engine.lesson.records import OpeningPosition
from engine.scoring.weights import Scoring
from engine.times import Time


class Role(Struct, frozen=True):
    """`share` is how many of the class get it, against the other roles' shares."""

    name: str
    terms: AccountTerms = AccountTerms()
    holdings: tuple[Holding, ...] = ()
    positions: tuple[OpeningPosition, ...] = ()
    client_account: bool = False
    brief: str = ""
    share: int = 1


class Plan(Struct, frozen=True):
    """`cues` are in order of time, each a command with its own. The last ends the session."""

    seed: int
    config: MarketConfig
    rules: ClearingRules
    starts_at: Time
    cues: tuple[Command, ...]
    roles: tuple[Role, ...]
    cast: Cast = field(default_factory=Cast)
    scoring: Scoring = field(default_factory=Scoring)
    title: str = ""
    brief: str = ""
    decides_automatically: bool = False

    @property
    def ends_at(self) -> Time:
        return self.cues[-1].time

    def role(self, name: str) -> Role | None:
        return next((each for each in self.roles if each.name == name), None)
