"""A change to one part of a scenario's text leaves the rest as it was written."""

import tomllib

from exchange.scenarios.patching import patched

TEXT = '''\
# Mine
title = "A"  # short
brief = """
[[news]]
# not a comment
"""

# The first story

# About one
[[news]]
Headline = "One"  # kept
path = [
  [1, 2],
]

[[news.shock]]
percent = 1  # small

[[groups]]
name = "g"

# About two
[[news]]
headline = "Two"
'''
TABLES = tomllib.loads(TEXT)


def test_a_value_keeps_its_comment_and_its_keys_spelling():
    first = TABLES["news"][0] | {"Headline": "Uno", "shock": [{"percent": 2}]}
    expected = TEXT.replace('"One"', '"Uno"').replace("percent = 1", "percent = 2")
    assert patched(TEXT, ("news", 0), first).text == expected
    assert patched(TEXT, ("title",), "B").text == TEXT.replace('"A"', '"B"')


def test_an_item_goes_with_the_comment_just_above_it():
    before, after = TEXT.partition("# About one")[0], TEXT[TEXT.index("[[groups]]") :]
    assert patched(TEXT, ("news", 0), None).text == before + after


def test_an_item_is_added_after_the_last_of_its_list():
    added = 'name = "g"\n\n[[groups]]\nname = "h"\n'
    assert patched(TEXT, ("groups", 1), {"name": "h"}).text == TEXT.replace('name = "g"\n', added)


def test_a_key_is_added_above_an_items_own_tables():
    first = TABLES["news"][0] | {"body": "a\nb", "shock": [{"percent": 1}, {"percent": 3}]}
    changed = patched(TEXT, ("news", 0), first)
    assert not changed.rewritten
    assert tomllib.loads(changed.text)["news"][0] == first | {"body": "a\nb\n"}


def test_a_list_in_one_line_is_changed_in_place():
    changed = patched('bots = [{ kind = "maker" }]  # one\n', ("bots", 1), {"kind": "noise"})
    assert changed.text == 'bots = [{ kind = "maker" }, { kind = "noise" }]  # one\n'


def test_a_layout_that_cannot_be_kept_is_written_afresh():
    changed = patched('[news]\nheadline = "One"\n', ("news", 1), {"headline": "Two"})
    assert changed.rewritten
    assert tomllib.loads(changed.text) == {"news": [{"headline": "One"}, {"headline": "Two"}]}
