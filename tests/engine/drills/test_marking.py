from decimal import Decimal

import pytest

from engine.drills.exercise import DrillUnit, Question
from engine.drills.marking import Unreadable, is_right, read
from engine.history.phrases import phrase


def question(unit, answer="0", **terms):
    return Question("it", phrase("It"), DrillUnit(unit), answer, **terms)


@pytest.mark.parametrize(
    ("meant", "writings"),
    [
        ("1250.5", "1250.5|1,250.50| RM 1 250.50 |rm1,250.5|1.250,50|1250,5|+1250.500|1\xa0250,50"),
        ("-50", "-50|−50|– 50|-RM50|RM-50|- RM 50.00|(50)|(RM50.00)|50-|-50 MYR"),
        (
            "1600",
            "1,600|1600.|1600.0|\uff11\uff16\uff10\uff10|@ 1600|1600 lots|1'600|1,600 shares|01600",
        ),
        ("0.5", ".5|0,5|0.50"),
        ("0", "0|-0|0.00"),
    ],
)
def test_a_number_is_read_as_people_type_it(meant, writings):
    for typed in writings.split("|"):
        assert Decimal(read(question("signed-money"), typed)) == Decimal(meant), typed


@pytest.mark.parametrize(
    ("unit", "writings", "why"),
    [
        (
            "signed-money",
            "1,60,0|1e3|2+2|NaN|RM|-|--5|(-5)|1 6|1.2.3|0,500|five|()|1\0",
            "not a number",
        ),
        ("price", "| \t\n", "Type a number"),
        ("money", "-5|(5)", "negative"),
        ("count", "2.5|2,5", "whole number"),
        ("count", "1" * 41, "at most 40"),
    ],
)
def test_what_is_no_answer_is_refused_with_its_cause(unit, writings, why):
    for typed in writings.split("|"):
        with pytest.raises(Unreadable, match=why):
            read(question(unit), typed)


def test_choices_are_right_in_any_order_but_only_all_together():
    asked = question("choices", "S1, S3", choices=("S1", "S2", "S3"))
    typed = ("s3 S1", "S1,S3,S1", "S1", "S1,S2,S3")
    assert [is_right(asked, read(asked, each)) for each in typed] == [True, True, False, False]
    for each in ("", "S4"):
        with pytest.raises(Unreadable, match="S1, S2, S3"):
            read(asked, each)


def test_an_answer_is_exact_unless_its_question_has_leeway():
    exact, rounded = question("money", "10.50"), question("money", "10.50", leeway=1)
    assert [is_right(exact, each) for each in ("10.5", "10.51")] == [True, False]
    assert [is_right(rounded, each) for each in ("11", "9.5", "11.51")] == [True, True, False]
