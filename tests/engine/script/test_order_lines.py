from datetime import date

import pytest

from engine.commands import (
    AmendOrder,
    AskedCover,
    AskedLeg,
    CancelOrder,
    DefineSpread,
    InstructExercise,
    PlaceOrder,
    RequestQuote,
    Tender,
)
from engine.script.errors import ScriptError
from engine.script.order_lines import parse_order_line
from engine.terms import OrderType, Side, Validity

PRICE = 1600_0000
VERBS = (
    "buy, sell, amend, cancel, spread, quote, rfq, deactivate, activate, keep-orders, "
    "cancel-all, flatten, reverse, exercise, abandon or tender"
)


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


@pytest.mark.parametrize(
    "account", ["siti.aminah@uni", "Dealer1", "2012345", "a+b@c.my", "set", "tender", "Exercise"]
)
def test_an_account_may_be_any_user_name(account):
    assert parse_order_line(f"{account} sell 1 FKLIM2 @1600").account == account


def test_an_amendment_takes_its_changes_in_any_order():
    line = parse_order_line("amend 12 account li@uni @1600 stop 1600 quantity 3")
    assert line.name == "12"
    assert line.command(7, "A", 12) == AmendOrder(7, "A", 12, 3, PRICE, PRICE, "li@uni")


@pytest.mark.parametrize("head", ["spread v: ", "spread v:", "spread : ", "Spread: ", "B spread:"])
def test_a_spread_needs_no_name_and_a_leg_with_a_price_is_its_cover(head):
    line = parse_order_line(head + "buy 2 oklim2 c1600, sell 0.5 FKLIM2 @ 1600")
    legs, cover = (
        AskedLeg(Side.BUY, 2, "OKLIM2 C1600"),
        AskedCover(Side.SELL, 5000, "FKLIM2", PRICE),
    )
    assert line.command(7, "A") == DefineSpread(7, "A", (legs,), cover)


@pytest.mark.parametrize(
    ("terms", "quantity", "side"),
    [("", None, None), ("5", 5, None), ("sell", None, Side.SELL), ("buy 5", 5, Side.BUY)],
)
def test_a_request_for_quote_may_give_a_side_and_a_quantity(terms, quantity, side):
    line = parse_order_line(f"rfq {terms} FKB3:FS03M u2")
    assert line.command(7, "A") == RequestQuote(7, "A", "FKB3:FS03M U2", quantity, side)


@pytest.mark.parametrize(
    ("text", "account", "command"),
    [
        ("exercise 3 omerm2 c5.25", None, InstructExercise(7, "A", "OMERM2 C5.25", 3)),
        ("li abandon 0 OKLIK2 P1600", "li", InstructExercise(7, "A", "OKLIK2 P1600", 0, False)),
        ("tender 4", None, Tender(7, "A", 4)),
        ("tender tender 4 lots 2 tonnes 25.3", "tender", Tender(7, "A", 4, 2, 25_3000)),
    ],
)
def test_a_line_becomes_an_instruction(text, account, command):
    line = parse_order_line(text)
    assert (line.account, line.command(7, "A")) == (account, command)


def test_an_order_may_be_named_like_a_keyword():
    line = parse_order_line("cancel buy")
    assert (line.account, line.name) == (None, "buy")
    assert line.command(7, "A", 12) == CancelOrder(7, "A", 12)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", f"Found the end of the line, expected {VERBS}."),
        ("bye 1 FKLIM2 @ 1600", f'Found "bye", expected {VERBS}.'),
        ("buy FKLIM2 2 @ 1600", 'Found "FKLIM2", expected a quantity.'),
        ("buy 1,000 FKLIM2 @ 1600", "expected a quantity, in plain digits such as 5."),
        ("buy 1 FKLIM2 @ RM1600", "expected a price, in plain digits such as 1600 or 1600.5."),
        ("buy 1 FKLIM2 @ 1600 as 17", 'Found "17", expected a name for the order that is not a'),
        ("buy 1 FKLIM2 now", 'Found "now", expected @ PRICE, market'),
        ("spread v: buy 1 OKLIM2 C1600 sell 1 OKLIM2 C1620", 'Found "sell", expected a comma'),
        ("spread v: buy OKLIM2 C1600", 'Found "OKLIM2", expected a ratio.'),
        ("spread v: buy 1 FKLIM2 @ 1, buy 1 FKLIU2 @ 1", "expected one cover at most."),
        ("quote OKLIM2 C1600 5@16", "Found the end of the line, expected /."),
        ("rfq buy 5", "Found the end of the line, expected a symbol"),
        ("buy 1 1600", 'Found "1600", expected a symbol'),
        ("buy 1 FKLIM2 1600", 'expected "@" before it: a limit price needs one, as in "@ 1600".'),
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
        ("exercise OKLIK2 C1600", 'Found "OKLIK2", expected a number of lots.'),
        ("abandon 1 OKLIK2 C1600 now", 'Found "now", expected the end of the line.'),
        ("tender oil", "expected the delivery's number, or a future."),
        ("tender 1 25.3", 'Found "25.3", expected lots N, then tonnes T'),
        ("amend a1", "expected quantity, @, stop, account, day, gtc or gtd."),
        ("cancel a1 now", 'Found "now", expected the end of the line.'),
    ],
    ids=lambda text: ascii(text[:40]),
)
def test_a_bad_line_says_what_was_found_and_what_was_expected(text, message):
    with pytest.raises(ScriptError) as raised:
        parse_order_line(text)
    assert message in str(raised.value)
