"""Prices as they are exported, and fitting them onto a lesson."""

import io
from datetime import date, datetime, timedelta

import pytest
import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile

from admin_ops.scenarios.prices.dates import Order, Undecided
from admin_ops.scenarios.prices.reading import MOST_ROWS, history_of, read_rows
from engine.times import MINUTE, to_datetime
from exchange.refusals import Refused
from exchange.scenarios.plans import plan_in

FILES = {
    "yahoo": "Date,Open,High,Low,Close,Adj Close,Volume\n2024-01-12,1,1,1,998.500000,9,0\n"
    "2024-01-13,null,null,null,null,null,null\n2024-01-15,1,1,1,1002.000000,9,0\n"
    "2024-02-01,1,1,1,1010.250000,9,0\n",
    "yahoo's page": "Date\tOpen\tClose*\tAdj Close**\nFeb 1, 2024\t1\t1,010.25\t9\n"
    "Jan 15, 2024\t0.24 Dividend\nJan 15, 2024\t1\t1,002.00\t9\nJan 12, 2024\t1\t998.50\t9\n"
    "*Close price adjusted for splits.\n",
    "yfinance": "Price,Close,High\nTicker,X,X\nDate,,\n2024-01-12,998.5,1\n2024-01-15,1002,1\n"
    "2024-02-01,1010.25,1\n",
    "investing": '\ufeff"Date","Price","Vol.","Change %"\n"02/01/2024","1,010.25","1.2K","0.8%"\n'
    '"01/15/2024","1,002.00","","0.3%"\n"01/12/2024","998.50","","-0.1%"\n',
    "decimal commas": '"Tanggal","Terakhir"\n"01/02/2024","1.010,25"\n"15/01/2024","1.002"\n'
    '"12/01/2024","998,5"\n',
    "chinese": '"日期","收盘"\n"2024-2-1","1,010.25"\n"2024年1月15日",1002\n"2024-1-12",998.5\n',
    "short years": "Date;Close\n12-Jan-24;$998.50\n15-Jan-24;$1002\n1-Feb-24;$1010.25\n",
}


def read(text, order=None):
    return history_of(read_rows(text if isinstance(text, bytes) else text.encode()), order).prices


def workbook():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "dd/mm/yy"}) as book:
        sheet = book.add_worksheet()
        rows = [(date(2024, 1, 12), 998.5), (date(2024, 1, 15), 1002), (date(2024, 2, 1), 1010.25)]
        for at, row in enumerate([("Date", "Close"), *rows]):
            sheet.write_row(at, 0, row)
    return data.getvalue()


@pytest.mark.parametrize("file", [*FILES.values(), workbook()], ids=[*FILES, "workbook"])
def test_each_export_reads_alike(file):
    assert [(str(moment.date()), price) for moment, price in read(file)] == [
        ("2024-01-12", 998.5),
        ("2024-01-15", 1002),
        ("2024-02-01", 1010.25),
    ]


@pytest.mark.parametrize(
    "file",
    [
        "Datetime,Close\n2024-01-12 13:05:00+08:00,2\n2024-01-12 09:30:00+08:00,1\n",
        "Date,Time,Close\n12 Jan 2024,1:05 PM,2\n12 Jan 2024,9:30 AM,1\n",
    ],
)
def test_intraday_prices_are_put_in_order(file):
    assert [(f"{at:%H:%M}", price) for at, price in read(file)] == [("09:30", 1), ("13:05", 2)]


@pytest.mark.parametrize("thousand", ['"1,002"', "1.002"])
def test_a_lone_separator_is_read_by_its_neighbours(thousand):
    assert read(f"Date,Close\n2024-01-12,998\n2024-01-15,{thousand}\n")[1][1] == 1002


def test_a_date_that_could_be_either_is_asked_about():
    file = "Date,Close\n01/02/2024,1\n02/01/2024,1.1\n"
    with pytest.raises(Undecided):
        read(file)
    assert [price for _, price in read(file, Order.MONTH)] == [1, 1.1]
    assert [price for _, price in read(file, Order.DAY)] == [1.1, 1]
    with pytest.raises(Undecided):
        read("Date,Close\n24-01-30,1\n24-02-01,1.1\n")
    assert read("Date,Close\n30/01/24,1\n01/02/24,1.1\n")[0][0].date() == date(2024, 1, 30)


@pytest.mark.parametrize(
    ("rows", "why"),
    [
        ("2024-01-12,1\n2024-01-15,soon", "Row 3: “soon” is not a number"),
        ("2024-01-12,1\n2024-02-30,1", "Row 3: “2024-02-30” is not a date"),
        ("2024-01-12,1\n2024-01-15,-37.6", "Row 3: A price is above 0"),
        ("2024-01-12,1\n2024-01-12,2", "Row 2 and row 3 have different prices"),
        ("2024-01-12,1\n2024-01-15,1,002.5", "Row 3: It has 3 cells"),
        ("13/01/2024,1\n01/14/2024,1", "Row 3: “01/14/2024” is not a date"),
        ("2024-11-01,1\n2024-12-01,1\n13/01/2024,1", "has swapped the day and month"),
        ("2024-01-12,1\n2024-01-15,null", "two dates or more"),
        ("2024-01-12,1\n" * (2 * MOST_ROWS), "the most is 20,000"),
    ],
    ids=lambda each: each[:24],
)
def test_a_fault_is_named_with_its_row(rows, why):
    with pytest.raises(Refused) as refusal:
        read(f"Date,Close\n{rows}")
    assert why in refusal.value.detail


def upload(own, text):
    file = SimpleUploadedFile("prices.csv", text.encode())
    page = own.post("prices/", {"file": file, "underlying": "FKLI"})
    return page, {"sealed": page.context["sealed"], "underlying": "FKLI"}


def use(own, sent):
    own.post("prices/", sent | {"save": own.post("prices/", sent).context["fit"]["version"]})
    return plan_in(own.text, 1).cast.values[0].path


def test_prices_are_asked_about_previewed_fitted_and_removed(own):
    before = own.text
    page, sent = upload(own, "Date,Close\n01/02/2024,50\n01/03/2024,51\n01/04/2024,49.5\n")
    assert "1 February 2024" in page.text
    assert "2 January 2024" in page.text
    sent |= {"order": "month"}
    assert "not saved yet" in own.post("prices/", sent | {"save": "another preview's"}).text
    assert own.text == before

    start = plan_in(before, 1).starts_at
    path = [((time - start) / MINUTE, price / 10_000) for time, price in use(own, sent)]
    assert path == [(0, 1600), (7.5, 1632), (15, 1584)]
    halved = use(own, sent | {"size": "50", "last": "2024-01-03"})
    assert [price / 10_000 for _, price in halved] == [1600, 1615.92]
    own.post("prices/", {"remove": "FKLI"})
    assert own.text == before


def test_a_long_file_keeps_its_crash_and_skips_the_night(own):
    own.replace(own.text.replace('"15m"', '"day 2 10:00"'))
    minutes = [datetime(2024, 1, 1) + timedelta(minutes=each) for each in range(3000)]
    rows = (f"{at},{80 if n == 1234 else 100}\n" for n, at in enumerate(minutes))
    path = use(own, upload(own, "Date,Close\n" + "".join(rows))[1])
    assert len(path) <= 1000
    assert min(price for _, price in path) == 1280 * 10_000
    assert all(8 <= to_datetime(time).hour < 18 for time, _ in path)
    assert path[-1][0] == plan_in(own.text, 1).ends_at
