from datetime import date

import pytest

from engine.commands import AmendOrder, CancelOrder, PlaceOrder
from engine.script.errors import ScriptError
from engine.script.order_lines import parse_order_line
from engine.terms import OrderType, Side, Validity

PRICE = 1600_0000
VERBS = "buy, sell, amend, cancel, spread, quote or rfq"


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("buy 2 FKLIM2 @ 1600", {"price": PRICE}),
        ("\tBUY\u00a02  fklim2@1600.0 # a comment", {"price": PRICE}),
        ("buy 2 FKLIM2 @1600.00001", {"price": "1600.00001"}),
        ("buy 2 FKLIM2 market fak", {"type": OrderType.MARKET, "validity": Validity.FAK}),
        ("buy 2 FKLIM2 market\u2011limit", {"type": OrderType.MARKET_LIMIT}),
        ("buy 2 FKLIM2 stop 1600", {"type": OrderType.STOP, "trigger": PRICE}),
        (
            "buy 2 FKLIM2 stop 1600@1600",
            {"type": OrderType.STOP_LIMIT, "trigger": PRICE, "price": PRICE},
        ),
        (
            "buy 2 FKLIM2 @ 1600 show 1 min 1.5 as Mine",
            {"price": PRICE, "display": 1, "minimum": "1.5", "label": "Mine"},
        ),
        (
            "buy 2 FKLIM2 @ 1600 gtd 2012-05-22",
            {"price": PRICE, "validity": Validity.GTD, "expires_on": date(2012, 5, 22)},
        ),
    ],
)
def test_a_line_becomes_an_order(text, terms):
    line = parse_order_line(text)
    assert line.account is None
    assert line.command(7, "A") == PlaceOrder(7, "A", "FKLIM2", Side.BUY, 2, **terms)


@pytest.mark.parametrize("account", ["siti.aminah@uni", "Dealer1", "2012345", "a+b@c.my", "set"])
def test_an_account_may_be_any_user_name(account):
    assert parse_order_line(f"{account} sell 1 FKLIM2 @1600").account == account


def test_an_amendment_takes_its_changes_in_any_order():
    line = parse_order_line("amend 12 account li@uni @1600 stop 1600 quantity 3")
    assert line.name == "12"
    assert line.command(7, "A", 12) == AmendOrder(7, "A", 12, 3, PRICE, PRICE, "li@uni")


def test_an_order_may_be_named_like_a_keyword():
    line = parse_order_line("cancel buy")
    assert (line.account, line.name) == (None, "buy")
    assert line.command(7, "A", 12) == CancelOrder(7, "A", 12)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", f"Found the end of the line, expected {VERBS}."),
        ("bye 1 FKLIM2 @ 1600", f'Found "bye", expected {VERBS}.'),
        ("buy FKLIM2 @ 1600", 'Found "FKLIM2", expected a quantity'),
        ("buy 1 1600", 'Found "1600", expected a symbol'),
        ("buy 1 FKLIM2 1600", 'Found "1600", expected @ PRICE, market'),
        ("buy 1 FKLIM2 @", "Found the end of the line, expected a price."),
        ("buy 1 FKLIM2 @ NaN", 'Found "NaN", expected a price.'),
        ("buy 1 FKLIM2 @ 1e999", 'Found "1e999", expected a price, in plain digits'),
        ("buy 1 FKLIM2 @ 1,600", 'Found "1,600", expected a price, in plain digits'),
        ("buy 1 FKLIM2 @ 1 600", 'Found "600", expected day, gtc'),
        ("buy 1 FKLIM2 @ 1600 gtc fak", 'Found "gtc" and "fak", expected only one'),
        ("buy 1 FKLIM2 @ 1600 min 1 min 1", 'Found "min" twice'),
        ("buy 1 FKLIM2 @ 1600 gtd 1/6/2012", 'Found "1/6/2012", expected a date as YYYY-MM-DD.'),
        ("buy 1 FKLIM2 @ 1600 gtd 2012-02-30", "expected a date that is in the calendar."),
        ("buy 1 FKLIM2 @ 1600 as " + "x" * 151, "of at most 150 characters."),
        ("buy 1 FKLIM2 @ 1600 as a\x00", 'Found "a\\x00", expected a name'),
        ("buy 1 FKLIM2 @ " + "9" * 10_000, "expected at most 10,000."),
        ("amend a1", "expected quantity, @, stop or account."),
        ("cancel a1 now", 'Found "now", expected the end of the line.'),
    ],
    ids=lambda text: ascii(text[:40]),
)
def test_a_bad_line_says_what_was_found_and_what_was_expected(text, message):
    with pytest.raises(ScriptError) as raised:
        parse_order_line(text)
    assert message in str(raised.value)
