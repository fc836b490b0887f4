import pytest

from engine.script.runner import run_script

HEAD = 'case Lesson\nreference FKLI 1600\nat 09:00\nnews "One" to A\nshock FKLI 2\n'
HEAD += "offer tender buy 5 FKLIM2 @ 1599 until 09:05\n"


def failures(line):
    [outcome] = run_script(HEAD + line)
    return [each.message for each in outcome.failures]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("news Exports rise", 'Found "Exports rise", expected a headline in double quotes.'),
        ("rumour", "Found the end of the line, expected a headline in double quotes."),
        ('news "Up" for A', 'Found "for", expected to or role.'),
        ("shock FKLI 2 during 5", 'Found "during", expected after, over or lasts.'),
        ("offer tender buy 5 FKLIM2 @ 1600 edge 2", 'Found "edge", expected until.'),
        ("assign homework", 'Found "homework", expected client-order, exposure or duty.'),
        ("seat A 5 FKLIM2 1600", 'Found "1600", expected a comma or the end of the line.'),
        ("expect arrival 2 1600", "Found 2, expected a task's number. They count from 1."),
        ("expect news B 1", "Expected B's news to be 1, found none."),
        ("expect tasks B none", "Expected B's tasks to be none, found 1."),
        ("expect shocks FKLI 2.5", "Expected FKLI's shocks to be 2.5, found 2."),
        (
            "expect tender 1 A lapsed @ 1600",
            "Expected A's tender 1 to be lapsed @ 1600, found open @ 1599.",
        ),
    ],
)
def test_a_wrong_line_says_what_was_found(line, said):
    assert failures(line) == [said]


@pytest.mark.parametrize("name", ["news", "offer", "seat", "accept"])
def test_a_lessons_word_is_still_an_accounts_name(name):
    assert failures(f"{name} buy 1 FKLIM2 @ 1600\nexpect bids FKLIM2 1@1600") == []
