"""A rejection teaches: its sentence has the numbers and the reason."""

import pytest

from engine.script.runner import run_script

MARKET = """\
case A rejection
reference FKLI 1600
at 09:00
A buy 5 FKLIM2 @ 1600 as bid
B sell 2 FKLIM2 @ 1600
"""


@pytest.mark.parametrize(
    ("lines", "code", "parts"),
    [
        (
            "buy 1 FKLIM2 @ 1641",
            "price_band",
            [
                "A buy at 1641.0 is above the price band, which ends at 1640.0: "
                "the last trade, 1600.0, plus 80 ticks."
            ],
        ),
        (
            "sell 1 FKLIU2 @ 1559.5",
            "price_band",
            ["1559.5 is below", "1560.0", "previous settlement price, 1600.0, minus 80"],
        ),
        ("buy 1 FKLIM2 @ 1610\nbuy 1 FKLIM2 @ 1651", "price_band", ["the best bid, 1610.0"]),
        ("buy 1 FKLIN2 @ 1600", "unknown_instrument", ["FKLIN2", "FKLIK2, FKLIM2"]),
        ("at 13:00\nbuy 1 FKLIM2 @ 1600", "phase", ["pause", "14:00"]),
        ("at 14:29:45\ncancel bid", "phase", ["no-cancel", "30 seconds"]),
        ("at 17:20\nbuy 1 FKLIM2 @ 1600", "phase", ["surveillance", "17:15"]),
        ("at 18:00\nbuy 1 FKLIM2 @ 1600", "phase", ["closed", "08:15"]),
        ("at 14:00\nbuy 1 FKLIM2 market", "order_type", ["pre-open", "orders that can rest"]),
        ("buy 1 FKLIM2 stop 1605 fak", "order_type", ["stop order takes no FAK"]),
        ("buy 501 FKLIM2 @ 1600", "quantity", ["501", "1 to 500"]),
        ("buy 1.5 FKLIM2 @ 1600", "quantity", ["1.5", "whole number"]),
        ("buy 5 FKLIM2 @ 1600 min 6", "quantity", ["minimum quantity of 6", "1 to 5"]),
        ("buy 5 FKLIM2 @ 1600 show 7", "quantity", ["display quantity of 7", "1 to 5"]),
        ("buy 1 FKLIM2 @ 1600 gtd 2012-05-18", "validity", ["2012-05-18", "2012-05-21"]),
        ("buy 1 FKLIM2 @ 1600.2", "tick", ["1600.2", "0.5", "1600.0 or 1600.5"]),
        ("buy 1 FKLIM2 @ 1600.00001", "tick", ["1600.00001", "0.5"]),
        ("buy 1 FKLIM2 @ -1", "tick", ["-1.0", "above zero"]),
        ("buy 1 FKLIM2 @ 1279.5", "price_limit", ["1279.5", "1280.0 to 1920.0"]),
        ("buy 1 FKLIM2 stop 1921", "price_limit", ["trigger of 1921.0", "1920.0"]),
        ("sell 1 FKLIK2 @ 20000000", "price_limit", ["20000000.0", "10000000.0"]),
        ("buy 1 FKLIM2 stop 1599", "stop_price", ["1599.0", "above the last trade, 1600.0"]),
        ("sell 1 FKLIM2 stop 1595 @ 1554", "stop_price", ["1595.0", "1555.0", "80", "1554.0"]),
        ("buy 1 FKLIM2 market", "no_market", ["offers", "FKLIM2"]),
        ("amend bid quantity 1", "amendment", ["1 must exceed the 2 already filled"]),
        ("B cancel bid", "unknown_order", ["B has no live order 1"]),
        ("speed 601", "setting", ["601", "1 to 600"]),
        ("pause\nbuy 1 FKLIM2 @ 1600", "session", ["is paused"]),
    ],
)
def test_a_rejection_has_the_numbers(lines, code, parts):
    [outcome] = run_script(MARKET + lines)
    [failure] = outcome.failures
    _, found, sentence = failure.message.partition(f"rejected with {code}: ")
    assert found and sentence.endswith(".")
    assert [part for part in parts if part not in sentence] == []
