"""Statements and daily reports of a real session, through the API."""

import csv
import gzip
import io
import json
import sqlite3
import zipfile
from collections import Counter
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal

import pytest
from python_calamine import CalamineWorkbook

from tests.exchange.released.make import HERE, SLUG
from tests.exchange.reports.three_days import BROKER, DAYS, LOCAL, SCHEME, settle, three_days
from tests.harness.server import Server


@pytest.fixture(scope="module")
def slug(server):
    return three_days(server)


@pytest.fixture(scope="module")
def instructor(server, slug):
    return server.api("instructor", slug)


def lines(document, table, *columns):
    return [tuple(row[name] for name in columns) for row in document[table]]


def itemised(statement):
    """The day's money, by currency and kind, from every table but the cash."""
    sums = Counter()
    fees = ("premium", "trading_fee", "clearing_fee", "brokerage", "stamp_duty")
    for table in ("trades", "share_fees", "rebates", "positions"):
        for row in statement[table]:
            for name in row.keys() & {*fees, "rebate", "variation"}:
                sums[row["currency"], name.replace("_", "-")] += Decimal(row[name] or 0)
    for row in statement["other_entries"]:
        sums[row["currency"], row["kind"]] += Decimal(row["amount"])
    return {key: amount for key, amount in sums.items() if amount}


def check_every_statement(api):
    """Each opens with the last one's closing balance, adds up, and itemises all of its cash."""
    balances, statements = Counter(), []
    for heading in api.every("statements/"):
        statement = api.read(f"statements/{heading['account']}/{heading['day']}/")
        totals = {}
        for item, currency, amount, balance in lines(
            statement, "cash", "item", "currency", "amount", "balance"
        ):
            balances[statement["account"], currency] += Decimal(amount or 0)
            assert Decimal(balance) == balances[statement["account"], currency], (heading, item)
            if Decimal(amount or 0):
                totals[currency, item] = Decimal(amount)
        assert itemised(statement) == totals, heading
        statements.append(statement)
    return statements


def test_each_statement_opens_with_the_last_ones_closing_balance_and_adds_up(instructor):
    statements = check_every_statement(instructor)
    assert Counter(each["day"] for each in statements) == dict.fromkeys(DAYS, 3)
    kinds = {row["item"] for each in statements for row in each["cash"]}
    assert kinds >= {"deposit", "variation", "premium", "shares", "rebate", "fine", "exercise-fee"}


def test_the_first_statement_of_a_session_from_the_earlier_release_has_its_whole_past(tmp_path):
    stored = json.loads(gzip.decompress((HERE / "format-1.json.gz").read_bytes()))
    server = Server(tmp_path / "data")
    server.data_dir.mkdir()
    with closing(sqlite3.connect(server.data_dir / "lantai.sqlite3")) as database:
        database.executescript(stored["database"])
    try:
        instructor = server.start().api("instructor", SLUG)
        instructor.control("resume")
        settle(instructor, "2012-05-22")
        settle(instructor, "2012-05-23")
        statements = check_every_statement(instructor)
    finally:
        server.close()
    first, second = (each for each in statements if each["account"] == "dealer1")
    old_fills = [fill["trade_id"] for fill in stored["shown"]["fills/"]]
    listed = [row["trade_id"] for row in first["trades"] if row["kind"] != "leg"]
    assert listed[: len(old_fills)] == old_fills
    # Two verticals at 9.0, RM50 a point, were paid for before there were fees.
    assert ("premium", "-900.00") in lines(first, "cash", "item", "amount")
    assert second["trades"] == []


def test_each_trade_and_leg_has_its_own_fees(instructor):
    statement = instructor.read(f"statements/{LOCAL}/{DAYS[0]}/")
    columns = ("kind", "symbol", "side", "quantity", "trading_fee", "clearing_fee")
    assert lines(statement, "trades", *columns) == [
        ("single", "OKLIK2 C1580", "buy", 2, "-8.00", "-2.00"),
        ("spread", "OKLI:VT.1", "buy", 3, None, None),
        ("leg", "OKLIM2 C1600", "buy", 3, "-12.00", "-3.00"),
        ("leg", "OKLIM2 C1620", "sell", 3, "-12.00", "-3.00"),
        ("spread", "FKLIM2-FKLIU2", "buy", 4, None, None),  # implied: a trade in each month
        ("leg", "FKLIM2", "buy", 4, "-16.00", "-4.00"),
        ("leg", "FKLIU2", "sell", 4, "-16.00", "-4.00"),
        ("single", "OKLIM2 P1600", "buy", 1, "-4.00", "-1.00"),  # with itself
        ("single", "OKLIM2 P1600", "sell", 1, "-4.00", "-1.00"),
        ("single", "EF3M2", "buy", 1, "-5.00", None),
        ("single", "MERANTI", "buy", 200, None, None),
        ("single", "MERANTI", "buy", 800, None, None),
        ("single", "FKLIM2", "buy", 12, "-48.00", "-12.00"),
    ]
    assert [row["premium"] for row in statement["trades"][7:9]] == ["-1500.00", "1500.00"]
    assert {row["entered_by"] for row in statement["trades"]} == {"dealer1"}
    fees = ("shares", "value", "brokerage", "clearing_fee", "stamp_duty", "amount")
    assert lines(statement, "share_fees", *fees) == [
        (1000, "5000.00", "-8.00", "-1.50", "-5.00", "-14.50")
    ]
    assert lines(statement, "dues", "due", "amount") == [(DAYS[2], "-5000.00")]


