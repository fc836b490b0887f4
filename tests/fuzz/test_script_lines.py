"""No script line raises anything, whether it is being read or run against a market."""

from hypothesis import strategies as st

from engine.script.runner import run_script
from tests.fuzz.depth import TIMES, hunt
from tests.fuzz.lines import EVERY_VENUE, KINDS, any_line, moved, spoiled, uses


def test_every_kind_of_line_has_a_case_to_start_from():
    assert [each for each in KINDS if not uses()[each]] == []
    assert run_script("\n".join(["case Sound", *EVERY_VENUE]))[0].failures == ()


def test_a_spoiled_line_fails_its_case_at_worst(findings):
    def attempt(dice, noise):
        for kind in KINDS:
            found = uses()[kind]
            quick = [each for each in found if "skip to" not in " ".join(each[0])]
            case, at = dice.choice(found if TIMES else quick or found)
            before, line = case[:at], spoiled(case[at], dice, noise)
            rest = case[at + 1 :] * dice.randint(0, 1)  # a refusal in it would end the case early
            if dice.random() < 0.3:
                before, line, rest = EVERY_VENUE, moved(dice.choice([line, case[at]]), dice), []
            script = ["case Spoiled", *before, line, *rest]
            script += ["next day", spoiled(any_line(dice), dice, noise)]
            findings.trying = [line, script]
            try:
                run_script("\n".join(script))
            except Exception as error:
                findings.raised(error)

    hunt(2, attempt, st.text(st.characters(), max_size=12))
    findings.check()
