import random
from pathlib import Path

import pytest

from engine.script.runner import run_script

MARKET = """\
case A market
reference FKLI 1600
at 09:00
A sell 5 FKLIM2 @ 1601 as offer
A sell 1 FKLIM2 @ 1602
B buy 2 FKLIM2 @ 1601
C buy 1 FKLIM2 @ 1601
C buy 4 FKLIM2 @ 1599 show 2
"""
NEXT_LINE = MARKET.count("\n") + 1


def failures(text):
    return [(f.line, f.message) for outcome in run_script(text) for f in outcome.failures]


@pytest.mark.parametrize(
    ("subject", "right", "wrongs"),
    [
        (
            "trades FKLIM2",
            "2@1601 B/A, 1@1601 C/A",
            [
                "none",
                "3@1601",
                "2@1601",
                "1@1601, 2@1601",
                "2@1601, 1@1601.5",
                "2@1601 A/B, 1@1601",
                "2@1601, 1@1601 B/A",
                "2@1601, 1@1601, 1@1601",
            ],
        ),
        ("trades FKLIU2", "none", ["1@1600"]),
        ("bids FKLIM2", "2@1599", ["none", "4@1599", "2@market", "2@1599, 1@1598"]),
        ("asks FKLIM2", "2@1601, 1@1602", ["2@1601", "1@1602, 2@1601"]),
        ("order offer", "working filled 3", ["filled", "working filled 0", "waiting filled 3"]),
        ("auction FKLIM2", "none", ["1@1600"]),
        ("phase FKLIM2", "open", ["closed"]),
        ("limits FKLIM2", "1280 1920", ["none", "1280.5 1920", "1280 1919.5"]),
        ("limits FKLIK2", "none", ["1280 1920"]),
        ("volume FKLIM2", "3", ["6"]),
        ("last FKLIM2", "1601", ["none", "1600"]),
        ("last FKLIU2", "none", ["1600"]),
        ("open FKLIM2", "1601", ["1600"]),
        ("high FKLIM2", "1601", ["1602"]),
        ("low FKLIM2", "1601", ["1599"]),
        ("vwap FKLIM2", "1601", ["none"]),
        ("open-interest FKLIM2", "3", ["6"]),
        ("months FKLI", "K2 M2 U2 Z2", ["K2 M2 U2", "M2 K2 U2 Z2"]),
        ("last-day FKLIM2", "2012-06-29", ["2012-06-30"]),
        ("settlement FKLIM2", "1600", ["1601"]),
        ("position A FKLIM2", "-3", ["3", "0"]),
        ("position Z FKLIM2", "0", ["1"]),
        ("average A FKLIM2", "1601", ["none", "1601.0001"]),
        ("realised A FKLIM2", "0.00", ["0.01", "0.001"]),
        ("open-profit A FKLIM2", "0.00", ["-0.01"]),
        ("implied bids FKLIM2", "none", ["2@1599"]),
        ("strikes OKLIU2", "1540 1560 1580 1600 1620 1640 1660", ["1540 1560"]),
        ("strategy FKLIM2-FKLIU2", "SP", ["VT", "none"]),
        ("band FKLIM2", "1561 1641", ["1560 1640", "none"]),
        ("value FKLIM2-FKLIU2", "1", ["0", "none"]),
        ("legs FKLIM2-FKLIU2", "none", ["1@1601, -1@1600"]),
        ("requests FKLIM2", "0", ["1"]),
        ("ledger A premium", "0.00", ["0.01"]),
        ("session", "running", ["paused"]),
        ("speed", "1", ["2"]),
        ("reference FKLIM2", "1600", ["1601"]),
        ("index", "none", ["1600"]),
        ("duty A EF3", "none", ["met", "missed"]),
    ],
)
def test_a_right_expectation_passes_and_each_wrong_one_fails(subject, right, wrongs):
    assert failures(f"{MARKET}expect {subject} {right}") == []
    for wrong in wrongs:
        [(line, message)] = failures(f"{MARKET}expect {subject} {wrong}")
        assert line == NEXT_LINE
        assert f"to be {wrong}, found " in message


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("buy 0 FKLIM2 @ 1600", "rejected with quantity: A quantity of 0 is not"),
        ("expect rejected tick", "with tick, found the action accepted."),
        ("buy 0 FKLIM2 @ 1600\nexpect rejected tick", "with tick, found quantity: A quantity"),
        ("buy 0 FKLIM2 @ 1\nexpect rejected quantity\nexpect rejected quantity", "no action"),
        ("expect trades FKLIM2 2@1601, 1@1601\nexpect trades FKLIM2 2@1601, 1@1601", "found none"),
        ("expect trades FKLIX2 none", "FKLIX2 is not listed."),
        ("expect position A FKLIX2 0", "FKLIX2 is not listed."),
        ("expect order nobody working", 'Found "nobody", expected a name given'),
        ("expect order offer resting", 'Found "resting", expected working, waiting'),
        ("expect bids FKLIM2", "Found the end of the line, expected a quantity"),
        ("expect asks FKLIM2 2@1601 1@1602", "expected a comma or the end of the line."),
        ("expect phase FKLIM2 open now", 'Found "now", expected the end of the line.'),
        ("expect volume FKLIM2 2.5", "as a whole number"),
        ("expect nothing", 'Found "nothing", expected rejected, trades'),
        ("at 08:59:59", "Found 08:59:59, expected 09:00:00 or later"),
        ("at 24:00", 'Found "24:00", expected a time'),
        ("reference FKLI 1500", 'expected it before the first "at"'),
        ("end\nnext day", "The session has ended"),
        ("A bye 1 FKLIM2 @ 1600", 'Found "A bye 1 FKLIM2 @ 1600", expected an order line'),
        ("buy 1 OKLIM2 C1605 @ 5", "OKLIM2 has 13 strikes from 1540 to 1660"),
        ("buy 1 FKLIU2-FKLIM2 @ -5", "A calendar names the near month first."),
        ("A spread v buy 1 OKLIM2 C1600, sell 1 OKLIM2 C1620", 'Found no ":"'),
        ("expect strikes FKLIM2 1600", 'Found "FKLIM2", expected an option month'),
    ],
)
def test_a_line_that_cannot_run_fails_with_its_number(lines, message):
    [(line, found)] = failures(MARKET + lines)
    assert line == NEXT_LINE + lines.count("\n")
    assert message in found


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("reference FKLI 1600.2", "a multiple of the tick, 0.5"),
        ("reference FKLI 0", "above zero"),
        ("reference FKLIN2 1600", "On 2012-05-21: FKLIN2 is not listed."),
        ("reference WHEAT 3000", 'Found "WHEAT", expected FKLI'),
        ("reference FKLIM2-FKLIU2 5", "takes its reference price from its legs"),
        ("set FGLD volatility 20", "FGLD is no option"),
        ("set interest-rate 51", "from 0 to 50%, not 51"),
        ("date 0001-01-01", "A session starts from 1990-01-01"),
        ("set FKLI band 0", "band is from 1 to"),
        ("set FKLI colour 3", 'Found "colour", expected band'),
        ("account A tourist", 'Found "tourist", expected one class'),
        ("stock MERANTI 5.005", "off the tick of 0.01: try 5.00 or 5.01"),
        ("stock MERANTI 5.00 index", "needs its number of issued shares"),
        ("account A holds 100 MERANTI", "MERANTI is not listed"),
    ],
)
def test_a_bad_set_up_line_is_the_one_named(line, message):
    [(number, found)] = failures(f"case Set-up\nreference FKLI 1600\n{line}\nset FKLI spike 9")
    assert number == 3
    assert message in found


