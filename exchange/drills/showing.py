"""An attempt in the reader's language, with nothing that gives it away until it is answered."""

from django.utils.translation import gettext
from msgspec.structs import asdict

from engine.drills.exercise import DrillKind, Question, Sheet, Step, Text
from exchange.drills.attempts import exercise_of
from exchange.models import Attempt
from exchange.why.rules import BMD, link
from exchange.wire import drill_views as views


def summary(attempt: Attempt) -> views.DrillAttempt:
    at = attempt.answered_at
    return views.DrillAttempt(
        attempt.id,
        attempt.user.username,
        DrillKind(attempt.kind),
        attempt.level,
        at,
        None if at is None else round((at - attempt.set_at).total_seconds()),
        None if at is None else attempt.right,
    )


def in_full(attempt: Attempt) -> views.DrillExercise:
    shown = views.DrillExercise(**asdict(summary(attempt)), questions=[])
    if (exercise := exercise_of(attempt)) is None:
        stored = attempt.answers.items()
        shown.questions = [views.DrillQuestion(name, name, None, [], *e) for name, e in stored]
        return shown
    shown.task = _said(exercise.task)
    shown.facts = [views.DrillFact(_said(label), value) for label, value in exercise.facts]
    shown.sheets = list(map(_sheet, exercise.sheets))
    shown.questions = [_question(each, attempt) for each in exercise.questions]
    if attempt.answered_at is not None:
        shown.steps = list(map(_step, exercise.steps))
        shown.script = "\n".join([f"case Drill {attempt.id}", *exercise.script, ""])
    return shown


def _said(text: Text) -> str:
    return text if isinstance(text, str) else text.text(gettext)


def _question(question: Question, attempt: Attempt) -> views.DrillQuestion:
    marked = attempt.answers.get(question.name, ())
    label, choices = _said(question.label), list(question.choices)
    return views.DrillQuestion(question.name, label, question.unit, choices, *marked)


def _sheet(sheet: Sheet) -> views.DrillSheet:
    return views.DrillSheet(
        _said(sheet.title),
        [views.DrillColumn(_said(each.heading), each.figure, each.side) for each in sheet.columns],
        [views.DrillRow(list(map(_said, e.cells)), e.side, e.marked) for e in sheet.rows],
    )


def _step(step: Step) -> views.DrillStep:
    sheet = None if step.sheet is None else _sheet(step.sheet)
    return views.DrillStep(_said(step.text), link({BMD: step.rule}, BMD), sheet)
