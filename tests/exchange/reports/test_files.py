import csv
import io
from datetime import date

import pytest
from django.urls import resolve, reverse
from python_calamine import CalamineWorkbook

from exchange.reports.addresses import file_name
from exchange.reports.as_csv import as_csv
from exchange.reports.as_excel import as_excel
from exchange.reports.tables import Column, Table
from exchange.wire.cells import Cell
from exchange.wire.report_views import ReportFine

COLUMNS = (
    Column("account", "Account", Cell.TEXT, frozenset()),
    Column("amount", "Amount", Cell.MONEY, frozenset()),
)
FORMULAS = ["=1+1", "+60", "-5", "@SUM(A1)", "\t=1", "\r=1", " =1"]
PLAIN = ["{=1+1}", "<r>a&b</r>", "mailto:a", 'a,"b"\nc', "007", "李"]


def test_text_stays_text_and_a_negative_amount_stays_a_number():
    rows = [ReportFine(name, "", "MYR", "-1250.50") for name in FORMULAS + PLAIN]
    tables = [Table("fines", "Fines", "", COLUMNS, rows)]
    _, *read = csv.reader(io.StringIO(as_csv(tables).decode("utf-8-sig"), newline=""))
    written = [f"'{name}" for name in FORMULAS] + PLAIN
    assert read == [["fines", name, "-1250.50"] for name in written]
    book = CalamineWorkbook.from_filelike(io.BytesIO(as_excel("Fines", tables)))
    _, *read = book.get_sheet_by_name("Fines").to_python()
    assert read == [[name, -1250.5] for name in FORMULAS + PLAIN]


@pytest.mark.parametrize(
    ("name", "safe"),
    [('a"\r\n; b', "a_b"), ("../bot:maker", ".._bot_maker"), ("李", "李"), ("x" * 160, "x" * 60)],
)
def test_a_file_has_a_safe_name(name, safe):
    assert file_name("statement", name, date(2012, 5, 21)) == f"statement-{safe}-2012-05-21"


def test_an_account_named_like_a_folder_has_an_address():
    address = reverse("statement", args=["demo", "..", date(2012, 5, 21)])
    assert address == "/s/demo/statements/~../2012-05-21/"
    assert resolve(address).kwargs["account"] == ".."