def test_set_up_lines_come_in_any_order():
    script = (
        "case A\nreference FKLIN2 1500\naccount L local broker Y\nexpect months FKLI M2 N2 U2 Z2"
    )
    assert failures(script + "\ndate 2012-06-01") == []


def test_comments_may_stand_between_an_action_and_its_rejection():
    assert failures(MARKET + "buy 0 FKLIM2 @ 1600\n\n# too few\nexpect rejected QUANTITY") == []


def test_a_rejection_expected_too_late_fails_the_action():
    script = MARKET + "buy 0 FKLIM2 @ 1600\nexpect speed 1\nexpect rejected quantity"
    assert [line for line, _ in failures(script)] == [NEXT_LINE]


def test_every_wrong_expectation_is_reported_until_a_line_cannot_run():
    script = MARKET + "expect speed 2\nexpect speed 3\nnonsense\nexpect speed 4"
    assert [line - NEXT_LINE for line, _ in failures(script)] == [0, 1, 2]


def test_a_bad_line_fails_only_its_own_case():
    outcomes = run_script(f"stray\nlines\n{MARKET}nonsense\n{MARKET}expect volume FKLIM2 3")
    assert [len(outcome.failures) for outcome in outcomes] == [1, 1, 0]


def test_no_damaged_script_crashes_the_runner():
    """Words of the real cases are swapped at random, so that the damage gets past the parser."""
    rng = random.Random(1)
    scripts = sorted((Path(__file__).parents[2] / "cases").glob("*.market"))
    text = "".join(path.read_text(encoding="utf-8") for path in scripts)
    words = text.replace("\n", " \n ").split(" ")
    odd = ["", "@", "/", ",", "-1", "0", "9" * 30, "9999-12-31", "23:59:59", "\x00", "\ud800"]
    for _ in range(5):
        damaged = [
            rng.choice(rng.choice([words, odd])) if rng.random() < 0.02 else word for word in words
        ]
        outcomes = run_script(" ".join(damaged))
        assert {bool(outcome.failures) for outcome in outcomes} == {True, False}
