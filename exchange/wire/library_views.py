"""The library of scenarios, lessons made from them, and practice, as programs see them."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from exchange.wire.inputs import PRINTABLE, Count, Input, Name

LessonName = Annotated[str, Meta(max_length=100, pattern=PRINTABLE)]
PracticeRule = Literal["closed", "afterwards", "open"]


class ScenarioEntry(Struct):
    """`key` is a shipped one's name, or the number of the caller's own."""

    key: str
    title: str
    summary: str
    length: str
    own: bool
    sound: bool


class ScenarioText(ScenarioEntry):
    """Only admin can save one that has `faults`."""

    text: str
    version: str
    faults: list[str]


class NewScenario(Input, frozen=True):
    """A file's `text`, or the key of the one to make a copy of."""

    text: str | None = None
    copy_of: Name | None = None


class ScenarioChange(Input, frozen=True):
    """`version` is the one that was read. If it has changed since, nothing is saved."""

    text: str
    version: Name


class NewLesson(Input, frozen=True):
    """`class_of` is the slug of a session whose dealers and teams it takes."""

    name: LessonName = ""
    seed: Count | None = None
    class_of: Name | None = None
    heats: Annotated[int, Meta(ge=1, le=20)] = 1
    same_seed: bool = False
    rotate_roles: bool = False
    by_team: bool = False
    practice: PracticeRule = "closed"


class LessonChange(Input, frozen=True):
    practice: PracticeRule


class Latecomers(Input, frozen=True):
    rotate_roles: bool = False


class MarketsSteer(Input, frozen=True):
    action: Literal["start", "pause", "resume"]


class MarketsSteered(Struct):
    """How many `markets` did it, and why any other would not."""

    markets: int
    refusals: list[str]


class Again(Input, frozen=True):
    """With no `seed`, it is the same one."""

    name: LessonName = ""
    seed: Count | None = None


class NewHeats(Input, frozen=True):
    count: Annotated[int, Meta(ge=1, le=19)] = 1
    same_seed: bool = False
    rotate_roles: bool = False


class Round(Struct):
    slug: str
    name: str
    seed: int
    status: str


class LessonRounds(Struct):
    """`slug` is its first session's. `rounds` are its heats, or its teams' markets."""

    slug: str
    practice: PracticeRule
    rounds: list[Round]


class PracticeOffer(Struct):
    lesson: str
    title: str
    summary: str
    roles: list[str]


class NewPractice(Input, frozen=True):
    lesson: Name
    role: Name | None = None


class PracticeSteer(Input, frozen=True):
    action: Literal["resume", "pause", "end"]
