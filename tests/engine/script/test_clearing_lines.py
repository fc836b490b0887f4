"""Clearing's lines. What the market does with them is in `tests/cases/clearing*.market`."""

import pytest
from msgspec.structs import fields

from engine.clearing.rules import ClearingRules, ProductRules
from engine.script.runner import run_script

MARKET = """\
case A day that was cleared
date 2012-06-15
reference FKLI 1600
reference FCPO 3000
reference FUPO 960
stock MERANTI 5.00 shortable
set clearing share-days 0
account A local cash 17000
account S short pdt
at 11:00
A buy 2 FCPOM2 @ 3000
B sell 2 FCPOM2 @ 3000
A buy 1 OKLIM2 C1600 @ 10
B sell 1 OKLIM2 C1600 @ 10
S sell 100 MERANTI @ 5
B buy 100 MERANTI @ 5
settle FCPOM2 2980
fixing GOLD 1500
next day
deposit B 10 USD
"""
NEXT_LINE = MARKET.count("\n") + 1


def failures(text):
    return [(f.line, f.message) for outcome in run_script(text) for f in outcome.failures]


def test_each_right_expectation_passes_and_each_wrong_one_fails():
    # A has 17,000, less 500 of premium, 11 in fees and 1,000 of variation, and a rebate of 1.
    answers = {
        "ledger A variation": ["-1000 myr", "1000", "-1000 USD"],
        "cash A": ["15490", "15490.01", "15490 USD"],
        "cash B": ["10 USD", "10", "10 MYR"],
        "equity A": ["15490", "15490.01"],
        "margin A": ["16000", "0"],
        "free-margin A": ["-510", "0"],
        "worth Z": ["0", "1"],
        "margin-call A": ["510 by 2012-06-18 09:45", "none", "511", "510 by 2012-06-18 09:46"],
        "margin-call B": ["none", "0"],
        "statement A": [
            "opening 0 closing 15490",
            "opening 1 closing 15490",
            "opening 0 closing 15490 USD",
        ],
        "rebate A OKLIM2 C1600": [
            "scratch 0 day 0 outright 1",
            "scratch 1 day 0 outright 0",
            "none",
        ],
        "deliveries FCPOM2": ["2@2980", "none", "2@2980 B/A", "2@3000 A/B"],
        "failed S MERANTI": ["100", "0"],
        "size FCPON2": ["25", "25.01"],
        "fixing GOLD": ["1500", "none"],
    }
    lines = [f"expect {subject} {each}" for subject, given in answers.items() for each in given]
    right = {f"expect {subject} {given[0]}" for subject, given in answers.items()}
    found = failures(MARKET + "\n".join(lines))
    assert [lines[line - NEXT_LINE] for line, _ in found] == [e for e in lines if e not in right]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("expect ledger A tips 0", 'Found "tips", expected deposit, variation'),
        ("expect cash A 0 HKD", 'Found "HKD", expected MYR or USD.'),
        ("expect statement Z opening 0 closing 0", "Z has no statement yet"),
        ("expect rebate A OKLIM2 C1600 outright 1", 'Found "outright", expected scratch.'),
        ("deposit A 1.005", "expected an amount of at most 16 digits and 2 decimals."),
        ("deposit A RM5", "in plain digits such as 5000 or 1.50."),
        ("declare MERANTI 2012-06-20 dividend 1", 'Found "2012-06-20", expected ex.'),
        ("declare MERANTI ex 2012-06-20 split 2 into 1", "2 shares become 1, expected more"),
        ("declare MERANTI ex 2012-06-20 consolidation 1 into 2", "expected fewer"),
        ("declare MERANTI ex 2012-06-20 rights 1 for 2", "the end of the line, expected @."),
        ("basket FMG5: 4 2017-02-15 101", 'Found "101", expected @.'),
        ("change FGLD scan-range 1", 'Found "FGLD", expected a product that a "reference" line'),
        ("change scheme Cheap: none", 'expected the name of a scheme: "OKLI fee incentive".'),
        ("change scheme Cheap OKLI local", 'Found no ":"'),
        ("skip to 2012-06-18", "expected a business day in the 366 days after 2012-06-18."),
        ("skip to 2012-06-23", "Found 2012-06-23, expected a business day"),
        ("skip to 9999-12-31", "Found 9999-12-31, expected a business day"),
    ],
)
def test_a_line_that_cannot_run_says_why(line, message):
    [(number, found)] = failures(MARKET + line)
    assert number == NEXT_LINE
    assert message in found


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("account A cash -1", "cash is from 0 to"),
        ("account A limit colour 3", "expected order-size, net-position, order-value or day-loss."),
        ("account A exempt 5 FCPO", "FCPO is not one"),
        ("set FKLI position-limit -1", "limit is from 0 to"),
        ("set FKLI final-value bond", "years is from 1 to 50"),
        ("set FKLI fee-tiers 3 below 10, 1 below 5", "in rising order"),
        ("set FGLD style american", "FGLD is no option"),
        ("set clearing call-minutes 0", "is from 1 to 1,440"),
        ("set broker Y brokerage 1", "from 0 to 0.7%"),
        ("set scheme : OKLI local scratch 0 day 0 outright 0", "name is 1 to 80 characters"),
    ],
)
def test_a_bad_set_up_line_is_the_one_named(line, message):
    [(number, found)] = failures(f"case Set-up\n{line}\nreference FKLI 1600\nset clearing fine 5")
    assert number == 2
    assert message in found


@pytest.mark.parametrize(
    ("subject", "rules"), [("FKLI", ProductRules), ("clearing", ClearingRules)]
)
def test_every_rule_has_a_line(subject, rules):
    own_lines = {"products", "schemes", "brokers"}
    for name in {each.name for each in fields(rules)} - own_lines:
        key = "position-limit" if name == "limit" else name.replace("_", "-")
        [(_, found)] = failures(f"case No value\nset {subject} {key}")
        assert found.startswith("Found the end of the line")


@pytest.mark.parametrize("name", ["tender", "exercise", "abandon", "deposit", "stop", "declare"])
def test_a_keyword_of_clearing_is_still_a_name(name):
    script = f"""
        case Names
        stock {name} 5.00
        account {name} holds 200 {name}
        at 10:00
        {name} sell 200 {name} @ 5 as {name}
        halt {name}
        {name} cancel {name}
        expect order {name} cancelled
    """
    assert failures(script) == []
