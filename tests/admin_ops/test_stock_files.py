"""Stock files as people save them: the right values, or the row and the cause."""

import io
from datetime import date

import pytest
from xlsxwriter import Workbook

from admin_ops.stocks.importing import preview

PLAIN = "Symbol,Name,Price,Issued shares\nABC,Café Abc,5.24,1000000\nXYZ,Xyz,0.345,2000\n"
READ = [("ABC", "Café Abc", "5.24", 1_000_000), ("XYZ", "Xyz", "0.345", 2000)]


def workbook(**sheets):
    saved = io.BytesIO()
    with Workbook(saved, {"default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(at, 1, row)
    return saved.getvalue()


def as_bytes(file):
    return file.encode() if isinstance(file, str) else file


GOOD = {
    **{name: PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "mac": PLAIN.replace("\n", "\r").encode("mac_roman"),
    "tabs": PLAIN.replace(",", "\t"),
    "colons": PLAIN.replace(",", ":"),
    "european": "sep=;\nKod;Nama;Harga;Shares\nabc;Café Abc;5,24;1.000.000\nxyz;Xyz;0,345;2.000\n",
    "dressed": "My stocks\n\nLAST PRICE (RM),Sector,ticker,No. of shares,Company\n"
    'RM 5.24,Banks,ABC,"1,000,000", Café Abc \n,,,,\nRM0.345,,XYZ,2 000,Xyz\n\nSource: my own\n',
    "remarks": "```\n" + PLAIN.replace("\nABC", "\n,,(RM),\n# the banks\nABC") + "```\n",
    "bursa": "Code,Short name,Name,Last done,Issued\n1155,ABC,Café Abc,5.240,1000000\n"
    "0012,XYZ,Xyz,0.345,2000\n",
    "total": PLAIN + "Total,,5.585,1002000\n",
    "excel": workbook(
        Notes=[["Read me"]],
        Main=[
            ["Class list"],
            ["Code", "Name", "Close", "Issued"],
            ["ABC", "Café Abc", 5.2399997711, 1e6],
        ],
        Ace=[["Symbol", "Price", "Name", "Issued"], ["XYZ", 0.1 + 0.245, "Xyz", "2,000"]],
    ),
}


@pytest.mark.parametrize("name", GOOD)
def test_a_file_is_read_however_it_was_saved(mine, name):
    shown = preview(mine.session, as_bytes(GOOD[name]))
    assert shown.faults == []
    assert [(e.symbol, e.name, e.reference, e.issued) for e, _ in shown.stocks] == READ


BAD = {
    "The file is empty": "\n\n",
    "no rows under it": "Symbol,Price\n",
    "No header was found": "ABC,5.24\n",
    "Row 2 looks like the header, but it needs a column called Price": "x\nSymbol,Price (sen)\n",
    "Row 1: two columns are called “Price”": "Symbol,Price,price\nA,1,2\n",
    "Row 3: Under Price, “five” is not a number": "Symbol,Price\n\nA,five\n",
    "Row 2: Under Price, it is empty": "Symbol,Price\nA,\n",
    "Row 2: Under Price, “1,605” could be 1.605 or 1605": "Symbol;Price\nA;1,605\n",
    "Row 2: It has 3 cells": "Symbol,Price\nA,5,24\n",
    "Row 2: A's reference price, 5.245, is off the tick": "Symbol,Price\nA,5.245\n",
    "Row 2: Under Price, “5.24001” has more than 4 decimals": "Symbol,Price\nA,5.24001\n",
    "Row 3: “A” is in the file twice. Row 2": "Symbol,Price\nA,1\na,2\n",
    "FKLIM2 could be taken for FKLI": "Symbol,Price\nFKLIM2,1\n",
    "“maybe” is not yes or no": "Symbol,Price,IPO\nA,1,maybe\n",
    "“fund” is not one of Share": "Symbol,Price,Type\nA,1,fund\n",
    "A needs its number of issued shares": "Symbol,Price,Index\nA,1,Y\n",
    "may have lost digits": "Symbol,Price,Issued\nA,1,1.23457E+11\n",
    "Starting shares are from 0": "Symbol,Price,Holding\nA,1,-5\n",
    "is too large": "Symbol,Price\nA," + "9" * 5000,
    "a quote that is never closed": 'Symbol,Price\n"A' + "x" * 200_000,
    "Row 2 has a quote that is never closed": 'Symbol,Price,Name\nA,1,"Abc\nB,2,Bcd\n',
    "2,001 rows": "Symbol,Price\n" + "".join(f"A{n},1\n" for n in range(2001)),
    "the most is 1,000,000": "x" * 1_000_001,
    "not a CSV or Excel file": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01\x02",
    "damaged or locked": workbook(A=[["Symbol"]])[:900],
    "Sheet “A”, row 2: “1155” can’t be a symbol": workbook(A=[["Code", "Price"], [1155.0, 5]]),
    "“2012-05-24” is not a number": workbook(A=[["Code", "Price"], ["A", date(2012, 5, 24)]]),
    "cells far from its table": workbook(A={0: ["Code", "Price"], 1_000_000: [*"abcdef"]}),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_file_that_cannot_be_read_names_the_cause(mine, cause):
    (fault,) = preview(mine.session, as_bytes(BAD[cause])).faults
    assert cause in fault


def test_what_was_guessed_or_left_out_is_told(mine):
    file = "Symbol,Name,Price,Sector\nABC,马来亚银行有限公司,5.24,银行\nSource: my own\n"
    shown = preview(mine.session, file.encode("gb18030"))
    assert shown.stocks[0][0].name == "马来亚银行有限公司"
    assert shown.notes == [
        "The file is not UTF-8, and was read as gb18030. Check the names.",
        "Columns left out: “Sector”.",
        "Row 3, “Source: my own”, is left out.",
    ]