def test_a_shortfall_is_worked_out_and_called(instructor):
    statement = instructor.read(f"statements/{LOCAL}/{DAYS[1]}/")
    funds = [(row["item"], Decimal(row["ringgit"])) for row in statement["funds"]]
    *parts, (_, equity), (_, margin), last = funds
    assert [item for item, _ in parts] == ["cash", "cash", "money-due"]
    assert sum(amount for _, amount in parts) == equity == Decimal(statement["equity"])
    assert last == ("shortfall", equity + margin) == ("shortfall", -Decimal(statement["call"]))
    assert statement["call_deadline"].startswith(DAYS[2])
    assert ("FKLI", "Price down 1 range, volatility down") in lines(
        statement, "margins", "product", "worst_scenario"
    )
    assert ("OKLIK2 C1580", "exercise", 2) in lines(
        statement, "events", "symbol", "kind", "quantity"
    )


def test_a_close_out_is_not_put_down_to_the_dealer(instructor):
    statement = instructor.read(f"statements/{LOCAL}/{DAYS[2]}/")
    assert lines(statement, "trades", "side", "quantity", "entered_by") == [
        ("sell", 16, "close-out")
    ]


def test_a_long_table_is_cut_after_a_whole_trade_and_says_so(server, slug, instructor):
    cut = json.loads(
        server.python(
            "import msgspec\n"
            "from exchange.models import Statement\n"
            "from exchange.reports.statement import statement_of\n"
            f"rows = Statement.objects.filter(session__slug={slug!r}, account={LOCAL!r})\n"
            "print(msgspec.json.encode(statement_of(rows.earliest('day'), most=4)).decode())"
        )
    )
    whole = instructor.read(f"statements/{LOCAL}/{DAYS[0]}/")
    assert (cut["cut"], whole["cut"]) == (["trades", "positions"], [])
    assert cut["notice"].endswith("Only the first 4 are given of: trades, positions.")
    assert (cut["trades"], cut["cash"]) == (whole["trades"][:8], whole["cash"])


def test_the_report_has_the_days_prices_takings_and_proof(instructor):
    assert instructor.every("reports/") == [{"day": day} for day in DAYS]
    first, second, third = (instructor.read(f"reports/{day}/") for day in DAYS)
    prices = ("symbol", "open", "high", "low", "last", "settlement", "method", "change")
    june = ("FKLIM2", "1602.0", "1602.0", "1601.0", "1601.0", "1601.0", "last-trade", "1.0", 16, 16)
    assert june in lines(first, "contracts", *prices, "volume", "open_interest")
    parties = ("accounts_received", "accounts_paid", "brokers")
    parties += ("exchange", "clearing_house", "government", "others")
    for report in (first, second, third):
        assert report["balanced"]
        assert {sum(map(Decimal, row)) for row in lines(report, "ledger", *parties)} == {0}
    takings = lines(first, "takings", "party", "kind", "currency", "amount")
    # 2 + 6 + 1 lots of OKLI and 8 + 12 of FKLI, at RM4 a side.
    assert ("Exchange", "trading-fee", "MYR", "232.00") in takings
    assert (f"Broker {BROKER}", "brokerage", "MYR", "8.00") in takings
    assert lines(first, "rebates", "scheme", "kind", "lots", "rebate") == [
        (SCHEME, "scratch", 2, "8.00"),
        (SCHEME, "outright", 8, "8.00"),
    ]
    assert lines(first, "fines", "account", "amount") == [("dealer2", "300.00")]
    assert lines(second, "exercises", "account", "kind") == [
        (LOCAL, "exercise"),
        ("dealer2", "assignment"),
    ]
    assert [row["account"] for row in second["accounts"] if row["call"]] == [LOCAL]


