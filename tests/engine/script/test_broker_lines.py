import pytest

from engine.script.errors import ScriptError
from engine.script.order_lines import parse_order_line


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("buy 1 FKLIM2 @ 1600 held", 'expected it only after a stop, as in "stop 1590 held"'),
        ("buy 1 FKLIM2 @ 1600 stop-loss 1590 trail 5", "expected only one stop in a bracket"),
        ("buy 1 FKLIM2 @ 1600 target", "Found the end of the line, expected a price"),
        ("buy 1 FKLIM2 @ 1600 fak target 1610", 'Found "fak", expected target, stop-loss'),
        ("sell 1 FKLIM2 market or stop 1590", 'Found "market", expected @, stop or trail'),
        ("sell 1 FKLIM2 @ 1610 or stop 1590 or trail 5", 'Found "or", expected day or gtc'),
        ("amend held 1", "expected stop, stop-loss, target or @"),
        ("amend held 1 branch 3 @ 1600", 'Found "3", expected 1 or 2'),
        ("cancel held 1.5", "expected the held order's number"),
        ("cancel-all FKLIM2 FKLIU2", 'Found "FKLIU2", expected the end of the line'),
        ("flatten", "expected a symbol"),
    ],
)
def test_a_line_that_cant_be_read_says_what_was_expected(line, message):
    with pytest.raises(ScriptError) as error:
        parse_order_line(line)
    assert message in str(error.value)
