"""Casts that can't be played are refused as they are read."""

import pytest

from exchange.scenarios.faults import ScenarioFault
from exchange.scenarios.reading import read
from tests.exchange.scenarios.samples import SMALL

INDEXED = "index = 1600\n" + SMALL + '[[products]]\ncode = "FCPO"\n'
OPTIONS = '[[products]]\ncode = "OKLI"\n'
WITH_STOCK = INDEXED + '[[stocks]]\nsymbol = "MERANTI"\n'


def follows(**leaders):
    return "".join(f'[[values]]\nunderlying = "{a}"\nfollows = "{b}"\n' for a, b in leaders.items())


def bot(kind="maker", trades="FKLI", **keys):
    lines = "".join(f"{key.replace('_', '-')} = {value!r}\n" for key, value in keys.items())
    return f'[[bots]]\nkind = "{kind}"\ntrades = "{trades}"\n{lines}'


FAULTY = [
    (INDEXED + follows(KLCI="FKLI"), "values[1].follows", "KLCI, FKLI, KLCI"),
    (INDEXED + follows(KLCI="FCPO", FCPO="FKLI"), "values[2].follows", "FCPO, FKLI, KLCI, FCPO"),
    (WITH_STOCK + follows(KLCI="MERANTI"), "values[1].follows", "following itself"),
    (WITH_STOCK + follows(MERANTI="FKLI"), "values[1].follows", "MERANTI, FKLI, MERANTI"),
    (SMALL + bot(name="clients"), "bots[1].name", "uses this name itself"),
    (SMALL + bot(name="a") + bot(name="a"), "bots[2].name", "Another bot is called a"),
    (SMALL + bot() + bot("noise", name="maker-1"), "bots[2].name", "bot:maker-1"),
    (SMALL + bot("noise", name="a") + bot(name="a-limits"), "bots[2].name", "bot:a-limits"),
    (SMALL + bot(from_minute=10), "bots[1].from-minute", "ends after 10 minutes"),
    (SMALL + bot(from_minute=2, until_minute=2), "bots[1].until-minute", "leave later"),
    (SMALL + bot("noise", count=20) * 10 + bot(), "bots[11].count", "at most 200 bots"),
    (SMALL + bot("calendar-arbitrageur", "FKLIM2"), "bots[1].trades", "two contracts or more"),
    (INDEXED + bot("index-arbitrageur"), "bots[1].trades", "an index with stocks"),
    (WITH_STOCK + bot("index-arbitrageur", "FCPO"), "bots[1].trades", "It trades FKLI"),
    ("companies = true\n" + SMALL + bot(trades="STOCKS", count=20, levels=20), "bots[1]", "2,000"),
    (SMALL + "clearing.limit = 100\n" + OPTIONS + bot(trades="OKLI"), "bots[1].size", "limit"),
]


@pytest.mark.parametrize(("text", "key", "words"), FAULTY, ids=[each[1] for each in FAULTY])
def test_a_fault_in_the_cast(text, key, words):
    with pytest.raises(ScenarioFault) as raised:
        read(text)
    [fault] = raised.value.faults
    assert fault.key == key
    assert words in fault.detail


@pytest.mark.parametrize(
    "text",
    [
        WITH_STOCK + follows(MERANTI="KLCI", FCPO="FKLI"),
        WITH_STOCK + follows(KLCI="FCPO"),
        INDEXED + follows(KLCI="FKLI", FKLI="FCPO"),
        INDEXED + follows(KLCI="FKLI") + '[[values]]\nunderlying = "FKLI"\npath = [["0s", 1600]]',
    ],
    ids=lambda text: "",
)
def test_what_only_looks_like_a_loop_is_allowed(text):
    assert read(text).values[0].follows
