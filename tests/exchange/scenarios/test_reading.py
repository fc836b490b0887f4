import codecs
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from exchange.scenarios import shipped
from exchange.scenarios.faults import ScenarioFault
from exchange.scenarios.reading import from_tables, read
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.shapes import keys_of, shape_of
from exchange.scenarios.syntax import MOST_BYTES
from exchange.scenarios.writing import tables_from, write
from tests.exchange.scenarios.samples import EVERY_KEY, SMALL

REFERENCE = Path(__file__).parents[3] / "docs/class/scenario-file.md"
NEWS = SMALL + '[[news]]\nheadline = "Up"\n'  # what follows is on line 9
TENDER = SMALL + '[[tenders]]\nside = "buy"\nquantity = 5\n'  # line 10
BOT = SMALL + "[[bots]]\n"  # line 8


def faults_of(data):
    with pytest.raises(ScenarioFault) as raised:
        read(data)
    return raised.value.faults


def key_names(shape):
    for table in shape.tables:
        for key in keys_of(table):
            yield key.name
            if key.name not in ("values", "bots", "scoring"):  # they have pages of their own
                yield from key_names(key.shape)
    if shape.is_list:
        yield from key_names(shape_of(shape.parts[0]))


def test_prices_and_money_are_exact():
    scenario = read(EVERY_KEY)
    assert scenario.products[0].clearing.clearing_fee == 7
    assert scenario.clearing.brokerage == 2900
    assert scenario.stocks[1].reference == 11_500
    assert scenario.roles[0].cash == 250_000_10
    assert read(SMALL + "[[roles]]\nname = 'a'\ncash = 999999999999.99").roles[0].cash == 10**14 - 1


@pytest.mark.parametrize("text", [EVERY_KEY, *map(shipped.text, shipped.names())], ids=len)
def test_what_is_written_reads_back_the_same(text):
    scenario = read(text)
    assert read(write(scenario)) == from_tables(tables_from(scenario)) == scenario


def test_what_is_written_is_as_a_person_would_write_it():
    text = NEWS + 'at = "2:30 - 4:00"\nshock = { percent = "0.50%" }\nkind = "news"'
    assert write(read(text)) == (
        'format = 1\ntitle = "Small"\nlength = "10m"\n\n[[products]]\ncode = "FKLI"\n'
        'reference = 1600\n\n[[news]]\nat = "2m30s to 4m"\nheadline = "Up"\n'
        "shock = [{ percent = 0.5 }]\n"
    )


@settings(max_examples=30, deadline=None)
@given(st.text("\"'\\\n\t #=“”–aé[]{}", max_size=20).map(str.strip))
def test_any_brief_survives_writing(brief):
    assert read(write(replace(read(SMALL), brief=brief))).brief == brief


def test_the_reference_names_every_key_and_its_example_is_sound():
    page = REFERENCE.read_text(encoding="utf-8")
    assert [each for each in key_names(shape_of(Scenario)) if f"`{each}`" not in page] == []
    assert read(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1]).title == "Crop report"


def curled(text):
    return re.sub(r'(?<!")"([^"\n]+)"(?!")', r"“\1”", text)


SAVED = 'brief = """One\n\nTwo"""\n' + NEWS
SAVED += 'body = "Café’s “best” – ever"\nshock = { percent = -1, over = "1m" }\n'


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + SAVED.encode(),
        "\ufeff" + SAVED,
        SAVED.encode("utf-16"),
        SAVED.encode("utf-16-le"),
        SAVED.replace("\n", "\r\n").encode("cp1252"),
        SAVED.replace("\n", "\r"),
        SAVED.replace("é", "e\u0301"),
        curled(SAVED),
        f"```toml\n{SAVED}```\n",
        SAVED.replace("FKLI", "\uff26\uff2b\uff2c\uff29"),
        SAVED.replace('"Up"', '"Up”').replace('"Small"', "\u2018Small’"),
        SAVED.replace('"Up"', "“””\nUp\n“””"),
        SAVED.replace(" = ", "\xa0=\xa0").replace("-1", "–1"),
        SAVED.replace("headline", "Headline").replace("[news]", "[NEWS]"),
        SAVED.replace("1600", '"1,600.00"').replace('"10m"', '"10 Minutes"'),
        SAVED.replace("[[news]]", "[news]").replace('"1m"', "00:01:00"),
        "Prevent_Self_Match = False\nstart-date = '2012/05/21'\nstart-time = '10.30 am'\n" + SAVED,
    ],
    ids=lambda data: "",
)
def test_a_file_reads_the_same_however_it_was_saved(data):
    assert read(data) == read(SAVED)
    assert read(data).news[0].body == "Café’s “best” – ever"


