"""A local's day, read on the statement."""

import csv

from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.browser.terminal_page import OPTIONS, Terminal, use_layout
from tests.exchange.reports.three_days import settle

CALL = "OKLIM2 C1600"


def expect_rows(page, title, *rows):
    shown = page.get_by_role("region", name=title, exact=True).locator("tbody tr")
    expect(shown).to_have_count(len(rows))
    assert [" ".join(row.split()) for row in shown.all_inner_texts()] == list(rows)


def download(page, link):
    with page.expect_download() as started:
        page.get_by_role("link", name=link, exact=True).click()
    return started.value


def test_a_local_reads_the_rebate_and_the_variation(open_page, server):
    slug = server.new_session(listings=OPTIONS, start=False)
    server.python(
        "from exchange.models import Account\n"
        f"Account.objects.filter(session__slug={slug!r}, name='dealer1')"
        ".update(account_class='local', cash=100_000_00)"
    )
    instructor, other = server.api("instructor", slug), server.api("dealer2", slug)
    instructor.control("start")
    use_layout(server, "dealer1")
    page = open_page(server, "dealer1")
    page.get_by_role("link", name=f"Statements of {slug.replace('-', ' ').title()}").click()
    expect(page.get_by_text("The first comes with the daily settlement")).to_be_visible()
    page.get_by_role("link", name="Terminal").click()
    terminal = Terminal(page).wait_until_live()

    for side, lots, symbol, price in (
        ("buy", 10, CALL, "30"),
        ("sell", 4, CALL, "30"),
        ("sell", 5, CALL, "32"),
        ("buy", 2, "FKLIM2", "1600"),
    ):
        other.place("sell" if side == "buy" else "buy", lots, price, symbol=symbol)
        terminal.enter(f"{side} {lots} {symbol} @ {price}")
    terminal.expect_rows(terminal.positions, f"{CALL} Long 1", "FKLIM2 Long 2")
    instructor.control("settle", symbol="FKLIM2", price="1610")
    instructor.control("settle", symbol=CALL, price="36")
    settle(instructor, "2012-05-21")

    page.goto(f"{server.url}/s/{slug}/statements/")
    expect(page.get_by_role("link", name="dealer2")).to_have_count(0)
    page.get_by_role("link", name="dealer1").click()
    # 4 lots each way at 30 are scratch, 5 each way at 30 and 32 are day, and 1 is left.
    # The fee of RM4 comes down to 0, 1.50 and 3: 8 × 4, 10 × 2.50 and 1 × 1.
    scheme = f"{CALL} OKLI fee incentive"
    expect_rows(
        page,
        "Rebates",
        f"{scheme} Scratch 8 MYR 4.00 0.00 32.00",
        f"{scheme} Day 10 MYR 4.00 1.50 25.00",
        f"{scheme} Outright 1 MYR 4.00 3.00 1.00",
        "Total MYR 58.00",
    )
    expect_rows(
        page,
        "Cash",
        "Opening balance MYR 0.00",
        "Deposit MYR 100,000.00 100,000.00",
        "Variation MYR 1,000.00 101,000.00",  # 2 lots × 10 points × RM50
        "Premium MYR −1,000.00 100,000.00",  # (120 + 160 − 300) × RM50
        "Trading fee MYR −84.00 99,916.00",  # 21 lots × RM4
        "Clearing fee MYR −21.00 99,895.00",
        "Rebate MYR 58.00 99,953.00",
        "Closing balance MYR 99,953.00",
    )
    assert terminal.accessibility_faults() == []

    file = download(page, "CSV")
    assert file.suggested_filename == "statement-dealer1-2012-05-21.csv"
    with file.path().open(encoding="utf-8-sig", newline="") as text:
        rebates = [row["rebate"] for row in csv.DictReader(text) if row["table"] == "rebates"]
    assert rebates == ["32.00", "25.00", "1.00"]
    with download(page, "Excel").path().open("rb") as data:
        positions = CalamineWorkbook.from_filelike(data).get_sheet_by_name("Positions")
    assert positions.to_python()[1] == ["FKLIM2", "Future", 2, 1600, 1610, "MYR", 1000]

    while not instructor.control("skip")["time"].startswith("2012-05-22"):
        pass
    instructor.control("settle", symbol="FKLIM2", price="1604.5")
    settle(instructor, "2012-05-22")
    page.reload()
    page.get_by_role("link", name="Next day").click()
    expect_rows(
        page,
        "Cash",
        "Opening balance MYR 99,953.00",
        "Variation MYR −550.00 99,403.00",  # 2 lots × 5.5 points × RM50
        "Closing balance MYR 99,403.00",
    )
    expect(
        page.get_by_role("row", name="FKLIM2 Future 2 1610.0 1604.5 MYR −550.00")
    ).to_be_visible()

    page.get_by_role("link", name="Previous day").click()
    page.set_viewport_size({"width": 360, "height": 740})
    expect(page.get_by_role("heading", name="Rebates")).to_be_visible()
    overflows = (
        "[...document.querySelectorAll('html, .scroll')].some(e => e.scrollWidth > e.clientWidth)"
    )
    assert not page.evaluate(overflows)
    page.emulate_media(media="print")
    expect(page.get_by_role("navigation")).to_have_count(0)

    assert page.goto(f"{server.url}/s/{slug}/statements/dealer2/2012-05-21/").status == 404
    assert page.goto(f"{server.url}/s/{slug}/reports/2012-05-21/").status == 403
    page = open_page(server, "instructor", f"/s/{slug}/statements/")
    page.get_by_role("link", name="Daily report").last.click()
    expect(page.get_by_role("row", name="Exchange Rebate MYR −58.00")).to_be_visible()
    assert Terminal(page).accessibility_faults() == []
    page.get_by_role("link", name="dealer2").click()
    expect(page.get_by_text("This account has no credit check")).to_be_visible()