def test_a_delivery_is_on_both_statements_and_the_report(server):
    listings = [{"product": "FCPO", "reference": "3000"}]
    slug = server.new_session("11:00", start_date="2012-06-15", listings=listings)
    instructor, buyer = server.api("instructor", slug), server.api("dealer1", slug)
    buyer.place("buy", 2, "3000", symbol="FCPOM2")
    server.api("dealer2", slug).place("sell", 2, "3000", symbol="FCPOM2")
    settle(instructor, "2012-06-15")
    bought, sold = check_every_statement(instructor)
    assert lines(bought, "deliveries", "side", "lots", "amount") == [("buy", 2, "-150000.00")]
    assert lines(sold, "deliveries", "side", "lots", "amount") == [("sell", 2, "150000.00")]
    report = instructor.read("reports/2012-06-15/")
    assert lines(report, "open_deliveries", "buyer", "seller") == [("dealer1", "dealer2")]
    assert lines(report, "deliveries", "account", "quantity") == [("dealer1", 2), ("dealer2", -2)]


def read_csv(response):
    assert response.content.startswith(b"\xef\xbb\xbf")
    text = io.StringIO(response.content.decode("utf-8-sig"), newline="")
    rows = list(csv.DictReader(text))
    assert not any(None in row or None in row.values() for row in rows)
    return rows


def read_sheet(response, name):
    return CalamineWorkbook.from_filelike(io.BytesIO(response.content)).get_sheet_by_name(name)


def test_names_stay_text_and_amounts_stay_numbers_in_the_files(instructor):
    path = f"statements/{LOCAL}/{DAYS[0]}/"
    summary, *rows = read_csv(response := instructor.get(f"{path}csv/"))
    assert response.headers["Content-Disposition"].endswith('"statement-_local-2012-05-30.csv"')
    assert [summary[name] for name in ("session", "account", "broker")] == [
        '\'+Class, "é"',
        f"'{LOCAL}",
        f"'{BROKER}",
    ]
    assert {row["scheme"] for row in rows if row["table"] == "rebates"} == {f"'{SCHEME}"}
    trade = read_csv(instructor.get(f"{path}csv/", params={"table": "trades"}))[0]
    assert (trade["premium"], trade["time"][:15]) == ("-2200.00", "2012-05-30 10:0")

    book = instructor.get(f"{path}xlsx/")
    facts = dict(read_sheet(book, "Summary").to_python())
    assert (facts["Account"], facts["Broker"], facts["Day"]) == (LOCAL, BROKER, date(2012, 5, 30))
    trade = dict(zip(*read_sheet(book, "Trades").to_python()[:2], strict=True))
    assert (trade["Premium"], trade["Price"], type(trade["Time"])) == (-2200, 22, datetime)

    report = instructor.get(f"reports/{DAYS[0]}/xlsx/")
    assert read_sheet(report, "Accounts").to_python()[1][:2] == [LOCAL, BROKER]
    for workbook in (book, report):
        with zipfile.ZipFile(io.BytesIO(workbook.content)) as parts:
            assert not any(b"<f>" in parts.read(name) for name in parts.namelist())
    cells = {
        cell for row in read_csv(instructor.get(f"reports/{DAYS[0]}/csv/")) for cell in row.values()
    }
    assert {f"'{LOCAL}", f"'{BROKER}", f"'{SCHEME}"} <= cells
    assert not {LOCAL, BROKER, SCHEME} & cells


def test_a_dealer_reaches_only_their_own_statements(server, slug):
    dealer = server.api("dealer2", slug)
    assert {each["account"] for each in dealer.every("statements/")} == {"dealer2"}
    assert dealer.every("statements/", account=LOCAL) == []
    assert [each["day"] for each in dealer.every("statements/", day=DAYS[1])] == [DAYS[1]]
    for ending in ("", "csv/", "xlsx/"):
        assert dealer.get(f"statements/dealer2/{DAYS[0]}/{ending}").status_code == 200
        assert dealer.get(f"statements/{LOCAL}/{DAYS[0]}/{ending}").status_code == 404
        assert dealer.get(f"reports/{DAYS[0]}/{ending}").status_code == 403
    assert dealer.get("reports/").status_code == 403


@pytest.mark.parametrize(
    ("path", "status", "says"),
    [
        ("statements/dealer2/2012-02-30/", 400, "like 2012-05-21"),
        ("statements/dealer2/2012-05-29/", 404, "no statement"),
        ("statements/dealer2/2012-05-30/csv/?table=fees", 400, "summary, cash, funds, trades"),
        ("statements/?day=today", 400, "`day`"),
        ("reports/2012-05-29/xlsx/", 404, "no report"),
    ],
)
def test_a_bad_request_says_what_is_wrong(instructor, path, status, says):
    response = instructor.get(path)
    assert (response.status_code, says in response.json()["detail"]) == (status, True)