FAULTY = [
    ("", 1, "format", "starts with format = 1"),
    ("\n" + SMALL.replace("= 1\n", "= 2\nnew = 1\n"), 2, "format", "Upgrade Lantai"),
    (SMALL.replace("title", "titel"), 2, "titel", 'Did you mean "title"?'),
    (SMALL.replace('length = "10m"', ""), 1, "length", "missing"),
    (SMALL.replace('"10m"', "10"), 3, "length", '"5m"'),
    (SMALL.replace('"10m"', '"day 1 09:00"'), 3, "length", "would end at 09:00:00"),
    (SMALL.replace("FKLI", "FKL"), 5, "products[1].code", 'Did you mean "FKLI"?'),
    (SMALL.replace("1600", "1600.2"), 6, "products[1].reference", "multiple of the tick"),
    (SMALL.replace("1600", "1600.00001"), 6, "products[1].reference", "at most 4 decimals"),
    (SMALL.replace("1600", '"1,600"'), 6, "products[1].reference", "no comma"),
    (SMALL.replace("1600", "1e999999"), 6, "products[1].reference", "15 digits"),
    (SMALL.replace("1600", "nan"), 6, "products[1].reference", "15 digits"),
    (SMALL.replace("1600", "1,600"), 6, "", "no comma"),
    (SMALL + "speed = 2", 7, "products[1].speed", "above the first [table]"),
    (SMALL + "reference = 1", 7, "", "Give a key once"),
    (SMALL + "Code = 'FCPO'", 5, "products[1].code", "given twice"),
    (SMALL + "months = { FKLIH9 = 1600 }", 7, "products[1].months.fklih9", "no month of FKLI"),
    (SMALL + "[products.terms]\nband = 0", 8, "products[1].terms.band", "from 1 to"),
    (SMALL + "[products.clearing]\nscan-range = -1", 8, "products[1].clearing.scan-range", "from"),
    (SMALL + '[[products]]\ncode = "OCPO"', 8, "products[2].code", "needs its future, FCPO"),
    (SMALL + '[[stocks]]\nsymbol = "MERANT"', 8, "stocks[1].symbol", '"MERANTI"'),
    ("start-date = 2012-05-20\n" + SMALL, 1, "start-date", "Try 2012-05-21"),
    ('start-date = "01/02/2012"\n' + SMALL, 1, "start-date", "year first"),
    ('brief = """\nopen\n' + SMALL, 1, "", "Close the quotes"),
    (NEWS + "at = 5:30", 9, "", "in quotes"),
    (NEWS + 'at = "9m to 11m"', 9, "news[1].at", "10:41:00, but the lesson"),
    (NEWS + 'at = "1m to day 2 09:00"', 9, "news[1].at", "both ends alike"),
    (NEWS + 'times = 6\nevery = "1m to 2m"', 7, "news[1].at", "10:40:00"),
    (NEWS + 'to = ["delaer"]', 9, "news[1].to", 'Did you mean "dealer"?'),
    (NEWS + 'kind = "rumer"', 9, "news[1].kind", 'Did you mean "rumour"?'),
    (NEWS + "chance = 101", 9, "news[1].chance", "at most 100"),
    (NEWS + 'group = "x"', 9, "news[1].group", "no group"),
    (NEWS + 'shock = { percent = "-1 to 1" }', 9, "news[1].shock[1].percent", "through zero"),
    (NEWS + "shock = [\n{ percent = 1 },\n{ percent = 1, underlying = 'FCPO' }]", 11,
     "news[1].shock[2].underlying", '"FCPO" is no listed'),
    (NEWS + 'group = "g"\ncase = "god"\n[[groups]]\nname = "G"\none-of = ["good", "bad"]', 10,
     "news[1].case", 'Did you mean "good"?'),
    (TENDER + 'symbol = "FKLIH9"', 10, "tenders[1].symbol", "FKLIK2, FKLIM2"),
    (TENDER + 'symbol = "FKLI month 9"', 10, "tenders[1].symbol", "months 1 to 4"),
    (TENDER + 'symbol = "FKLIK2-FKLIM2"', 10, "tenders[1].symbol", "no future, option or stock"),
    (TENDER + 'symbol = "FKLI"\nprice = 1600.2', 11, "tenders[1].price", "Try 1600 or 1600.5"),
    (TENDER + 'symbol = "FKLI"\nlasts = "11m"', 11, "tenders[1].lasts", "by the end"),
    (TENDER.replace('"10m"', '"day 12 10:00"') + 'symbol = "FKLI"\nat = "day 11 10:00"', 10,
     "tenders[1].symbol", "FKLIK2 expires"),
    (TENDER.replace("tenders", "client-orders") + 'symbol = "FKLI"', 7, "client-orders[1].to",
     "client-account = true"),
    (SMALL + '[[fixings]]\nname = "GOLD"\nvalue = "1 to 200000"', 7, "fixings[1]", "100,000"),
    (SMALL + '[[roles]]\nname = "a"\nholdings = { X = 1 }', 9, "roles[1].holdings.x", "no listed"),
    (SMALL + '[[roles]]\nname = "a"\nduties.FKLI = "requests"', 9, "roles[1].duties", "maker"),
    (SMALL + '[[roles]]\nname = "a"\nshare = 0', 9, "roles[1].share", "at least one role"),
    (BOT + 'kind = "makr"', 8, "bots[1].kind", 'Did you mean "maker"?'),
    (BOT + 'kind = "maker"\ntrades = "FCPO"', 9, "bots[1].trades", "not listed"),
    (BOT + 'kind = "maker"\ntrades = "stocks"', 9, "bots[1].trades", "lists no STOCKS"),
    (BOT + 'kind = "option-arbitrageur"\ntrades = "FKLI"', 9, "bots[1].trades", "an option"),
    (SMALL + '[[values]]\nunderlying = "FKLI"\nfollows = "fkli"', 9, "values[1].follows", "itself"),
    (SMALL + '[[values]]\nunderlying = "FKLI"\npath = [\n["1m", 1],\n["1m", 2]]', 11,
     "values[1].path[2]", "later than"),
    (SMALL + "[scoring]\nprofit-full = -900", 7, "scoring", "must be above"),
]  # fmt: skip


