"""Drills, attempts and progress, as pages and the API give them."""

from datetime import datetime

from msgspec import Struct

from engine.drills.exercise import DrillKind, DrillUnit
from engine.terms import Side
from exchange.wire.why_views import RuleLink


class DrillColumn(Struct):
    heading: str
    figure: bool
    side: Side | None


class DrillRow(Struct):
    cells: list[str]
    side: Side | None
    marked: bool


class DrillSheet(Struct):
    """A table that is shown, such as the book. A `marked` row is the one to look at."""

    title: str
    columns: list[DrillColumn]
    rows: list[DrillRow]


class DrillFact(Struct):
    label: str
    value: str


class DrillQuestion(Struct):
    """`given`, `answer` and `right` are null until it has been answered."""

    name: str
    label: str
    unit: DrillUnit | None
    choices: list[str]
    given: str | None = None
    answer: str | None = None
    right: bool | None = None


class DrillStep(Struct):
    text: str
    rule: RuleLink
    sheet: DrillSheet | None


class DrillAttempt(Struct):
    """`seconds` is from when it was set until it was answered."""

    id: int
    user: str
    kind: DrillKind
    level: int
    answered_at: datetime | None
    seconds: int | None
    right: bool | None


class DrillExercise(DrillAttempt):
    """`steps` and `script` come once it is answered. One that an earlier release set has only its
    answers, and no `task`."""

    questions: list[DrillQuestion]
    task: str | None = None
    facts: list[DrillFact] = []
    sheets: list[DrillSheet] = []
    steps: list[DrillStep] = []
    script: str | None = None


class DrillTally(Struct):
    """`lately` is whether each of the last five was right, the newest last."""

    attempts: int
    right: int
    per_cent: int | None
    lately: list[bool]
    last_at: datetime | None


class DrillLevel(Struct):
    level: int
    about: str
    tally: DrillTally


class Drill(Struct):
    kind: DrillKind
    name: str
    tally: DrillTally
    levels: list[DrillLevel]


class Drills(Struct):
    drills: list[Drill]


class DrillStudent(Struct):
    user: str
    name: str
    tally: DrillTally
    kinds: dict[DrillKind, DrillTally]


class DrillDifficulty(Struct):
    """Each per cent is the mean of the students' own, so that a keen one counts only once."""

    kind: DrillKind
    name: str
    students: int
    attempts: int
    per_cent: int
    by_level: list[int | None]


class DrillProgress(Struct):
    """`hardest` has the kinds that anybody has tried, the hardest first."""

    students: list[DrillStudent]
    hardest: list[DrillDifficulty]