@pytest.mark.parametrize(("text", "line", "key", "words"), FAULTY, ids=[each[2] for each in FAULTY])
def test_a_fault_has_its_line_its_key_and_advice(text, line, key, words):
    [fault] = faults_of(text)
    assert (fault.line, fault.key) == (line, key)
    assert words in fault.detail


def test_faults_of_every_kind_are_reported_together():
    text = NEWS + 'chance = "often"\n[[news]]\nheadline = """\n[[news]]\n"""\nat = "1h"\n'
    text += '[[bots]]\nkind = "maker"\ntrades = "GOLD"\nsise = 3\n[scoring]\nprofit = -1'
    assert [(each.line, each.key) for each in faults_of(text)] == [
        (9, "news[1].chance"),
        (14, "news[2].at"),
        (17, "bots[1].trades"),
        (18, "bots[1].sise"),
        (20, "scoring.profit"),
    ]


def test_no_line_of_a_file_can_be_spoilt_into_a_crash():
    lines = EVERY_KEY.replace("companies = true", "").replace('"index-', '"calendar-').split("\n")
    values = ["-1", '""', "[]", "{}", "[[1]]", "999999999999", "true", "1990-01-01 10:00:00"]
    keyed = [number for number, line in enumerate(lines) if " = " in line]
    refused = 0
    for count, number in enumerate(keyed[::5]):
        spoilt = f"{lines[number].partition(' = ')[0]} = {values[count % len(values)]}"
        try:
            read("\n".join([*lines[:number], spoilt, *lines[number + 1 :]]))
        except ScenarioFault as refusal:
            refused += 1
            assert all(each.line for each in refusal.faults)
    assert refused > len(keyed) // 10


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"#" * (MOST_BYTES + 1), "at most 500,000 bytes"),
        (b"PK\3\4word/document.xml", "plain text"),
        (b"\x89PNG\r\n\x1a\n\0\0", "plain text"),
        ("a = " + "[" * 100_000, "nested too deeply"),
        ("a." * 200_000 + "a = 1", "nested too deeply"),
        ("a = 0x" + "f" * 100_000, "too many digits"),
        ("a = " + "9" * 100_000, "too many digits"),
        ('a = "' + '\\"' * 200_000, "can't be read"),
        (SMALL + "[[margin-calls]]\n" * 1001, "to 1,000 items"),
        (SMALL + '[[margin-calls]]\ntimes = 100\nevery = "1s"\n' * 11, "at most 1,000 cues"),
        (SMALL + "".join(f"key{n} = 1\n" for n in range(20_000)), "only up to these 50 faults"),
        (SMALL + "[[values]]\npath = [" + "[0,1]," * 80_000 + "]", "at most 50,000 values"),
        (SMALL.replace("10m", "day 21 10:00"), "from 1 to 20"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_what_is_past_a_limit_is_refused(data, words):
    with pytest.raises(ScenarioFault, match=words):
        read(data)
